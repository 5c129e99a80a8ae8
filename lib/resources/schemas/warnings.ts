import type { Field } from "../model/field";
import { memberOf } from "../model/members";
import { isCalendarDate } from "../values/dates";

export interface Warning {
  /** The field that declares it, and then the one that it is compared with. */
  fields: string[];
  message: string;
}

export const BORN_IN_THE_FUTURE = {
  when: "after",
  other: "today",
  message: "employees.warnings.bornInTheFuture",
} as const;

/**
 * What is doubtful in a record's values. A warning never stops a write, since a staff list with such dates must still
 * come in. It needs every value that it compares, so a record as its reader sees it gives none about a hidden field.
 * With `changed`, it gives only the warnings that concern one of those fields.
 */
export function warningsOf(
  { fields }: { fields: readonly Field[] },
  values: Readonly<Record<string, unknown>>,
  today: string,
  changed?: readonly string[],
): Warning[] {
  function dayOf(name: string): string | undefined {
    const value = name === "today" ? today : memberOf(values, name);
    return typeof value === "string" && isCalendarDate(value) ? value : undefined;
  }
  return fields.flatMap((field) => {
    if (!("warnings" in field)) return [];
    const found = field.warnings?.find(({ when, other }) => {
      const [own, compared] = [dayOf(field.name), dayOf(other)];
      return own && compared && (when === "before" ? own < compared : own > compared);
    });
    if (!found) return [];
    const concerned = found.other === "today" ? [field.name] : [field.name, found.other];
    const isAsked = concerned.some((name) => changed?.includes(name) ?? true);
    return isAsked ? { fields: concerned, message: found.message } : [];
  });
}
