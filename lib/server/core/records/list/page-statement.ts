import type { Filter } from "@/lib/resources/lists/filters";
import type { ListQuery } from "@/lib/resources/lists/list-query";
import type { Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { shownColumnList, sourceOf, tableOf } from "@/lib/server/core/tables/table";
import { whereListed } from "@/lib/server/core/tables/visibility";
import { empty, joinSql, raw, sql, type Sql } from "@/lib/server/platform/db/sql";
import { isOnText, lacksTrigram, whereSelected, wordsOf, type Selection } from "./conditions";
import { readCursor } from "./cursor";
import { byDistinctValues } from "./distinct-values";
import { orderBy, runsOf, selectKeys, type OrderKey } from "./order";

export type PageQuery = ListQuery & Selection & { pageSize: number };

function storedTotal(access: Access, resource: Resource, { isExport, except }: Selection): Sql {
  const listed = whereListed(access, resource, isExport);
  const leftOut = except
    ? sql`- (SELECT count(*) FROM ${tableOf(resource)} WHERE "deletedAt" IS NULL AND ${listed} AND ${except})`
    : empty;
  return sql`SELECT coalesce(sum(count), 0) ${leftOut} AS total FROM "RecordCount" WHERE model = ${resource.model} AND ${listed}`;
}

/** Up to this many rows are sorted. With more, reading the sort's index soon finds a page of them. */
const FEW = 2_000;
/** Words of one or two letters have no trigram, so finding their hits a second time means reading every row again. */
const FEW_WITHOUT_INDEX = 10_000;

const hasConditions = ({ q, where, filters }: PageQuery): boolean =>
  wordsOf(q).length > 0 || !!where || filters.length > 0;

/** The start of a whole list, which is asked for often enough to be planned once. */
export const isPlain = (list: PageQuery): boolean =>
  !hasConditions(list) && list.page === 1 && list.after === undefined;

/** PostgreSQL reads the runs in order and stops when the page is full. A LIMIT keeps each out of parallel plans. */
function pageFrom(source: Sql, { page, pageSize, after }: PageQuery, keys: readonly OrderKey[]): Sql {
  const [offset, limit] = [(page - 1) * pageSize, pageSize + 1];
  const runs = runsOf(keys, after === undefined ? undefined : readCursor(keys, after)).map(
    (run) =>
      sql`(SELECT * FROM ${source} WHERE ${run} ORDER BY ${orderBy(keys, { withinRun: true })} LIMIT ${raw(String(offset + limit))})`,
  );
  return sql`(SELECT * FROM (${joinSql(runs, " UNION ALL ")}) AS runs OFFSET ${raw(String(offset))} LIMIT ${raw(String(limit))})`;
}

/**
 * Where a list may be short, defines `few` with its rows, and `counted` with its total and whether `few` has them all.
 *
 * Matching text is costly, so a few hits are kept and serve both page and total. A short table is read by id, since its
 * other indexes may be full of a running import's rows, which a reader would have to step over.
 */
function shortcut(access: Access, resource: Resource, list: PageQuery): Sql | undefined {
  const words = wordsOf(list.q);
  const most = raw(String(words.length > 0 && words.every(lacksTrigram) ? FEW_WITHOUT_INDEX : FEW));
  if (!hasConditions(list)) {
    if (access.scope(resource, "read") !== "all" || list.isExport) return undefined;
    return sql`counted AS MATERIALIZED (SELECT total, total <= ${most} AS "isFew" FROM (${storedTotal(access, resource, list)}) AS kept),
      few AS MATERIALIZED (SELECT * FROM hits ORDER BY id LIMIT (SELECT total FROM counted))`;
  }
  if (words.length === 0 && !list.where?.matchesText && !list.filters.some(isOnText)) return undefined;
  return sql`few AS MATERIALIZED (SELECT * FROM hits LIMIT ${most} + 1),
    counted AS MATERIALIZED (
      SELECT CASE WHEN count(*) <= ${most} THEN count(*) ELSE (SELECT count(*) FROM hits) END AS total, count(*) <= ${most} AS "isFew" FROM few)`;
}

/**
 * One statement for a page and its total, so that both come from one snapshot. It gives one row more than the page,
 * which shows that another follows, or a single row with only the total when the page is empty. The page is cut from ids
 * and sort keys alone, and only then joined to its rows.
 */
export function pageStatement(
  access: Access,
  resource: Resource,
  list: PageQuery,
  keys: readonly OrderKey[],
  spelled: readonly Filter[],
  columns: Sql = shownColumnList(resource),
): Sql {
  const distinct = spelled.map((filter, at) => ({ filter, ...byDistinctValues(resource, filter, `distinct${at}`) }));
  const quicker = new Map(distinct.map(({ filter, condition }) => [filter, condition]));
  const [short, walked] = [shortcut(access, resource, list), pageFrom(sql`hits`, list, keys)];
  const parts = short
    ? sql`${short}, page AS (
        SELECT * FROM ${pageFrom(sql`few`, list, keys)} AS sorted WHERE (SELECT "isFew" FROM counted)
        UNION ALL SELECT * FROM ${walked} AS walked WHERE NOT (SELECT "isFew" FROM counted))`
    : sql`counted AS (${hasConditions(list) ? sql`SELECT count(*) AS total FROM hits` : storedTotal(access, resource, list)}), page AS ${walked}`;
  return sql`
    WITH ${joinSql(
      distinct.map(({ definition }) => sql`${definition}, `),
      "",
    )}hits AS NOT MATERIALIZED (
      SELECT id, ${selectKeys(keys)} FROM ${sourceOf(resource)} WHERE ${whereSelected(access, resource, { ...list, quicker })}
    ), ${parts}
    SELECT * FROM (SELECT total FROM counted) AS counted
    LEFT JOIN (page JOIN LATERAL (SELECT ${columns} FROM ${sourceOf(resource)} WHERE id = page.id OFFSET 0) AS stored USING (id)) ON true
    ORDER BY ${orderBy(keys)}`;
}
