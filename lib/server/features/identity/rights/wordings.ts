import { t } from "@/lib/messages/translate";
import type { ViewPermission } from "@/lib/resources/model/view";
import { findResource } from "@/lib/resources/registry";
import type { FieldsByResource } from "@/lib/resources/schemas/structures";
import { flattenViews } from "@/lib/resources/views";
import type { Feature, Wording } from "@/lib/server/core/feature";

const fieldLists = (limit: "hiddenIn" | "readOnlyIn"): Wording => ({
  parts: (lists: FieldsByResource, _field, names) =>
    Object.entries(lists).map(([resource, fields]) => [
      t(`identity.rights.${limit}`, { plural: findResource(resource)?.plural ?? resource }),
      fields.map((name) => names?.fieldLabel(resource, name)).join(", "),
    ]),
  absent: () => t("common.none"),
});

/** Rights are stored with ids, paths and names for programs. The history gives them in words. */
export const wordings: Feature["wordings"] = {
  roles: {
    permissions: {
      parts: (permissions: ViewPermission[]) =>
        permissions.map(({ view, actions }) => [
          t("identity.rights.page", { name: flattenViews().find(({ path }) => path === view)?.name ?? view }),
          actions.map((action) => t(`identity.actions.${action}`)).join(", "),
        ]),
      absent: () => t("identity.rights.noAccess"),
    },
    departmentIds: {
      parts: (ids: number[], { label }, names) => [
        [
          label,
          ids.map((id) => names?.departments.get(id) ?? t("identity.rights.notFound")).join(", ") ||
            t("identity.rights.noDepartment"),
        ],
      ],
      absent: () => t("identity.rights.allEmployees"),
    },
    hiddenFields: fieldLists("hiddenIn"),
    readOnlyFields: fieldLists("readOnlyIn"),
  },
  users: {
    claims: {
      parts: (claims: { type: string; value: string }[]) =>
        claims.map(({ type, value }) => [t("identity.rights.claim", { type }), value]),
    },
  },
};
