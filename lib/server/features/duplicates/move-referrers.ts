// What refers to the record that goes is made to refer to the one that stays.
import type { Both } from "@/lib/contracts/duplicates";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { roles } from "@/lib/resources/declared/roles";
import { fieldOf, type Resource } from "@/lib/resources/model/resource";
import { referrersOf } from "@/lib/resources/registry";
import type { Access } from "@/lib/server/core/access/access";
import type { Edit } from "@/lib/server/core/draft";
import { tableOf } from "@/lib/server/core/tables/table";
import { identifier, query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import { forEachYielding } from "@/lib/yielding";

const MOST_ROLES_NAMED = 5;

/** Ordinary edits, which take the right to change each record. The two records' own references are not among them. */
export async function movesFor(
  db: Queryable,
  access: Access,
  target: Resource,
  [into, from]: Both<number>,
): Promise<Edit[]> {
  const moves: Edit[] = [];
  for (const { resource: declared, field } of referrersOf(target)) {
    const resource = access.resourceNamed(declared.name);
    const rows = await query<{ id: number }>(
      db,
      sql`SELECT id FROM ${tableOf(resource)} WHERE "deletedAt" IS NULL AND ${identifier(field.name)} = ${from}
          AND id <> ALL(${resource.name === target.name ? [into, from] : []}::int[]) ORDER BY id`,
    );
    await forEachYielding(rows, ({ id }) =>
      moves.push({ action: "update", resource, id, values: { [field.name]: into } }),
    );
  }
  return moves;
}

/**
 * A role that reaches one of two departments would gain the other's employees, or lose its own. Which is right is for
 * someone who may change the role to say. Roles that are switched off count, since they keep their settings.
 */
export async function requireSameScopes(
  db: Queryable,
  access: Access,
  [into, from]: Both<number>,
  moves: readonly Edit[],
): Promise<void> {
  if (!moves.some(({ resource: { scopedBy }, values }) => scopedBy && values?.[scopedBy] !== undefined)) return;
  const split = await query<{ name: string }>(
    db,
    sql`SELECT name FROM "Role" WHERE "deletedAt" IS NULL
        AND ("departmentIds" @> to_jsonb(${into}::int)) <> ("departmentIds" @> to_jsonb(${from}::int))
        ORDER BY name LIMIT ${MOST_ROLES_NAMED}`,
  );
  if (split.length === 0) return;
  if (access.scope(roles, "read", fieldOf(roles, "departmentIds")) !== "all")
    throw new Problem(409, message("duplicates.scopedRolesUnnamed"));
  const named = { count: split.length, roles: split.map(({ name }) => quote(name)).join(", ") };
  throw new Problem(409, message("duplicates.scopedRoles", named));
}
