import type { SortKey } from "@/lib/resources/lists/list-query";
import { idColumn } from "@/lib/resources/model/columns";
import { isLong, type Field, type Value } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { requireVisible, storedAs, whereVisible } from "@/lib/server/core/tables/visibility";
import { allOf, identifier, joinSql, raw, sql, type Sql } from "@/lib/server/platform/db/sql";
import { typed } from "./conditions";

export interface OrderKey extends SortKey {
  /** The name under which `value` is selected. */
  alias: string;
  value: Sql;
  nullable: boolean;
}

/** What a value is sorted by, as its index has it. */
export const sortedPart = (field: Field | undefined, value: Sql): Sql =>
  field && isLong(field) ? sql`left(${value}, 100)` : value;

/** The requested keys, then the id. It takes the first key's direction, so that one index serves both directions. */
export function orderKeys(access: Access, resource: Resource, sort: readonly SortKey[]): OrderKey[] {
  const keys = [...sort, { column: idColumn, descending: sort[0]?.descending ?? false }];
  return keys.slice(0, keys.findIndex(({ column }) => column === idColumn) + 1).map((key, position) => {
    const { field } = key.column;
    requireVisible(access, resource, key.column);
    const stored = sortedPart(field, storedAs(key.column));
    const visible = whereVisible(access, resource, field);
    return {
      ...key,
      alias: `key${position}`,
      value: visible ? sql`CASE WHEN ${visible} THEN ${stored} END` : stored,
      nullable: Boolean(visible ?? (field && !field.required)),
    };
  });
}

export const selectKeys = (keys: readonly OrderKey[]): Sql =>
  joinSql(keys.map(({ value, alias }) => sql`${value} AS ${identifier(alias)}`));

/** Empty values come last in both directions. `withinRun` leaves that out for the first key, to match its index. */
export function orderBy(keys: readonly OrderKey[], { withinRun = false } = {}): Sql {
  return joinSql(
    keys.map(({ alias, descending, nullable }, position) => {
      const emptiesLast = nullable && !(withinRun && position === 0) ? " NULLS LAST" : "";
      return sql`${identifier(alias)}${raw(descending ? ` DESC${emptiesLast}` : "")}`;
    }),
  );
}

/**
 * Cuts the list, or what follows the position `after`, into consecutive runs. Each is one stretch of an index, which a
 * single condition with ORs or an order with NULLS LAST would not be.
 */
export function runsOf(keys: readonly OrderKey[], after?: readonly Value[]): Sql[] {
  const [key, ...laterKeys] = keys;
  if (!key) return [];
  const column = identifier(key.alias);
  const isEmpty = sql`${column} IS NULL`;
  if (!after) return key.nullable ? [sql`${column} IS NOT NULL`, isEmpty] : [sql`true`];
  const [value = null, ...laterValues] = after;
  const isTied = value === null ? isEmpty : sql`${column} = ${typed(value, key.column.kind)}`;
  const ties = runsOf(laterKeys, laterValues).map((run) => allOf([isTied, run]));
  if (value === null) return ties;
  const beyond = sql`${column} ${raw(key.descending ? "<" : ">")} ${typed(value, key.column.kind)}`;
  return [...ties, beyond, ...(key.nullable ? [isEmpty] : [])];
}
