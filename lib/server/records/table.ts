import { displayKey, isReference, type Field, type Value } from "@/lib/resources/field";
import { Problem } from "@/lib/resources/problem";
import type { Resource } from "@/lib/resources/resource";
import { identifier, joinSql, query, sql, type Queryable, type Sql } from "../db/sql";
import { linkedOf } from "./linked-columns";

/** A row as it is stored. It goes through `present` before anyone sees it. */
export interface Row {
  id: number;
  version: number;
  createdAt: string;
  updatedAt: string;
  deletedAt: string | null;
  [column: string]: Value;
}

/** Where a resource's rows are written. */
export const tableOf = (resource: Resource): Sql => identifier(resource.model);

/** Where they are read: the table, with its linked columns. */
export function sourceOf(resource: Resource): Sql {
  const linked = Object.entries(linkedOf(resource)).map(([name, value]) => sql`${value} AS ${identifier(name)}`);
  const table = tableOf(resource);
  return linked.length > 0 ? sql`(SELECT *, ${joinSql(linked)} FROM ${table} r) AS ${table}` : table;
}

/** The column that holds a copy of the referred record's name. */
export const nameColumn = (field: Field): string => `${displayKey(field)}Name`;

export function storedColumns(resource: Resource): string[] {
  const linked = linkedOf(resource);
  const own = resource.fields.filter(({ name }) => !(name in linked));
  const names = own.flatMap((field) => (isReference(field) ? [field.name, nameColumn(field)] : field.name));
  return [
    "id",
    ...names,
    ...(resource.takesCustomFields ? ["custom"] : []),
    "version",
    "createdAt",
    "updatedAt",
    "deletedAt",
  ];
}

/** The columns of a `Row`, to select from `sourceOf`. */
export const columnList = (resource: Resource): Sql =>
  joinSql([...storedColumns(resource), ...Object.keys(linkedOf(resource))].map(identifier));

/** The form in which two values count as the same, written as the field's index has it. */
export function matchKey(field: Field, value: Sql = identifier(field.name)): Sql {
  return field.unique === "exact" ? sql`${value} COLLATE "C"` : sql`muster_caseless(${value}) COLLATE "C"`;
}

export const notFound = (resource: Resource): Problem => new Problem(404, `${resource.singular} not found`);

/** Rows by id, those in the trash included. Locks are taken in the order of the ids, which avoids most deadlocks. */
export function selectRows(db: Queryable, resource: Resource, ids: readonly number[], lock?: Sql): Promise<Row[]> {
  return query<Row>(
    db,
    sql`SELECT ${columnList(resource)} FROM ${sourceOf(resource)}
        WHERE id = ANY(${ids}::int[]) ORDER BY id ${joinSql(lock ? [lock] : [])}`,
  );
}
