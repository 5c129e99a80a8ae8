import type { RoleEffect } from "@/lib/contracts/account";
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
const FIELD_VERBS: Partial<Record<Right["action"], string>> = { read: "see", update: "edit" };

/** What `more` allows and `less` does not, in words. */
function surplus(more: Access, less: Access, names: Map<number, string>, { catalog }: Access): string[] {
  const everywhere = [NO_DEPARTMENT, ...names.keys()];
  const reaches = (access: Access, right: Right, id: number): boolean => {
    const scope = reachOf(access, right);
    return scope === "all" || scope.has(id);
  };
  const isExtra = (right: Right, id: number): boolean => reaches(more, right, id) && !reaches(less, right, id);
  const list = (ids: number[]): string => ids.map((id) => names.get(id)).join(", ");
  const lines = new Map<string, string[]>();
  for (const right of everyRight(catalog)) {
    const { view, action, field } = right;
    const verb = field ? FIELD_VERBS[action] : action;
    // A field that comes or goes with its whole record is not worth a word of its own.
    const ids = everywhere.filter(
      (id) => isExtra(right, id) && !(field && isExtra({ ...right, field: undefined }, id)),
    );
    if (!verb || ids.length === 0) continue;
    const others = everywhere.filter((id) => !ids.includes(id));
    const place =
      others.length === 0 ? "" : ids.includes(NO_DEPARTMENT) ? ` outside ${list(others)}` : ` in ${list(ids)}`;
    const start = `${view.name}${place}: ${field ? `${verb} ` : ""}`;
    lines.set(start, [...(lines.get(start) ?? []), field?.label ?? verb]);
  }
  return [...lines].map(([start, items]) => start + items.join(", "));
}

const duty = (more: Row[], less: Row[]): string[] =>
  more.some((role) => role.requiresSecondFactor) && !less.some((role) => role.requiresSecondFactor)
    ? ["Signing in without a second factor"]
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
