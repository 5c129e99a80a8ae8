import type { ListQuery } from "@/lib/resources/list-query";
import type { RecordPage, Resource } from "@/lib/resources/resource";
import { query } from "../db/sql";
import type { Access } from "../identity/access";
import { runtime } from "../runtime";
import { cursorAt } from "./list/cursor";
import { orderKeys } from "./list/order";
import { pageStatement } from "./list/page-statement";
import { present } from "./present";
import type { Row } from "./table";

export async function listRecords(
  access: Access,
  resource: Resource,
  list: ListQuery & { pageSize: number },
): Promise<RecordPage> {
  access.require(resource, "read");
  const { page, pageSize, isExport } = list;
  if (isExport) access.require(resource, "export");
  const keys = orderKeys(access, resource, list.sort);
  const found = await query<Row & { total: number }>(runtime().pool, pageStatement(access, resource, list, keys));
  const rows = found.filter((row) => row.id).slice(0, pageSize);
  const last = found.length > pageSize ? rows.at(-1) : undefined;
  return {
    items: rows.map((row) => present(access, resource, row, isExport ? "export" : "read")),
    total: found[0]?.total ?? 0,
    page,
    pageSize,
    nextCursor: last ? cursorAt(keys, last) : null,
  };
}
