import type { Filter, Operator } from "./filters";

const WORDS: Record<Operator, string> = {
  eq: "is",
  ne: "is not",
  contains: "contains",
  startsWith: "starts with",
  endsWith: "ends with",
  gt: "is after",
  gte: "is on or after",
  lt: "is before",
  lte: "is on or before",
  notAfter: "is not after",
  notBefore: "is not before",
  in: "is one of",
  empty: "is empty",
};

const NUMBER_WORDS: Partial<typeof WORDS> = {
  gt: "is more than",
  gte: "is at least",
  lt: "is less than",
  lte: "is at most",
};

export const yesOrNo = (operand: string): string => (operand === "true" ? "yes" : "no");

export function describeOperator({ column, operator, value }: Filter): string {
  if (operator === "empty" && value === "false") return "is not empty";
  return (column.kind === "number" ? NUMBER_WORDS[operator] : undefined) ?? WORDS[operator];
}
