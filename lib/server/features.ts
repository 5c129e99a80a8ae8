// The one list of features, a line each. None may depend on its place in it.
// A feature that only has pages and routes, such as the logs, adds nothing to the core and needs no line.
export { identity } from "./features/identity";
export { customFields } from "./core/custom-fields";
export { history } from "./core/history";
export { savedLists } from "./features/saved-lists";
export { imports } from "./features/imports";
export { duplicates } from "./features/duplicates";
export { calendar } from "./features/calendar";
export { edi } from "./features/edi";
export { fhir } from "./features/fhir";
