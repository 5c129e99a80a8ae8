import type { RoleEffect } from "@/lib/contracts/account";
import { t } from "@/lib/messages/translate";
import { roles } from "@/lib/resources/declared/roles";
import { users } from "@/lib/resources/declared/users";
import { parseRecord } from "@/lib/resources/schemas/schema";
import type { Access } from "@/lib/server/core/access/access";
import type { Row } from "@/lib/server/core/draft";
import { notFound, sourceOf } from "@/lib/server/core/tables/table";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { everyRight, reachOf, type Right } from "./compare-rights";
import { departmentNames } from "./describe-rights";
import { accessThrough, isInForce, loadRoles, rolesAmong } from "./role-grants";

const NAMES_SHOWN = 10;
const NO_DEPARTMENT = 0;
const FIELD_ACTIONS: Right["action"][] = ["read", "update"];

/** What `more` allows and `less` does not, in words. */
function surplus(more: Access, less: Access, names: Map<number, string>, { catalog }: Access): string[] {
  const everywhere = [NO_DEPARTMENT, ...names.keys()];
  const reaches = (access: Access, right: Right, id: number): boolean => {
    const scope = reachOf(access, right);
    return scope === "all" || scope.has(id);
  };
  const isExtra = (right: Right, id: number): boolean => reaches(more, right, id) && !reaches(less, right, id);
  const list = (ids: number[]): string => ids.map((id) => names.get(id)).join(", ");
  const lines = new Map<string, { where: string; of: string; items: string[] }>();
  for (const right of everyRight(catalog)) {
    const { view, action, field } = right;
    // A field that comes or goes with its whole record is not worth a word of its own.
    const ids = everywhere.filter(
      (id) => isExtra(right, id) && !(field && isExtra({ ...right, field: undefined }, id)),
    );
    if ((field && !FIELD_ACTIONS.includes(action)) || ids.length === 0) continue;
    const others = everywhere.filter((id) => !ids.includes(id));
    const where =
      others.length === 0
        ? view.name
        : ids.includes(NO_DEPARTMENT)
          ? t("identity.effects.outside", { page: view.name, departments: list(others) })
          : t("identity.effects.inside", { page: view.name, departments: list(ids) });
    const of = field ? action : "page";
    const key = JSON.stringify([view.path, ids, of]);
    const item = field?.label ?? t("identity.effects.action", { action });
    lines.set(key, { where, of, items: [...(lines.get(key)?.items ?? []), item] });
  }
  return [...lines.values()].map(({ items, ...line }) =>
    t("identity.effects.line", { ...line, items: items.join(", ") }),
  );
}

const duty = (more: Row[], less: Row[]): string[] =>
  more.some((role) => role.requiresSecondFactor) && !less.some((role) => role.requiresSecondFactor)
    ? [t("identity.effects.noSecondFactor")]
    : [];

/** Who would gain and lose what if the role had these values. A user's other roles are taken into account. */
export async function previewRole(access: Access, id: number, input: unknown): Promise<{ effects: RoleEffect[] }> {
  access.require(roles, "update");
  const { pool } = runtime();
  const before = await loadRoles(pool);
  const role = before.get(id);
  if (role?.deletedAt !== null) throw notFound(roles);
  const mayKnowWho = access.abilities(users).fields.read.includes("roleIds");
  const after = new Map(before).set(id, { ...role, ...parseRecord(roles, input) });
  const names = await departmentNames(access);
  const groups = await query<{ roleIds: number[]; userCount: number; userNames: string[] }>(
    pool,
    sql`SELECT "roleIds", count(*) AS "userCount", (array_agg(name ORDER BY name))[1:${NAMES_SHOWN}] AS "userNames"
        FROM ${sourceOf(users)} WHERE "isActive" AND "deletedAt" IS NULL AND "roleIds" @> to_jsonb(${id}::int) GROUP BY 1 ORDER BY 2 DESC, 1`,
  );
  const effects = new Map<string, RoleEffect>();
  for (const { roleIds, userCount, userNames } of groups) {
    const [had = [], has = []] = [before, after].map((all) => rolesAmong(all, roleIds).filter(isInForce));
    const gains = [...surplus(accessThrough(has), accessThrough(had), names, access), ...duty(had, has)];
    const losses = [...surplus(accessThrough(had), accessThrough(has), names, access), ...duty(has, had)];
    const key = JSON.stringify([gains, losses]);
    const alike = effects.get(key) ?? { userCount: 0, userNames: [], gains, losses };
    const shown = mayKnowWho ? [...alike.userNames, ...userNames].slice(0, NAMES_SHOWN) : [];
    if (gains.length + losses.length > 0)
      effects.set(key, { ...alike, userCount: alike.userCount + userCount, userNames: shown });
  }
  return { effects: [...effects.values()] };
}
