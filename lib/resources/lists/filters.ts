import { message, type Message } from "@/lib/messages/translate";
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

const accepts: Record<ColumnKind, (text: string) => boolean> = {
  text: (text) => !!text && !unstorable(text),
  boolean: (text) => text === "true" || text === "false",
  structure: () => false,
  date: isCalendarDate,
  number: isNumber,
  integer: (text) => /^\d+$/.test(text) && Number(text) <= limits.id,
  instant: (text) => isCalendarDate(text.slice(0, 10)) && (text.length === 10 || TIME_OF_DAY.test(text.slice(10))),
};

export const fitsColumn = (column: Column, text: string): boolean => accepts[column.kind](text);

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
  const refuse = (reason: Message): never => refuseParameter(parameter, reason);
  const operators = operatorsOf(column);
  const operator =
    operators.find((candidate) => candidate === operatorName) ??
    refuse(message("lists.unknownOperator", { operator: quote(operatorName), operators: operators.join(", ") }));
  const filter = { column, operator, value };
  if (operator === "empty")
    return value === "true" || value === "false" ? filter : refuse(message("lists.trueOrFalse"));
  const misfit = operandsOf(filter).find((operand) => !fitsColumn(column, operand));
  return misfit === undefined
    ? filter
    : refuse(message(`lists.wrongOperand.${column.kind}`, { value: quote(misfit), max: limits.id }));
}
