// A column such as the location has few different values. A text filter on it folds each of them once, and not every row.
import type { Filter } from "@/lib/resources/lists/filters";
import { isLong } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { indexNameOf } from "@/lib/server/core/tables/custom-values";
import { sourceOf } from "@/lib/server/core/tables/table";
import { storedAs, storedName } from "@/lib/server/core/tables/visibility";
import { identifier, prepared, sql, type Queryable, type Sql } from "@/lib/server/platform/db/sql";
import { comparison, isOnText } from "./conditions";

/** Each value costs a step in the column's index. An own column's rival is the trigram index, a custom field's a scan. */
const MOST_VALUES = { own: 200, custom: 1_000 };

/** Those of the filters that are best answered from their column's values. Old statistics can only make a list slower. */
export async function filtersByDistinctValues(db: Queryable, resource: Resource, filters: Filter[]): Promise<Filter[]> {
  const onText = filters.filter(isOnText);
  if (onText.length === 0) return [];
  const rows = await prepared<{ index: string }>(
    db,
    sql`SELECT index FROM (
          SELECT tablename || '_' || attname || '_order' FROM pg_stats
          WHERE schemaname = current_schema() AND tablename = ${resource.model} AND n_distinct BETWEEN 1 AND ${MOST_VALUES.own}
          UNION ALL SELECT statistics_name::text FROM pg_stats_ext_exprs
          WHERE schemaname = current_schema() AND tablename = ${resource.model} AND n_distinct BETWEEN 1 AND ${MOST_VALUES.custom}
        ) AS repeating (index) WHERE to_regclass(quote_ident(index)) IS NOT NULL`,
  );
  const indexOf = ({ column }: Filter): string | undefined =>
    column.field?.definition ? indexNameOf(resource, column.field) : `${resource.model}_${storedName(column)}_order`;
  const isIndexedWhole = ({ column: { field } }: Filter): boolean => !field || !isLong(field);
  return onText.filter((filter) => isIndexedWhole(filter) && rows.some(({ index }) => index === indexOf(filter)));
}

/** A part for the statement's WITH, which finds the values that meet the filter, and the condition that uses it. */
export function byDistinctValues(
  resource: Resource,
  filter: Filter,
  name: string,
): { definition: Sql; condition: Sql } {
  const [stored, isNegated] = [storedAs(filter.column), filter.operator === "ne"];
  const first = (condition: Sql): Sql =>
    sql`(SELECT ${stored} FROM ${sourceOf(resource)} WHERE "deletedAt" IS NULL AND ${condition} ORDER BY 1 LIMIT 1)`;
  const found = sql`ARRAY(SELECT value FROM ${identifier(name)})`;
  return {
    definition: sql`${identifier(name)} AS MATERIALIZED (
      WITH RECURSIVE every (value) AS (
        ${first(sql`${stored} IS NOT NULL`)}
        UNION ALL SELECT ${first(sql`${stored} > value`)} FROM every WHERE value IS NOT NULL
      ) SELECT value FROM every
      WHERE value IS NOT NULL AND ${comparison(isNegated ? { ...filter, operator: "eq" } : filter, sql`value`)})`,
    condition: isNegated ? sql`(${stored} IS NULL OR ${stored} <> ALL(${found}))` : sql`${stored} = ANY(${found})`,
  };
}
