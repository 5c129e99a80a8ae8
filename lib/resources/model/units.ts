// A number's unit is another field's value on the same record, so each salary can have its own currency.
import { t } from "@/lib/messages/translate";
import type { Field } from "./field";
import { memberOf } from "./members";

export const canBeUnit = ({ type }: { type?: unknown }): boolean => type === "text" || type === "choice";

/** The fields, of which a number loses its unit unless that is among them and can be one. */
export const withUsableUnits = (fields: readonly Field[]): Field[] =>
  fields.map((field) =>
    field.type !== "number" || !field.unit || fields.some((other) => other.name === field.unit && canBeUnit(other))
      ? field
      : { ...field, unit: undefined },
  );

/** Undefined where the record has none, or hides it from its reader. */
export function unitIn(record: Readonly<Record<string, unknown>>, field: Field | undefined): string | undefined {
  const unit = field?.type === "number" && field.unit ? memberOf(record, field.unit) : undefined;
  return typeof unit === "string" && unit !== "" ? unit : undefined;
}

export const withUnit = (amount: string, unit: string | undefined): string =>
  unit ? t("common.amount", { amount, unit }) : amount;
