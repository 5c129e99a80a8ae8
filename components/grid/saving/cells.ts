import type { Field } from "@/lib/resources/model/field";
import type { RecordData } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import type { TypedEntry } from "./read-cells";

export const cellKey = (id: number, field: Field): string => `${id}-${field.name}`;

export const canEditInGrid = (abilities: Abilities, field: Field | undefined): field is Field =>
  !!field && !field.formOnly && field.type !== "structure" && abilities.fields.update.includes(field.name);

/** After a clash, `record` is the record as the other person left it. */
export type CellEdit = CellInput &
  ({ status: "saving" | "saved" | "clashing" } | { status: "invalid" | "refused"; reason: string });

export type Looks = ReadonlyMap<string, CellEdit | undefined>;

export interface CellInput extends TypedEntry {
  /** The record as the user saw it when they began to edit. */
  record: RecordData;
  field: Field;
}
