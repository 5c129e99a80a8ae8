export default {
  singular: "Role",
  plural: "Roles",
  one: "role",
  many: "roles",
  counted: "{count, plural, one {# role} other {# roles}}",
  fields: {
    name: "Name",
    description: "Description",
    isActive: "Active",
    requiresSecondFactor: "Needs a second factor",
    permissions: "Pages",
    departmentIds: "Scope",
    hiddenFields: "Hidden fields",
    readOnlyFields: "Read-only fields",
  },
  nouns: {
    name: "name",
  },
} as const;
