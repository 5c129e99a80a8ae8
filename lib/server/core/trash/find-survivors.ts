import type { Resource } from "@/lib/resources/model/resource";
import { query, sql, type Queryable, type Sql } from "@/lib/server/platform/db/sql";
import { tableOf } from "../tables/table";

const MOST_MERGES = 10;

/** For those of these records that a merge has put in the trash: the live one that they became, if `among` has it. */
export async function findSurvivors(
  db: Queryable,
  resource: Resource,
  ids: readonly number[],
  among: Sql,
): Promise<Map<number, number>> {
  if (ids.length === 0) return new Map();
  const table = tableOf(resource);
  const found = await query<{ gone: number; id: number }>(
    db,
    sql`WITH RECURSIVE merged (gone, id, steps) AS (
          SELECT id, id, 0 FROM unnest(${ids}::int[]) AS id
          UNION ALL
          SELECT gone, (deletion.summary ->> 'mergedInto')::int, steps + 1
          FROM merged JOIN ${table} r ON r.id = merged.id AND r."deletedAt" IS NOT NULL, LATERAL (
            SELECT summary FROM "Change" c JOIN "ChangeSet" s ON s.id = c."changeSetId"
            WHERE c.resource = ${resource.name} AND c."recordId" = r.id AND c.action = 'delete' ORDER BY c.version DESC LIMIT 1
          ) AS deletion WHERE steps < ${MOST_MERGES}
        )
        SELECT gone, id FROM merged JOIN ${table} USING (id) WHERE steps > 0 AND "deletedAt" IS NULL AND ${among}`,
  );
  return new Map(found.map(({ gone, id }) => [gone, id]));
}
