import type { RecordPage, Resource } from "@/lib/resources/model/resource";
import { prepared, query, type Queryable } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import type { Row } from "../draft";
import { presenter } from "../tables/present";
import { columnList, shownColumnList } from "../tables/table";
import { cursorAt } from "./list/cursor";
import { filtersByDistinctValues } from "./list/distinct-values";
import { orderKeys } from "./list/order";
import { isPlain, pageStatement, type PageQuery } from "./list/page-statement";

/** A page of the rows that the caller may read. They still have their hidden fields. */
export async function listRows(
  db: Queryable,
  access: Access,
  resource: Resource,
  list: PageQuery,
  columns = columnList(resource),
): Promise<Omit<RecordPage, "items"> & { rows: Row[] }> {
  access.require(resource, "read");
  const { page, pageSize, isExport } = list;
  if (isExport) access.require(resource, "export");
  const keys = orderKeys(access, resource, list.sort);
  const found = await (isPlain(list) ? prepared : query)<Row & { total: number }>(
    db,
    pageStatement(access, resource, list, keys, await filtersByDistinctValues(db, resource, list.filters), columns),
  );
  const rows = found.filter((row) => row.id).slice(0, pageSize);
  const last = found.length > pageSize ? rows.at(-1) : undefined;
  return { rows, total: found[0]?.total ?? 0, page, pageSize, nextCursor: last ? cursorAt(keys, last) : null };
}

export async function listRecords(access: Access, resource: Resource, list: PageQuery): Promise<RecordPage> {
  const { rows, ...paging } = await listRows(runtime().pool, access, resource, list, shownColumnList(resource));
  return { items: rows.map(presenter(access, resource, list.isExport ? "export" : "read")), ...paging };
}
