import type { Rights } from "@/lib/contracts/account";
import { t } from "@/lib/messages/translate";
import { departments } from "@/lib/resources/declared/departments";
import { users } from "@/lib/resources/declared/users";
import { isCalled } from "@/lib/resources/model/field";
import { flattenViews } from "@/lib/resources/views";
import { Access, type Grant } from "@/lib/server/core/access/access";
import { accessOfUser } from "@/lib/server/core/access/load-access";
import { readRecord } from "@/lib/server/core/records/read-record";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";

/** Every department by id, under its name where the caller may read that. */
export async function departmentNames(access: Access): Promise<Map<number, string>> {
  const rows = await query<{ id: number; name: string }>(
    runtime().pool,
    sql`SELECT id, name FROM "Department" WHERE "deletedAt" IS NULL ORDER BY name`,
  );
  return new Map(
    rows.map(({ id, name }) => [
      id,
      access.can(departments.view, "read") ? name : t("identity.rights.department", { id }),
    ]),
  );
}

function limitsOf({ catalog }: Access, grant: Grant, names: Map<number, string>): string[] {
  const scope = grant.departmentIds?.flatMap((id) => names.get(id) ?? []).join(", ");
  const fieldLimits = (limit: "hiddenFields" | "readOnlyFields"): string[] =>
    catalog.flatMap(({ name, plural, fields }) => {
      const labels = fields.filter((f) => grant[limit][name]?.some((key) => isCalled(f, key))).map((f) => f.label);
      return labels.length > 0 ? t(`identity.rights.${limit}`, { plural, fields: labels.join(", ") }) : [];
    });
  return [
    ...(scope === undefined
      ? []
      : [scope ? t("identity.rights.onlyIn", { departments: scope }) : t("identity.rights.noEmployees")]),
    ...fieldLimits("hiddenFields"),
    ...fieldLimits("readOnlyFields"),
  ];
}

/** What a user may do right now, and through which role. */
export async function describeRights(access: Access, userId: number): Promise<Rights> {
  const user = await readRecord(access, users, userId);
  const held = ("roleIds" in user ? (await accessOfUser(runtime().pool, userId))?.grants : undefined) ?? [];
  const names = await departmentNames(access);
  return {
    permissions: flattenViews().flatMap(({ path, actions }) =>
      actions.flatMap((action) => {
        const roles = held
          .filter((grant) => new Access(access.actor, [grant]).can(path, action))
          .map(({ role }) => role);
        return roles.length > 0 ? { view: path, action, roles } : [];
      }),
    ),
    limits: held
      .map((grant) => ({ role: grant.role, limits: limitsOf(access, grant, names) }))
      .filter(({ limits }) => limits.length > 0),
  };
}
