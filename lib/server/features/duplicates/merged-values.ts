// Which of two records' values the one that stays ends up with.
import type { Both } from "@/lib/contracts/duplicates";
import { simplify } from "@/lib/resources/model/field-names";
import { isReference, isSameValue, type Field, type Value, type Values } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { warningsOf } from "@/lib/resources/schemas/warnings";
import type { Row } from "@/lib/server/core/draft";

/** The fields that the caller wants from the other record, and those that stay as they are, even if empty. */
export interface Choice {
  take: readonly Field[];
  keep: readonly Field[];
}

export const isEmpty = (value: Value | undefined): boolean => value === null || value === undefined || value === "";

/** One of the two is the other's manager. Merged, it would be its own, so that value counts as none. */
const isWithinPair = (resource: Resource, field: Field, pair: Both<Row>, value: Value | undefined): boolean =>
  isReference(field) && field.target === resource.name && pair.some(({ id }) => id === value);

/** Whether the first record gets the second's value without being asked to. */
export function isFilled(resource: Resource, field: Field, pair: Both<Row>): boolean {
  const [own, offered] = pair.map((row) => row[field.name]);
  if (isWithinPair(resource, field, pair, own)) return true;
  if (!isEmpty(own) || isEmpty(offered) || isWithinPair(resource, field, pair, offered)) return false;
  // Such as the end of an earlier employment, which would make a leaver of someone who has come back.
  if (warningsOf(resource, { ...pair[0], [field.name]: offered }, "", [field.name]).length > 0) return false;
  // Someone with one name may have it as the first name here and as the last name there.
  const isRepeated = (name: string): boolean => simplify(String(pair[0][name])) === simplify(String(offered));
  return !(resource.title.includes(field.name) && resource.title.some(isRepeated));
}

/** The values that change in the first record. */
export function mergedValues(resource: Resource, pair: Both<Row>, { take, keep }: Choice): Values {
  const [into, from] = pair;
  const values: Values = {};
  for (const field of resource.fields) {
    const isTaken = take.includes(field) || (!keep.includes(field) && isFilled(resource, field, pair));
    const candidates = (isTaken ? [from, into] : [into]).map((row) => row[field.name]);
    const value = candidates.find((one) => !isWithinPair(resource, field, pair, one)) ?? null;
    if (!isSameValue(value, into[field.name])) values[field.name] = value;
  }
  return values;
}
