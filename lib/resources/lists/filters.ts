import { quote } from "@/lib/messages/wording";
import type { Column, ColumnKind } from "../model/columns";
import { isNumber } from "../schemas/rules";
import { isCalendarDate } from "../values/dates";
import { limits } from "../values/limits";
import { unstorable } from "../values/unicode";
import { refuseParameter } from "./parameters";

const anyKindOperators = ["eq", "ne", "gt", "gte", "lt", "lte", "in", "empty"] as const;
const textOperators = ["contains", "startsWith", "endsWith"] as const;
/** These also match an empty date. Together they give the employees who are on the staff on a day. */
const dateOperators = ["notAfter", "notBefore"] as const;
export type Operator = (typeof anyKindOperators | typeof textOperators | typeof dateOperators)[number];

export interface Filter {
  column: Column;
  operator: Operator;
  value: string;
}

const TIME_OF_DAY = /^T(?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?(?:Z|[+-](?:0\d|1[0-4]):[0-5]\d)$/;

const kinds: Record<ColumnKind, { expected: string; accepts: (text: string) => boolean }> = {
  text: { expected: "text that is not empty and has no NUL character", accepts: (text) => !!text && !unstorable(text) },
  boolean: { expected: "true or false", accepts: (text) => text === "true" || text === "false" },
  structure: { expected: "comparable", accepts: () => false },
  date: { expected: "a date as YYYY-MM-DD", accepts: isCalendarDate },
  number: { expected: "a number such as 12.5", accepts: isNumber },
  integer: {
    expected: `a whole number from 0 to ${limits.id}`,
    accepts: (text) => /^\d+$/.test(text) && Number(text) <= limits.id,
  },
  instant: {
    expected: "a time such as 2024-05-31T09:00:00Z",
    accepts: (text) => isCalendarDate(text.slice(0, 10)) && (text.length === 10 || TIME_OF_DAY.test(text.slice(10))),
  },
};

export const fitsColumn = (column: Column, text: string): boolean => kinds[column.kind].accepts(text);

/** The values that a filter compares with: several for `in`, else one. */
export function operandsOf({ operator, value }: Filter): string[] {
  return (operator === "in" ? value.split(",") : [value]).map((operand) => operand.trim());
}

export function filterParameter({ column, operator }: Filter): string {
  return operator === "eq" ? `filter[${column.name}]` : `filter[${column.name}][${operator}]`;
}

export const operatorsOf = ({ kind }: Column): readonly Operator[] => [
  ...anyKindOperators,
  ...(kind === "text" ? textOperators : kind === "date" ? dateOperators : []),
];

export function parseFilter(parameter: string, column: Column, operatorName: string, value: string): Filter {
  const refuse = (message: string): never => refuseParameter(parameter, message);
  const operators = operatorsOf(column);
  const operator =
    operators.find((candidate) => candidate === operatorName) ??
    refuse(`${quote(operatorName)} is not an operator for this field. Use one of ${operators.join(", ")}.`);
  const filter = { column, operator, value };
  if (operator === "empty") return value === "true" || value === "false" ? filter : refuse("give true or false.");
  const misfit = operandsOf(filter).find((operand) => !fitsColumn(column, operand));
  return misfit === undefined ? filter : refuse(`${quote(misfit)} is not ${kinds[column.kind].expected}.`);
}
