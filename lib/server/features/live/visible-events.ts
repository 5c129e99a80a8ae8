import { OWN_RIGHTS, type LiveEvent } from "@/lib/contracts/live";
import type { Access } from "@/lib/server/core/access/access";
import type { Announcement } from "@/lib/server/core/records/write/record-change-set";
import { tableOf } from "@/lib/server/core/tables/table";
import { whereSeen } from "@/lib/server/core/tables/visibility";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";

/** The change sets that touch a row which is in the caller's departments, or has just left them. */
async function touchingScope(access: Access, name: string, ids: number[]): Promise<number[]> {
  const resource = access.resourceNamed(name);
  const [scope, { scopedBy }] = [access.scope(resource, "read"), resource];
  if (scope === "all" || !scopedBy) return ids;
  const rows = await query<{ id: number }>(
    runtime().pool,
    sql`SELECT set_id AS id FROM unnest(${ids}::int[]) AS set_id WHERE EXISTS (
          SELECT FROM "Change" c JOIN ${tableOf(resource)} r ON r.id = c."recordId"
          WHERE c."changeSetId" = set_id AND c.resource = ${name}
          AND (${whereSeen(access, resource)} OR (c.before ->> ${scopedBy})::int = ANY(${[...scope]}::int[])))`,
  );
  return rows.map(({ id }) => id);
}

/** The change sets that touch the user of a session, or one of their roles. */
async function touchingOwnRights({ actor }: Access, announcements: readonly Announcement[]): Promise<number[]> {
  const ids = announcements
    .filter(({ resources }) => resources.includes("users") || resources.includes("roles"))
    .map(({ changeSetId }) => changeSetId);
  if (ids.length === 0 || actor.credential.kind !== "session") return [];
  const rows = await query<{ id: number }>(
    runtime().pool,
    sql`SELECT "changeSetId" AS id FROM "Change" WHERE "changeSetId" = ANY(${ids}::int[]) AND (
          resource = 'users' AND "recordId" = ${actor.userId} AND after ? 'roleIds'
          OR resource = 'roles' AND "recordId" IN (SELECT "roleId" FROM "UserRole" WHERE "userId" = ${actor.userId}))`,
  );
  return rows.map(({ id }) => id);
}

/** One event for each change set of which the caller may see something. It holds no values. */
export async function visibleEvents(access: Access, announcements: readonly Announcement[]): Promise<LiveEvent[]> {
  const visible = new Map<string, Set<number>>();
  for (const name of new Set(announcements.flatMap(({ resources }) => resources))) {
    const ids = announcements.filter(({ resources }) => resources.includes(name)).map(({ changeSetId }) => changeSetId);
    // Custom fields shape the grids of those who may not open their page.
    const isForAll = name === "custom-fields" && access.grants.length > 0;
    if (isForAll || access.can(access.resourceNamed(name).view, "read"))
      visible.set(name, new Set(await touchingScope(access, name, ids)));
  }
  const own = await touchingOwnRights(access, announcements);
  return announcements.flatMap(({ changeSetId, resources: all }) => {
    const readable = all.filter((name) => visible.get(name)?.has(changeSetId));
    const resources = own.includes(changeSetId) ? [...readable, OWN_RIGHTS] : readable;
    const resource = readable.findLast((name) => name !== "users") ?? resources[0];
    return resource ? { resource, resources, changeSetId } : [];
  });
}
