// The one write that cannot be undone: it takes records out of the trash and out of everything that remembers them.
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { nounsOf, type Resource } from "@/lib/resources/model/resource";
import { referrersOf } from "@/lib/resources/registry";
import { identifier, lockByName, query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { inTransaction, type Transaction } from "@/lib/server/platform/db/transaction";
import { UNFINISHED } from "@/lib/server/platform/jobs/job-runner";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { allFeatures } from "../feature";
import { recordChangeSet } from "../records/write/record-change-set";
import { nameColumn, tableOf } from "../tables/table";
import { whereSeen } from "../tables/visibility";

/** One record, or all of a resource's trash if that still has this many. */
export type EraseTarget = { id: number } | { expectedCount: number };

async function forgetHistory(tx: Transaction, resource: Resource, ids: Sql): Promise<void> {
  await lockByName(tx, "photos");
  const photos = await query<{ digest: string }>(
    tx,
    sql`WITH gone AS (DELETE FROM "Change" WHERE resource = ${resource.name} AND "recordId" = ANY(${ids}) RETURNING after ->> 'photo' AS digest)
        SELECT DISTINCT digest FROM gone WHERE digest IS NOT NULL`,
  );
  await query(
    tx,
    sql`DELETE FROM "Photo" p WHERE digest = ANY(${photos.map(({ digest }) => digest)}::text[])
        AND NOT EXISTS (SELECT FROM "Change" WHERE after ->> 'photo' = p.digest)`,
  );
}

export async function eraseRecords(
  access: Access,
  resource: Resource,
  target: EraseTarget,
): Promise<{ erased: number; changeSetId: number }> {
  access.requireView("/trash", "delete");
  access.require(resource, "delete");
  return inTransaction(runtime().pool, async (tx) => {
    const table = tableOf(resource);
    const rows = await query<{ id: number }>(
      tx,
      sql`SELECT id FROM ${table} WHERE "deletedAt" IS NOT NULL AND ${whereSeen(access, resource)}
          AND ${whereSeen(access, resource, undefined, "delete")} AND ${"id" in target ? sql`id = ${target.id}` : sql`true`} ORDER BY id FOR UPDATE`,
    );
    if ("id" in target && rows.length === 0) throw new Problem(404, message("trash.notFound", nounsOf(resource)));
    if ("expectedCount" in target && rows.length !== target.expectedCount) {
      const detail = message("trash.eraseCountChanged", {
        records: resource.counted(rows.length),
        expected: target.expectedCount,
      });
      throw new Problem(409, detail, { count: rows.length });
    }
    const ids = sql`${rows.map(({ id }) => id)}::int[]`;
    // Only records that are in the trash themselves can still refer to one that is.
    for (const { resource: referrer, field } of referrersOf(resource)) {
      const [column, name] = [identifier(field.name), identifier(nameColumn(field))];
      await query(
        tx,
        sql`UPDATE ${tableOf(referrer)} SET ${column} = NULL, ${name} = NULL WHERE ${column} = ANY(${ids})`,
      );
    }
    for (const { onErase } of allFeatures()) await onErase?.[resource.name]?.(tx, ids);
    await forgetHistory(tx, resource, ids);
    // Kept answers quote records, and the names of those that they refer to.
    await query(
      tx,
      sql`DELETE FROM "IdempotencyKey" WHERE EXISTS (
      SELECT FROM jsonb_each_text(outcome -> 'row') WHERE (key = 'id' OR key LIKE '%Id') AND value = ANY(${ids}::text[]))`,
    );
    await query(tx, sql`DELETE FROM "Job" WHERE NOT ${UNFINISHED}`);
    await query(tx, sql`DELETE FROM ${table} WHERE id = ANY(${ids})`);
    const changeSetId = await recordChangeSet(tx, access, [], {
      tally: [{ resource, action: "erase", count: rows.length }],
    });
    return { erased: rows.length, changeSetId };
  });
}
