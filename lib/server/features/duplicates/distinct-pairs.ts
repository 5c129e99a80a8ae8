// That two records are not the same is no value of either, so it is kept beside them and is in no change set.
import type { Both } from "@/lib/contracts/duplicates";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { nounsOf, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { inTransaction, type Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { requireMergeable, selectPair } from "./mergeable";

/** Keeps a pair off everyone's list of possible duplicates, or lets it be listed again. */
export async function setDistinct(
  access: Access,
  resource: Resource,
  ids: Both<number>,
  isDistinct: boolean,
): Promise<void> {
  access.require(resource, "update");
  requireMergeable(resource);
  const pair = sql`(${resource.name}, ${Math.min(...ids)}, ${Math.max(...ids)})`;
  await inTransaction(runtime().pool, async (tx) => {
    // The lock keeps either from being erased before its pair is there to be erased with it.
    const rows = await selectPair(tx, access, resource, ids, sql`FOR KEY SHARE`);
    if (!rows.every((row) => access.allows(resource, "update", row)))
      throw new Problem(403, message("access.recordDenied", { action: "update", ...nounsOf(resource) }));
    await query(
      tx,
      isDistinct
        ? sql`INSERT INTO "DistinctPair" (resource, "lowId", "highId") VALUES ${pair} ON CONFLICT DO NOTHING`
        : sql`DELETE FROM "DistinctPair" WHERE (resource, "lowId", "highId") = ${pair}`,
    );
  });
}

export const forgetPairs = (tx: Transaction, resource: string, ids: Sql): Promise<unknown> =>
  query(
    tx,
    sql`DELETE FROM "DistinctPair" WHERE resource = ${resource} AND ("lowId" = ANY(${ids}) OR "highId" = ANY(${ids}))`,
  );
