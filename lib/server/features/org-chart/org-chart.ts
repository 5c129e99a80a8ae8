// The tree has the employees whom the caller may read, linked where the caller sees the manager.
import type { Paged } from "@/lib/contracts/history";
import type { ChartNode } from "@/lib/contracts/org-chart";
import { employees } from "@/lib/resources/declared/employees";
import { readPaging, readWholeNumber, type Paging } from "@/lib/resources/lists/parameters";
import { fieldOf, type RecordData } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import type { Row } from "@/lib/server/core/draft";
import { readRecord } from "@/lib/server/core/records/read-record";
import { present } from "@/lib/server/core/tables/present";
import { selectPage } from "@/lib/server/core/tables/select-page";
import { columnList } from "@/lib/server/core/tables/table";
import { whereSeen } from "@/lib/server/core/tables/visibility";
import { query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";

const LONGEST_CHAIN = 200;

const readable = (access: Access): Sql => sql`"deletedAt" IS NULL AND ${whereSeen(access, employees)}`;
const linked = (access: Access): Sql => whereSeen(access, employees, fieldOf(employees, "managerId"));

type ChartQuery = Paging & { managerId: number | undefined };

export const parseChartQuery = (parameters: URLSearchParams): ChartQuery => ({
  ...readPaging(parameters, ["managerId"]),
  managerId: readWholeNumber(parameters, "managerId"),
});

/** A manager's reports, or else those at the top: with no manager that the caller can read. Managers come first. */
export async function listReports(access: Access, { managerId, ...paging }: ChartQuery): Promise<Paged<ChartNode>> {
  access.require(employees, "read");
  const isEverywhere = access.scope(employees, "read", fieldOf(employees, "managerId")) === "all";
  const place = managerId
    ? sql`"managerId" = ${managerId} AND ${linked(access)}`
    : isEverywhere
      ? sql`"managerId" IS NULL`
      : sql`((${linked(access)}) IS NOT TRUE OR NOT EXISTS (SELECT FROM "Employee" WHERE id = e."managerId" AND ${readable(access)}))`;
  const found = await selectPage<Row & { reports: number }>(runtime().pool, paging, {
    select: sql`${columnList(employees)}, (SELECT count(*) FROM "Employee" WHERE "managerId" = e.id AND ${readable(access)} AND ${linked(access)}) AS reports`,
    from: sql`"Employee" e WHERE ${readable(access)} AND ${place}`,
    order: sql`EXISTS (SELECT FROM "Employee" WHERE "managerId" = e.id AND ${readable(access)} AND ${linked(access)}) DESC, "lastName", "firstName", id`,
  });
  return { ...found, items: found.items.map((row) => ({ ...present(access, employees, row), reports: row.reports })) };
}

/** From the top down to the employee. It starts below the first manager whom the caller may not read. */
export async function readChain(access: Access, id: number): Promise<{ items: RecordData[] }> {
  await readRecord(access, employees, id);
  const rows = await query<Row>(
    runtime().pool,
    sql`WITH RECURSIVE chain (member, above, depth) AS (
          SELECT 0, ${id}::int, 0 UNION ALL
          SELECT id, CASE WHEN ${linked(access)} THEN "managerId" END, depth + 1 FROM chain JOIN "Employee" ON id = above
          WHERE ${readable(access)} AND depth < ${LONGEST_CHAIN}
        ) SELECT ${columnList(employees)} FROM chain JOIN "Employee" ON id = member ORDER BY depth DESC`,
  );
  return { items: rows.map((row) => present(access, employees, row)) };
}
