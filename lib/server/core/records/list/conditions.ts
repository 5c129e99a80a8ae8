import { operandsOf, type Filter } from "@/lib/resources/lists/filters";
import type { ListQuery } from "@/lib/resources/lists/list-query";
import type { ColumnKind } from "@/lib/resources/model/columns";
import { isReference, type Field, type Value } from "@/lib/resources/model/field";
import { fieldOf, type Resource } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import { isCalendarDate } from "@/lib/resources/values/dates";
import { normalised } from "@/lib/resources/values/unicode";
import { isEmptyScope, type Access } from "@/lib/server/core/access/access";
import { storedText } from "@/lib/server/core/tables/custom-values";
import { tableOf } from "@/lib/server/core/tables/table";
import { requireVisible, storedAs, whereListed, whereVisible } from "@/lib/server/core/tables/visibility";
import { allOf, anyOf, identifier, joinSql, raw, sql, type Sql } from "@/lib/server/platform/db/sql";

/** Conditions from another grammar than the list's own. Whoever makes them sees to the caller's hidden fields. */
export interface FurtherConditions {
  where?: { condition: Sql; matchesText: boolean } | undefined;
  /** A few rows that are left out, found by an index of their own. */
  except?: Sql | undefined;
}

export type Selection = Pick<ListQuery, "q" | "filters" | "isExport"> &
  FurtherConditions & {
    /** For some of the filters, another condition that gives the same rows. */
    quicker?: ReadonlyMap<Filter, Sql>;
  };

const SQL_TYPES: Record<ColumnKind, string> = {
  text: "text",
  date: "date",
  integer: "int",
  number: "float8",
  instant: "timestamptz",
  boolean: "boolean",
  structure: "jsonb",
};
const COMPARISONS = { gt: ">", gte: ">=", lt: "<", lte: "<=" };

export const typed = (value: Value, kind: ColumnKind): Sql => sql`${value}::${raw(SQL_TYPES[kind])}`;

export const fold = (text: Sql): Sql => sql`muster_fold(${text}) COLLATE "C"`;
export const containing = (text: string): Sql => sql`'%' || muster_literal(${text}) || '%'`;

/** What a search looks through in a custom field, as that field's own trigram index has it. */
export const searchedText = (definitionId: number): Sql => fold(storedText(definitionId));

const isInSearchText = (field: Field | undefined): boolean => !!field?.searched && !field.definition;

export const wordsOf = (q: string): string[] => [...new Set(normalised(q, "NFKC").split(/\s+/))].filter(Boolean);

export const lacksTrigram = (word: string): boolean => word.length < 3;

export const isOnText = ({ column, operator }: Filter): boolean => column.kind === "text" && operator !== "empty";

/** A short list is spelled out, so that the planner sees its values. A long one is sent as one array, and joined. */
const isLongList = (filter: Filter): boolean => operandsOf(filter).length > 100;

export function comparison(filter: Filter, subject = storedAs(filter.column)): Sql {
  const { column, operator } = filter;
  // A time that is compared with a day counts as its day, in UTC.
  const byDay = column.kind === "instant" && operandsOf(filter).every(isCalendarDate);
  const comparable = (value: Sql): Sql => (column.kind === "text" ? fold(value) : byDay ? sql`${value}::date` : value);
  const operand = (text: string): Sql => comparable(typed(text, column.kind));
  const stored = comparable(subject);
  const value = filter.value.trim();
  switch (operator) {
    case "empty":
      return sql`${subject} IS ${raw(value === "true" ? "NULL" : "NOT NULL")}`;
    case "eq":
    case "in":
      return isLongList(filter)
        ? sql`${stored} IN (SELECT ${comparable(sql`given`)} FROM unnest(${operandsOf(filter)}::${raw(SQL_TYPES[column.kind])}[]) AS given)`
        : sql`${stored} IN (${joinSql(operandsOf(filter).map(operand))})`;
    case "ne":
      // The first test is cheap, and spares nearly every row the folding.
      if (isInSearchText(column.field) && column.kind === "text")
        return sql`("searchText" NOT LIKE ${containing(value)} OR ${stored} IS DISTINCT FROM ${operand(value)})`;
      return sql`${stored} IS DISTINCT FROM ${operand(value)}`;
    case "notAfter":
    case "notBefore":
      return sql`(${stored} IS NULL OR ${stored} ${raw(operator === "notAfter" ? "<=" : ">=")} ${operand(value)})`;
    case "contains":
      return sql`${stored} LIKE ${containing(value)}`;
    case "startsWith":
      return sql`${stored} LIKE muster_literal(${value}) || '%'`;
    case "endsWith":
      return sql`${stored} LIKE '%' || muster_literal(${value})`;
    default: {
      const sign = raw(COMPARISONS[operator]);
      if (column.kind !== "text") return sql`${stored} ${sign} ${operand(value)}`;
      return sql`muster_fold(${subject}) COLLATE muster_order ${sign} muster_fold(${value})`;
    }
  }
}

/** Whatever a built-in searched field contains, `searchText` contains too, and that column has the trigram index. */
function narrowedByIndex(filter: Filter): Sql[] {
  const { field, kind } = filter.column;
  if (kind !== "text" || !field || !["eq", "in", "contains", "startsWith", "endsWith"].includes(filter.operator))
    return [];
  if (isLongList(filter)) return [];
  const has = (text: string): Sql => sql`"searchText" LIKE ${containing(text)}`;
  if (!isReference(field)) return isInSearchText(field) ? [anyOf(operandsOf(filter).map(has))] : [];
  // A referred record's name is made of its searched fields, with spaces between.
  const target = resourceNamed(field.target);
  if (!target.title.every((name) => fieldOf(target, name).searched)) return [];
  const named = anyOf(operandsOf(filter).map((operand) => allOf(wordsOf(operand).map(has))));
  return [sql`${identifier(field.name)} IN (SELECT id FROM ${tableOf(target)} WHERE "deletedAt" IS NULL AND ${named})`];
}

function filterConditions(access: Access, resource: Resource, filter: Filter, quicker?: Sql): Sql[] {
  requireVisible(access, resource, filter.column);
  const visible = whereVisible(access, resource, filter.column.field);
  return [...(quicker ? [quicker] : [...narrowedByIndex(filter), comparison(filter)]), ...(visible ? [visible] : [])];
}

function inBuiltInFields(access: Access, resource: Resource, word: string): Sql[] {
  const anywhere = sql`"searchText" LIKE ${containing(word)}`;
  const fields = resource.fields
    .filter(isInSearchText)
    .map((field) => ({ field, visible: whereVisible(access, resource, field) }));
  const has = (text: Sql): Sql => sql`${fold(text)} LIKE ${containing(word)}`;
  const inHidden = fields.flatMap(({ field, visible }) => (visible ? has(identifier(field.name)) : []));
  if (inHidden.length === 0) return [anywhere];
  const seen = fields.map(
    ({ field, visible }) => sql`CASE WHEN ${visible ?? sql`true`} THEN ${identifier(field.name)} END`,
  );
  // Few hits are in a field that may be hidden, and only those need a second look.
  const inSeen = sql`EXISTS (SELECT FROM unnest(ARRAY[${joinSql(seen)}]) AS seen WHERE ${has(sql`seen`)})`;
  return [anywhere, sql`(${anyOf(inHidden)} IS NOT TRUE OR ${inSeen})`];
}

/** Each alternative has a trigram index, so PostgreSQL joins their hits and reads no other row. */
function searchConditions(access: Access, resource: Resource, word: string): Sql[] {
  const inCustom = resource.fields.flatMap((field) => {
    if (!field.searched || !field.definition || isEmptyScope(access.scope(resource, "read", field))) return [];
    const visible = whereVisible(access, resource, field);
    return allOf([sql`${searchedText(field.definition.id)} LIKE ${containing(word)}`, ...(visible ? [visible] : [])]);
  });
  const inBuiltIn = inBuiltInFields(access, resource, word);
  if (inCustom.length === 0) return inBuiltIn;
  const anywhere = anyOf([allOf(inBuiltIn), ...inCustom]);
  // IS TRUE keeps the planner from the indexes, which it would read whole, in twice the time of the table.
  return [lacksTrigram(word) ? sql`${anywhere} IS TRUE` : anywhere];
}

/** The rows, live or not, that the caller may read and that match the search and the filters. */
export function whereMatching(
  access: Access,
  resource: Resource,
  { q, filters, isExport, where, except, quicker }: Selection,
): Sql {
  return allOf([
    whereListed(access, resource, isExport),
    ...wordsOf(q).flatMap((word) => searchConditions(access, resource, word)),
    ...filters.flatMap((filter) => filterConditions(access, resource, filter, quicker?.get(filter))),
    ...(where ? [where.condition] : []),
    ...(except ? [sql`id NOT IN (SELECT id FROM ${tableOf(resource)} WHERE ${except})`] : []),
  ]);
}

export const whereSelected = (access: Access, resource: Resource, selection: Selection): Sql =>
  sql`"deletedAt" IS NULL AND ${whereMatching(access, resource, selection)}`;
