import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { displayKey, isReference, type Field } from "@/lib/resources/model/field";
import { nounsOf, type Reference, type Resource } from "@/lib/resources/model/resource";
import {
  identifier,
  joinSql,
  locking,
  prepared,
  query,
  sql,
  type Queryable,
  type Sql,
} from "@/lib/server/platform/db/sql";
import type { Row } from "../draft";
import { allFeatures } from "../feature";
import { typedValue } from "./custom-values";

/** Builds a piece of SQL once for each resource. One with other custom fields is another object. */
export function memoize(build: (resource: Resource) => Sql): (resource: Resource) => Sql {
  const known = new WeakMap<Resource, Sql>();
  return (resource) => {
    const built = known.get(resource) ?? build(resource);
    known.set(resource, built);
    return built;
  };
}

/** Where a resource's rows are written. */
export const tableOf = (resource: Resource): Sql => identifier(resource.model);

/** Where they are read: the table, with its linked columns. */
export const sourceOf = memoize((resource) => {
  const linked = Object.entries(linkedOf(resource)).map(([name, value]) => sql`${value} AS ${identifier(name)}`);
  const table = tableOf(resource);
  return linked.length > 0 ? sql`(SELECT *, ${joinSql(linked)} FROM ${table} r) AS ${table}` : table;
});

/** A record's whole name, as `titleOf` gives it. */
export const titleSql = ({ title }: Resource): Sql => sql`btrim(${joinSql(title.map(identifier), " || ' ' || ")})`;

export async function titlesOf(
  db: Queryable,
  resource: Resource,
  ids: readonly number[],
): Promise<Map<number, string>> {
  const select = sql`SELECT id, ${titleSql(resource)} AS name FROM ${tableOf(resource)} WHERE id = ANY(${ids}::int[])`;
  const rows = ids.length > 0 ? await query<Reference>(db, select) : [];
  return new Map(rows.map(({ id, name }) => [id, name]));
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
export const columnList = memoize((resource: Resource): Sql =>
  joinSql([...storedColumns(resource), ...Object.keys(linkedOf(resource))].map(identifier)),
);

/** Without the opaque fields, which may be large and which a record does not show. */
export const shownColumnList = memoize((resource) =>
  columnList({ ...resource, fields: resource.fields.filter(({ type }) => type !== "opaque") }),
);

export const caseless = (text: Sql): Sql => sql`muster_caseless(${text}) COLLATE "C"`;

/** The form in which two values count as the same, written as the field's index has it. */
export function matchKey(field: Field, value: Sql = identifier(field.name)): Sql {
  return field.unique === "exact" ? sql`${value} COLLATE "C"` : caseless(value);
}

export const notFound = (resource: Resource): Problem =>
  new Problem(404, message("records.notFound", nounsOf(resource)));

/** Rows by id, those in the trash included. Locks are taken in the order of the ids, which avoids most deadlocks. */
export function selectRows(db: Queryable, resource: Resource, ids: readonly number[], lock?: Sql): Promise<Row[]> {
  const select = sql`SELECT ${columnList(resource)} FROM ${sourceOf(resource)}`;
  return ids.length === 1
    ? prepared<Row>(db, sql`${select} WHERE id = ${ids[0]} ${locking(db, lock)}`)
    : query<Row>(db, sql`${select} WHERE id = ANY(${ids}::int[]) ORDER BY id ${locking(db, lock)}`);
}

/** The columns that a record has and its table `r` does not, and how each is read. */
export function linkedOf({ name, fields }: Resource): Record<string, Sql> {
  const linked: Record<string, Sql> = {};
  for (const { linkedColumns } of allFeatures()) Object.assign(linked, linkedColumns?.[name]);
  for (const field of fields) if (field.definition) linked[field.name] = typedValue(field, field.definition.id);
  return linked;
}
