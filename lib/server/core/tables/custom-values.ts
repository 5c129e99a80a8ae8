// The column `custom` holds each value as text under its definition's id. So a change of type rewrites no row, a
// removed field's values wait for its return, and a new field of the same name starts empty.
import { CUSTOM, type Field, type Value } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { checkValue, fromText } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import { raw, sql, type Sql } from "@/lib/server/platform/db/sql";
import type { Change } from "../draft";

const asText = (value: Value | undefined): string => (typeof value === "string" ? value : JSON.stringify(value));

export const storedText = (definitionId: number): Sql => sql`(custom ->> '${raw(String(definitionId))}')`;

const isShort = ({ type }: Field): boolean => ["text", "choice", "email", "phone"].includes(type);

export function typedValue(field: Field, definitionId: number): Sql {
  const text = storedText(definitionId);
  // The cut takes nothing off a value that fits. An index outlasts a change of type for a while, and would refuse a long one.
  if (isShort(field)) return sql`left(${text}, ${raw(String(limits.shortText))}) COLLATE muster_order`;
  if (field.type === "longText") return sql`${text} COLLATE muster_order`;
  // What was stored while the field was a text may lack its scheme.
  if (field.type === "url")
    return sql`(CASE WHEN ${text} COLLATE "C" ~* '^https?://' THEN ${text} ELSE 'https://' || ${text} END) COLLATE muster_order`;
  return sql`muster_${raw(field.type)}(${text})`;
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

/** The name says what is indexed, so that another expression is another index. */
export const indexNameOf = ({ model }: Resource, field: Field): string =>
  `${model}_custom_${field.definition?.id ?? ""}_${isShort(field) ? "short" : field.type}_order`;
