import type { ListQuery } from "@/lib/resources/list-query";
import type { Resource } from "@/lib/resources/resource";
import { empty, joinSql, raw, sql, type Sql } from "../../db/sql";
import type { Access } from "../../identity/access";
import { columnList, sourceOf, tableOf } from "../table";
import { whereSelected, wordsOf, type Selection } from "./conditions";
import { readCursor } from "./cursor";
import { orderBy, runsOf, selectKeys, type OrderKey } from "./order";
import { whereListed } from "./visibility";

export type PageQuery = ListQuery & Selection & { pageSize: number };

function keptTotal(access: Access, resource: Resource, { isExport, except }: Selection): Sql {
  const listed = whereListed(access, resource, isExport);
  const leftOut = except
    ? sql`- (SELECT count(*) FROM ${tableOf(resource)} WHERE "deletedAt" IS NULL AND ${listed} AND ${except})`
    : empty;
  return sql`SELECT coalesce(sum(count), 0) ${leftOut} AS total FROM "RecordCount" WHERE model = ${resource.model} AND ${listed}`;
}

/** Up to this many hits of a text are sorted. With more, reading the sort's index soon finds a page of them. */
const FEW = 2_000;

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
 * One statement for a page and its total, so that both come from one snapshot. It gives one row more than the page,
 * which shows that another follows, or a single row with only the total when the page is empty.
 *
 * The page is cut from ids and sort keys alone, and only then joined to its rows. Matching text is costly, so a few hits
 * are kept and serve both page and total. Otherwise the conditions run twice, each time on the best index.
 */
export function pageStatement(access: Access, resource: Resource, list: PageQuery, keys: readonly OrderKey[]): Sql {
  const matchesText =
    wordsOf(list.q).length > 0 ||
    list.where?.matchesText ||
    list.filters.some((f) => f.column.kind === "text" && f.operator !== "empty");
  const hits = sql`hits AS NOT MATERIALIZED (
    SELECT id, ${selectKeys(keys)} FROM ${sourceOf(resource)} WHERE ${whereSelected(access, resource, list)})`;
  const counted = hasConditions(list) ? sql`SELECT count(*) AS total FROM hits` : keptTotal(access, resource, list);
  const parts = matchesText
    ? sql`${hits}, few AS MATERIALIZED (SELECT * FROM hits LIMIT ${raw(String(FEW + 1))}),
        seen AS MATERIALIZED (SELECT count(*) AS total, count(*) > ${raw(String(FEW))} AS "isCut" FROM few),
        counted AS (SELECT CASE WHEN "isCut" THEN (${counted}) ELSE total END AS total FROM seen),
        page AS (SELECT * FROM ${pageFrom(sql`few`, list, keys)} AS sorted WHERE NOT (SELECT "isCut" FROM seen)
          UNION ALL SELECT * FROM ${pageFrom(sql`hits`, list, keys)} AS walked WHERE (SELECT "isCut" FROM seen))`
    : sql`${hits}, counted AS (${counted}), page AS ${pageFrom(sql`hits`, list, keys)}`;
  return sql`WITH ${parts} SELECT * FROM counted
    LEFT JOIN (page JOIN (SELECT ${columnList(resource)} FROM ${sourceOf(resource)}) AS stored USING (id)) ON true
    ORDER BY ${orderBy(keys)}`;
}
