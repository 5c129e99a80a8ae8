// The column `custom` holds each value as text under its definition's id. So a change of type rewrites no row, a
// removed field's values wait for its return, and a new field of the same name starts empty.
import { CUSTOM, type Field, type Value } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { checkValue, fromText } from "@/lib/resources/schemas/schema";
import { raw, sql, type Sql } from "@/lib/server/platform/db/sql";
import type { Change } from "../draft";

const asText = (value: Value | undefined): string => (typeof value === "string" ? value : JSON.stringify(value));

export const storedText = (definitionId: number): Sql => sql`(custom ->> '${raw(String(definitionId))}')`;

export function typedValue({ type }: Field, definitionId: number): Sql {
  const text = storedText(definitionId);
  const isText = type === "text" || type === "choice";
  return isText ? sql`${text} COLLATE muster_order` : sql`muster_${raw(type)}(${text})`;
}

export function storeCustomValues({ after, fields }: Change): void {
  const changed = fields.flatMap(({ name, definition }) => (definition ? [[definition.id, after[name]] as const] : []));
  if (changed.length === 0) return;
  const all = { ...(after.custom as Record<number, Value> | null), ...Object.fromEntries(changed) };
  const kept = Object.entries(all).flatMap(([id, value]) => (value === null ? [] : [[id, asText(value)] as const]));
  after.custom = kept.length > 0 ? Object.fromEntries(kept) : null;
}

/** The key of a field in the history, which outlasts definitions too. */
export const historyKey = ({ name, definition }: Field): string => (definition ? `${CUSTOM}${definition.id}` : name);

/** A value from the history as its field would hold it now. Undefined if it no longer fits. */
export function asHeldNow(field: Field, recorded: Value = null): Value | undefined {
  if (!field.definition || recorded === null) return recorded;
  const result = checkValue(field, fromText(field, asText(recorded)));
  return "value" in result ? result.value : undefined;
}

export const indexNameOf = ({ model }: Resource, { definition, type }: Field): string =>
  `${model}_custom_${definition?.id ?? ""}_${type}_order`;
