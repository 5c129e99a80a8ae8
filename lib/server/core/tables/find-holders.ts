import type { Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { inBatches, query, raw, sql, type Queryable, type Sql } from "@/lib/server/platform/db/sql";
import { matchKey, tableOf } from "./table";

export interface Holding {
  /** The same for two values that the database counts as equal. */
  key: string;
  /** The live records that have the value: at most two, which is enough to tell one from many. */
  holders: number[];
}

/** For each value, in order, who has it in this field. It looks at every live row unless `among` narrows them. */
export async function findHolders(
  db: Queryable,
  resource: Resource,
  field: Field,
  values: readonly string[],
  among: Sql = sql`true`,
  { inTrash = false } = {},
): Promise<Holding[]> {
  const holdings: Holding[] = [];
  for (const batch of inBatches(values)) {
    const key = matchKey(field, sql`given.value`);
    const rows = await query<Holding>(
      db,
      sql`SELECT ${key} AS key, ARRAY(
            SELECT id FROM ${tableOf(resource)} WHERE "deletedAt" IS ${raw(inTrash ? "NOT NULL" : "NULL")} AND ${matchKey(field)} = ${key}
            AND ${among} LIMIT 2
          ) AS holders
          FROM unnest(${batch}::text[]) WITH ORDINALITY AS given (value, position) ORDER BY position`,
    );
    holdings.push(...rows);
  }
  return holdings;
}
