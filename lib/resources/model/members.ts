// A custom field is called `custom.NAME` everywhere, but in a record its value lies one level down, in `custom`.
import type { Column } from "./columns";
import { CUSTOM, type Value } from "./field";
import type { RecordData } from "./resource";

type Members = Readonly<Record<string, unknown>>;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Whether lists and objects hold more than so many values in all. It looks no further than that. */
export function hasMoreValues(whole: unknown, most: number): boolean {
  const found = [whole];
  for (const value of found) {
    const inner: unknown[] = Array.isArray(value) ? value : isObject(value) ? Object.values(value) : [];
    if (found.length + inner.length > most) return true;
    found.push(...inner);
  }
  return false;
}

/** Undefined where the record lacks the member, as it does one that is hidden from its reader. */
export function memberOf(record: Members, name: string): Value | undefined {
  if (!name.startsWith(CUSTOM)) return record[name] as Value | undefined;
  const [{ custom }, key] = [record, name.slice(CUSTOM.length)];
  return isObject(custom) && Object.hasOwn(custom, key) ? (custom[key] as Value) : undefined;
}

export function nest(flat: Members): Record<string, unknown> {
  const nested: Record<string, unknown> & { custom?: Record<string, unknown> } = {};
  for (const [name, value] of Object.entries(flat)) {
    if (name.startsWith(CUSTOM)) (nested.custom ??= {})[name.slice(CUSTOM.length)] = value;
    else nested[name] = value;
  }
  return nested;
}

/** The inverse of `nest`. */
export function flatten(nested: Members): Members {
  const { custom, ...own } = nested;
  if (!isObject(custom)) return custom === null ? own : nested;
  return { ...own, ...Object.fromEntries(Object.entries(custom).map(([name, value]) => [CUSTOM + name, value])) };
}

/** The members that `fields=` asked for. */
export function narrow(record: RecordData, fields: readonly Column[] | undefined): Partial<RecordData> {
  const members = fields?.map(({ name }) => [name, memberOf(record, name)] as const);
  return members ? (nest(Object.fromEntries(members)) as Partial<RecordData>) : record;
}
