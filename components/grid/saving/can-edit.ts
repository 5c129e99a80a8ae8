import type { Field } from "@/lib/resources/model/field";
import type { Abilities } from "@/lib/resources/views";

export const canEditInGrid = (abilities: Abilities, field: Field | undefined): field is Field =>
  !!field && !field.formOnly && field.type !== "structure" && abilities.fields.update.includes(field.name);
