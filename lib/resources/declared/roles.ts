import type { Resource } from "../model/resource";
import { fieldsByResource, idList, permissionList } from "../schemas/structures";

// prettier-ignore
export const roles: Resource = {
  name: "roles",
  model: "Role",
  singular: "Role",
  plural: "Roles",
  view: "/admin/roles",
  title: ["name"],
  sortedBy: "name",
  matchedBy: [],
  fields: [
    { name: "name", type: "text", label: "Name", required: true, unique: "caseless", searched: true, width: 230 },
    { name: "description", type: "text", label: "Description", width: 380 },
    { name: "isActive", type: "boolean", label: "Active", initial: true, formOnly: true, width: 100 },
    { name: "requiresSecondFactor", type: "boolean", label: "Needs a second factor", initial: false, formOnly: true, width: 200 },
    { name: "permissions", type: "structure", label: "Pages", section: "Rights", schema: permissionList, initial: [] },
    { name: "departmentIds", type: "structure", label: "Scope", section: "Rights", schema: idList, initial: null },
    { name: "hiddenFields", type: "structure", label: "Hidden fields", section: "Rights", schema: fieldsByResource, initial: {} },
    { name: "readOnlyFields", type: "structure", label: "Read-only fields", section: "Rights", schema: fieldsByResource, initial: {} },
  ],
};
