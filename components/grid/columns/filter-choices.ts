import { t } from "@/lib/messages/translate";
import { describeOperator } from "@/lib/resources/lists/filter-words";
import type { Filter, Operator } from "@/lib/resources/lists/filters";
import type { Column } from "@/lib/resources/model/columns";
import { initialOf, isReference } from "@/lib/resources/model/field";

/** One way to filter a column. It takes a value for each of its operators, unless the value is fixed. */
export interface FilterChoice {
  label: string;
  column: Column;
  operators: Operator[];
  fixedValue?: string;
}

/** A reference is filtered by id or by name, and both belong to its one column in the grid. */
export const isFilterOn = (filter: Filter, column: Column): boolean =>
  (filter.column.field ?? filter.column).name === (column.field ?? column).name;

export function filterChoices(column: Column): FilterChoice[] {
  const { field, kind } = column;
  const by = (operators: Operator[], target = column): FilterChoice[] =>
    operators.map((operator) => ({
      label: describeOperator({ column, operator, value: "" }),
      column: target,
      operators: [operator],
    }));
  const emptiness = (field && !field.required ? ["true", "false"] : []).map((value): FilterChoice => ({
    label: describeOperator({ column, operator: "empty", value }),
    column,
    operators: ["empty"],
    fixedValue: value,
  }));
  if (field && isReference(field)) {
    return [...by(["eq", "ne"], { ...column, name: field.name, kind: "integer" }), ...by(["contains"]), ...emptiness];
  }
  if (kind === "boolean") {
    const answers = ["true", "false"].map((fixedValue): FilterChoice => ({
      label: t(fixedValue === "true" ? "grid.filters.isYes" : "grid.filters.isNo"),
      column,
      operators: ["eq"],
      fixedValue,
    }));
    return [...answers, ...(field && initialOf(field) === null ? emptiness : [])];
  }
  if (field?.type === "choice") return [...by(["eq", "ne"]), ...emptiness];
  if (kind === "instant") return by(["gte", "lt"]);
  if (kind === "date" || kind === "number") {
    return [
      ...by(["gte", "lte", "eq"]),
      { label: t("grid.filters.isBetween"), column, operators: ["gte", "lte"] },
      ...emptiness,
    ];
  }
  return [...by(["contains", "eq", "ne", "startsWith", "endsWith"]), ...emptiness];
}
