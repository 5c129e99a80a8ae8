import { t } from "@/lib/messages/translate";
import type { Filter } from "./filters";

export const yesOrNo = (operand: string): string => t(operand === "true" ? "lists.yes" : "lists.no");

export function describeOperator({ column, operator, value }: Filter): string {
  if (operator === "empty" && value === "false") return t("lists.operators.notEmpty");
  return t(`lists.operators.${operator}`, { kind: column.kind });
}
