import type { Resource } from "../model/resource";

/** The View tree as the API lists it. The code declares it, so it cannot be written. */
// prettier-ignore
export const viewRecords: Resource = {
  name: "views",
  model: "View",
  singular: "View",
  plural: "Views",
  view: "/admin/roles",
  isReadOnly: true,
  title: ["viewName"],
  sortedBy: "viewName",
  matchedBy: [],
  fields: [
    { name: "viewName", type: "text", label: "Name", required: true, searched: true },
    { name: "viewQualifiedName", type: "text", label: "Path", required: true },
    { name: "viewParentId", type: "reference", label: "Parent", target: "views", as: "viewParent", onDelete: "refuse" },
  ],
};
