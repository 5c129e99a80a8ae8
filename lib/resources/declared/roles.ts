import { declareResource, declareView } from "../model/declare";
import { allButImport } from "../model/view";
import { fieldsByResource, idList, permissionList } from "../schemas/structures";

// prettier-ignore
export const roles = declareResource({
  name: "roles",
  model: "Role",
  view: "/admin/roles",
  title: ["name"],
  sortedBy: "name",
  example: {
    created: { name: "Example role", description: "Reads the departments",
      permissions: [{ view: "/departments", actions: ["read"] }] },
  },
  matchedBy: [],
  fields: [
    { name: "name", type: "text", label: "roles.fields.name", noun: "roles.nouns.name", required: true, unique: "caseless", searched: true, width: 230 },
    { name: "description", type: "text", label: "roles.fields.description", width: 380 },
    { name: "isActive", type: "boolean", label: "roles.fields.isActive", initial: true, formOnly: true, width: 100 },
    { name: "requiresSecondFactor", type: "boolean", label: "roles.fields.requiresSecondFactor", initial: false, formOnly: true, width: 200 },
    { name: "permissions", type: "structure", label: "roles.fields.permissions", section: "sections.rights", schema: permissionList, initial: [] },
    { name: "departmentIds", type: "structure", label: "roles.fields.departmentIds", section: "sections.rights", schema: idList, initial: null },
    { name: "hiddenFields", type: "structure", label: "roles.fields.hiddenFields", section: "sections.rights", schema: fieldsByResource, initial: {} },
    { name: "readOnlyFields", type: "structure", label: "roles.fields.readOnlyFields", section: "sections.rights", schema: fieldsByResource, initial: {} },
  ],
});

export const rolesView = declareView({
  path: roles.view,
  name: "roles.plural",
  icon: "shield",
  actions: allButImport,
  under: "/admin",
  position: 20,
});
