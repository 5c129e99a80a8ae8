import type { Duplicate, Reason } from "@/lib/contracts/duplicates";
import type { Paged } from "@/lib/contracts/history";
import type { Paging } from "@/lib/resources/lists/parameters";
import { fieldOf, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import type { Row } from "@/lib/server/core/draft";
import { presenter } from "@/lib/server/core/tables/present";
import { shownColumnList, sourceOf, tableOf, titleSql } from "@/lib/server/core/tables/table";
import { whereSeen, whereVisible } from "@/lib/server/core/tables/visibility";
import { identifier, joinSql, query, raw, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { LIKENESS, type Likeness, type Seen } from "./likeness";
import { requireMergeable } from "./mergeable";
import { wordsOf } from "./name-keys";

/** Records that share a key are compared in blocks of at most this many, so the work grows with the rows and not with their square. */
const BLOCK = 20;

interface Pair {
  lowId: number;
  highId: number;
  reason: Reason;
}

const number = (value: number): Sql => raw(String(value));

function pointsOf({ reasons, evidence }: Likeness): Sql {
  const forReason = reasons.map(([, holds, points]) => sql`WHEN ${holds} THEN ${number(points)}`);
  const forTraits = Object.entries(evidence).map(
    ([trait, [same, different]]) =>
      sql`CASE a.${identifier(trait)} = b.${identifier(trait)} WHEN true THEN ${number(same)} WHEN false THEN ${number(different)} ELSE 0 END`,
  );
  return joinSql([sql`CASE ${joinSql(forReason, " ")} END`, ...forTraits], " + ");
}

/** It joins no tables, so stale statistics, as after a large import, cannot lead to a plan that compares all pairs. */
function pairsOf(access: Access, resource: Resource, likeness: Likeness): Sql {
  const seen: Seen = (name) => {
    const visible = whereVisible(access, resource, fieldOf(resource, name));
    return visible ? sql`(CASE WHEN ${visible} THEN ${identifier(name)} END)` : identifier(name);
  };
  const traits = Object.entries(likeness.traits(seen)).map(([name, value]) => ({ name: identifier(name), value }));
  const names = joinSql(traits.map(({ name }) => name));
  const member = sql`(id int, words text[], ${joinSql(traits.map(({ name }) => sql`${name} bigint`))})`;
  const decisive = likeness.toldApartBy && identifier(likeness.toldApartBy);
  const reasons = likeness.reasons.map(([reason, holds]) => sql`WHEN ${holds} THEN ${reason}::text`);
  return sql`
    WITH named AS (
      SELECT *, ${wordsOf(titleSql(resource))} AS words FROM ${tableOf(resource)}
      WHERE "deletedAt" IS NULL AND ${whereSeen(access, resource)} OFFSET 0
    ), described AS (
      SELECT id, words, ${joinSql(traits.map(({ name, value }) => sql`(${value})::bigint AS ${name}`))} FROM named OFFSET 0
    ), keyed AS (
      SELECT id, ${decisive || sql`0`} AS decisive, ROW(id, words, ${names}) AS member, unnest(${likeness.keys}) AS key FROM described
    ), placed AS (
      SELECT key, member, (row_number() OVER (PARTITION BY key ORDER BY decisive, id) - 1) / ${number(BLOCK)} AS block
      FROM keyed WHERE key IS NOT NULL
    ), blocks AS (
      SELECT array_agg(member) AS members FROM placed GROUP BY key, block HAVING count(*) > 1
    )
    SELECT DISTINCT a.id AS "lowId", b.id AS "highId", CASE ${joinSql(reasons, " ")} END AS reason, ${pointsOf(likeness)} AS points
    FROM blocks, unnest(members) AS a ${member}, unnest(members) AS b ${member}
    WHERE a.id < b.id AND ${decisive ? sql`(a.${decisive} <> b.${decisive}) IS NOT TRUE` : sql`true`}`;
}

/** Pairs of records that may be one, the likeliest first. It goes by the rows and values that the caller sees. */
export async function listDuplicates(access: Access, resource: Resource, paging: Paging): Promise<Paged<Duplicate>> {
  access.require(resource, "read");
  const [{ pool }, { page, pageSize }] = [runtime(), paging];
  const [{ total, pairs } = { total: 0, pairs: [] }] = await query<{ total: number; pairs: Pair[] }>(
    pool,
    sql`WITH found AS MATERIALIZED (
          SELECT * FROM (${pairsOf(access, resource, LIKENESS[requireMergeable(resource)])} OFFSET 0) AS pair
          WHERE reason IS NOT NULL AND NOT EXISTS (
            SELECT FROM "DistinctPair" d WHERE resource = ${resource.name} AND d."lowId" = pair."lowId" AND d."highId" = pair."highId"
          )
        )
        SELECT (SELECT count(*) FROM found) AS total, to_json(ARRAY(
          SELECT found FROM found ORDER BY points DESC, "lowId", "highId" LIMIT ${pageSize} OFFSET ${(page - 1) * pageSize}
        )) AS pairs`,
  );
  const rows = await query<Row>(
    pool,
    sql`SELECT ${shownColumnList(resource)} FROM ${sourceOf(resource)} WHERE "deletedAt" IS NULL AND ${whereSeen(access, resource)}
        AND id = ANY(${pairs.flatMap(({ lowId, highId }) => [lowId, highId])}::int[])`,
  );
  const present = presenter(access, resource);
  const records = new Map(rows.map((row) => [row.id, present(row)]));
  const items = pairs.flatMap(({ lowId, highId, reason }): Duplicate[] => {
    const [low, high] = [records.get(lowId), records.get(highId)];
    return low && high ? [{ ids: [lowId, highId], reason, records: [low, high] }] : [];
  });
  return { items, total, page, pageSize };
}
