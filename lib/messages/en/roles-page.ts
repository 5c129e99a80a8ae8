export default {
  actions: {
    read: "Read",
    create: "Create",
    update: "Update",
    delete: "Delete",
    import: "Import",
    export: "Export",
  },
  permissions: {
    page: "Page",
    cell: "{page}: {action, select, read {read} create {create} update {update} delete {delete} import {import} other {export}}",
    label: "Actions by page",
    needsDepartments: "Without Read on Departments, this role cannot choose an employee’s department.",
  },
  scope: {
    all: "All employees",
    some: "Only the employees of some departments",
    noDepartments: "There are no departments yet.",
  },
  effects: {
    namesAndMore: "{names} and {more, number} more",
    title: "Who gains and who loses what",
    gains: "Gains",
    loses: "Loses",
    keepEditing: "Keep editing",
    save: "Save the role",
  },
} as const;
