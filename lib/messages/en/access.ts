export default {
  denied:
    "You do not have permission to {action, select, read {read} create {create} update {update} delete {delete} import {import} export {export} other {{action}}} {many}.",
  pageDenied:
    "You do not have permission to {action, select, read {read} create {create} update {update} delete {delete} import {import} export {export} other {{action}}} on the page {path}.",
  operatorHasNoAccount: "The operator has no account.",
  administrator: {
    name: "Administrator",
    description: "May do everything.",
  },
  editor: {
    name: "Editor",
    description: "Keeps the records.",
  },
  viewer: {
    name: "Viewer",
    description: "Reads the records.",
  },
  outsideScope: "You do not have permission to put {many} outside your departments.",
  recordDenied:
    "You do not have permission to {action, select, create {create} update {update} delete {delete} other {restore}} this {one}.",
  fieldDenied: "You do not have permission to change the {label} field.",
  columnDenied: "You do not have permission to sort or filter by {label}.",
  actors: {
    operator: "Operator",
    erased: "An erased user",
    registration: "Self-registration",
  },
} as const;
