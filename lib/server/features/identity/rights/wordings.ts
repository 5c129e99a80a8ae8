import type { ViewPermission } from "@/lib/resources/model/view";
import { findResource } from "@/lib/resources/registry";
import type { FieldsByResource } from "@/lib/resources/schemas/structures";
import { flattenViews } from "@/lib/resources/views";
import type { Feature, Wording } from "@/lib/server/core/feature";

const fieldLists = (verb: string): Wording => ({
  parts: (lists: FieldsByResource, _field, names) =>
    Object.entries(lists).map(([resource, fields]) => [
      `${verb} in ${findResource(resource)?.plural ?? resource}`,
      fields.map((name) => names?.fieldLabel(resource, name)).join(", "),
    ]),
  absent: () => "none",
});

/** Rights are stored with ids, paths and names for programs. The history gives them in words. */
export const wordings: Feature["wordings"] = {
  roles: {
    permissions: {
      parts: (permissions: ViewPermission[]) =>
        permissions.map(({ view, actions }) => [
          `${flattenViews().find(({ path }) => path === view)?.name ?? view} page`,
          actions.map((action) => action.charAt(0).toUpperCase() + action.slice(1)).join(", "),
        ]),
      absent: () => "No access",
    },
    departmentIds: {
      parts: (ids: number[], { label }, names) => [
        [label, ids.map((id) => names?.departments.get(id) ?? "(not found)").join(", ") || "No department"],
      ],
      absent: () => "All employees",
    },
    hiddenFields: fieldLists("Hidden"),
    readOnlyFields: fieldLists("Read-only"),
  },
  users: {
    claims: {
      parts: (claims: { type: string; value: string }[]) => claims.map(({ type, value }) => [`Claim ${type}`, value]),
    },
  },
};
