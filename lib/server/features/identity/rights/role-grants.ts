import { roles } from "@/lib/resources/declared/roles";
import type { Values } from "@/lib/resources/model/field";
import { Access, operatorAccess, type Grant } from "@/lib/server/core/access/access";
import type { Row } from "@/lib/server/core/draft";
import { columnList, sourceOf } from "@/lib/server/core/tables/table";
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";

/** A role's record has a grant's members, already validated. */
export const grantOf = (role: Values): Grant => ({ ...(role as unknown as Grant), role: String(role.name) });

export const isInForce = (role: Row | undefined): role is Row => role?.isActive === true && role.deletedAt === null;

/** What someone with just these roles could do, whether or not they are switched on. */
export const accessThrough = (given: readonly Values[]): Access =>
  new Access(operatorAccess().actor, given.map(grantOf));

export const roleIdsOf = (user: Values | null): number[] => (user?.roleIds ?? []) as number[];

/** Every role, those in the trash included. There are few. */
export async function loadRoles(db: Queryable): Promise<Map<number, Row>> {
  const rows = await query<Row>(db, sql`SELECT ${columnList(roles)} FROM ${sourceOf(roles)} ORDER BY id`);
  return new Map(rows.map((row) => [row.id, row]));
}

/** The most that a user could do. Roles that are switched off or in the trash count, since they can come back. */
export const strengthOf = (user: Row | null, all: ReadonlyMap<number, Row>): Access =>
  accessThrough(rolesAmong(all, (user?.everyRoleId ?? []) as number[]));

export const rolesAmong = (all: ReadonlyMap<number, Row>, ids: readonly number[]): Row[] =>
  ids.flatMap((id) => all.get(id) ?? []);

export async function heldRoles(db: Queryable, resource: string, ids: readonly number[]): Promise<number[]> {
  if (resource !== roles.name) return [];
  const held = await query<{ id: number }>(
    db,
    sql`SELECT DISTINCT "roleId" AS id FROM "UserRole" JOIN "User" u ON u.id = "userId"
        WHERE u."deletedAt" IS NULL AND "roleId" = ANY(${ids}::int[])`,
  );
  return held.map(({ id }) => id);
}
