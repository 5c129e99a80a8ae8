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

/**
 * One statement for a page and its total, so that both come from one snapshot. It gives one row more than the page,
 * which shows that another follows, or a single row with only the total when the page is empty.
 *
 * The page is cut from ids and sort keys alone, and only then joined to its rows. Matching text is costly, so its hits
 * are kept and serve both page and total. Other conditions are cheaper to run twice, each time on the best index.
 * PostgreSQL reads the runs in order and stops when the page is full; a LIMIT keeps each out of parallel plans.
 */
export function pageStatement(access: Access, resource: Resource, list: PageQuery, keys: readonly OrderKey[]): Sql {
  const searches = wordsOf(list.q).length > 0;
  const matchesText =
    searches || list.where?.matchesText || list.filters.some((f) => f.column.kind === "text" && f.operator !== "empty");
  const offset = (list.page - 1) * list.pageSize;
  const limit = list.pageSize + 1;
  const runs = runsOf(keys, list.after === undefined ? undefined : readCursor(keys, list.after)).map(
    (run) =>
      sql`(SELECT * FROM hits WHERE ${run} ORDER BY ${orderBy(keys, { withinRun: true })} LIMIT ${offset + limit})`,
  );
  const total =
    searches || list.where || list.filters.length > 0
      ? sql`SELECT count(*) AS total FROM hits`
      : keptTotal(access, resource, list);
  return sql`
    WITH hits AS ${raw(matchesText ? "MATERIALIZED" : "NOT MATERIALIZED")} (
      SELECT id, ${selectKeys(keys)} FROM ${sourceOf(resource)} WHERE ${whereSelected(access, resource, list)}
    ), page AS (
      SELECT * FROM (${joinSql(runs, " UNION ALL ")}) AS runs OFFSET ${offset} LIMIT ${limit}
    )
    SELECT * FROM (${total}) AS counted
    LEFT JOIN (page JOIN (SELECT ${columnList(resource)} FROM ${sourceOf(resource)}) AS stored USING (id)) ON true
    ORDER BY ${orderBy(keys)}`;
}
