import { declareResource } from "../model/declare";

/** The View tree as the API lists it. The code declares it, so it cannot be written. */
// prettier-ignore
export const viewRecords = declareResource({
  name: "views",
  model: "View",
  view: "/admin/roles",
  isReadOnly: true,
  title: ["viewName"],
  sortedBy: "viewName",
  example: { created: { viewName: "Employees", viewQualifiedName: "/employees" } },
  matchedBy: [],
  fields: [
    { name: "viewName", type: "text", label: "views.fields.viewName", required: true, searched: true },
    { name: "viewQualifiedName", type: "text", label: "views.fields.viewQualifiedName", required: true },
    { name: "viewParentId", type: "reference", label: "views.fields.viewParentId", target: "views", as: "viewParent", onDelete: "refuse" },
  ],
});
