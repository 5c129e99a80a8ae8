import type { QueryResultRow } from "pg";
import type { Paged } from "@/lib/contracts/history";
import type { Paging } from "@/lib/resources/lists/parameters";
import { query, sql, type Queryable, type Sql } from "@/lib/server/platform/db/sql";

/** A page and its total, for the lists that are no resource's own. */
export async function selectPage<Item extends QueryResultRow>(
  db: Queryable,
  { page, pageSize }: Paging,
  { select, from, order }: { select: Sql; from: Sql; order: Sql },
): Promise<Paged<Item>> {
  const items = await query<Item>(
    db,
    sql`SELECT ${select} FROM ${from} ORDER BY ${order} LIMIT ${pageSize} OFFSET ${(page - 1) * pageSize}`,
  );
  const isAll = page === 1 && items.length < pageSize;
  const [counted] = isAll ? [] : await query<{ total: number }>(db, sql`SELECT count(*) AS total FROM ${from}`);
  return { items, total: counted?.total ?? items.length, page, pageSize };
}
