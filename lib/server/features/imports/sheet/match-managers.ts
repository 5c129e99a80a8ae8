// A file may name a manager in several columns: by number, by email, by name or its parts, or by an id of its own.
import { says } from "@/lib/resources/headers/meaning";
import type { Field } from "@/lib/resources/model/field";
import { hierarchiesOf, type Resource } from "@/lib/resources/model/resource";
import { isEmail, isKeyLike } from "./judge-values";
import { partIn } from "./match-names";
import { shareOf, valueIn, type Sample } from "./sample";
import { meaningOfColumn, type SourceColumn } from "./source-column";

const KEY_TERMS = ["id", "number", "code", "login", "dn", "email", "reference"];

/** The field takes the best column of each kind. */
export function kindOfMention(column: SourceColumn, sample: Sample): string {
  const [values, meaning] = [sample.valuesOf(column), meaningOfColumn(column)];
  if (partIn(column)) return partIn(column) ?? "";
  if (says(meaning, "position")) return "position";
  if (shareOf(values, isEmail) > 0.5 || says(meaning, "email")) return "email";
  return shareOf(values, isKeyLike) > 0.5 || says(meaning, ...KEY_TERMS) ? "key" : "name";
}

/** The share of the different values of a mention that the other column has. */
function hitsIn(column: SourceColumn, mention: SourceColumn, sample: Sample): number {
  const held = new Set(sample.rows.map((row) => valueIn(row, column).toLowerCase()));
  return shareOf([...new Set(sample.valuesOf(mention))], (text) => held.has(text.toLowerCase()));
}

/** Of two columns with keys, the one whose values are found among the file's numbers is the one to follow. */
export const isStrayKey = (mention: SourceColumn, numbers: SourceColumn | undefined, sample: Sample): boolean =>
  !!numbers && kindOfMention(mention, sample) === "key" && hitsIn(numbers, mention, sample) === 0;

/** The column that has what this one names, such as `DistinguishedName` or a position's id, unless a key of Muster's has as many. */
function findReferredColumn(
  resource: Resource,
  mention: SourceColumn,
  columns: SourceColumn[],
  sample: Sample,
): SourceColumn | undefined {
  const isPosition = says(meaningOfColumn(mention), "position");
  const isKey = ({ field }: SourceColumn): boolean => resource.matchedBy.includes(field?.name ?? "");
  const amongKeys = isPosition ? 0 : Math.max(0, ...columns.filter(isKey).map((key) => hitsIn(key, mention, sample)));
  const candidates = columns.filter((column) => {
    const meaning = meaningOfColumn(column);
    // A bare `No.` counts the rows.
    const isId = says(meaning, ...KEY_TERMS) && meaning.terms.join() !== "number";
    return !column.field && isId && says(meaning, "position") === isPosition && sample.isDistinct(column);
  });
  // Small numbers are found in any column of numbers, so nearly all of those must be there.
  const enough = sample.valuesOf(mention).every((text) => /^\d{1,6}$/.test(text)) ? 0.8 : 0;
  return candidates.slice(0, 10).find((column) => {
    const hits = hitsIn(column, mention, sample);
    return hits >= enough && hits > amongKeys;
  });
}

function settle(resource: Resource, field: Field, columns: SourceColumn[], sample: Sample): void {
  const own = columns.filter((column) => column.field === field);
  const has = (part: string): boolean => own.some((column) => partIn(column) === part);
  for (const column of own) {
    const kind = kindOfMention(column, sample);
    if (has("first") && has("last")) column.part = partIn(column);
    const isFirstToRefer = !partIn(column) && !own.some(({ refersTo }) => refersTo);
    const referred = isFirstToRefer && findReferredColumn(resource, column, columns, sample);
    if (referred) column.refersTo = referred;
    // Half a name finds nobody, and a position's number could be anyone's.
    const isUseless = (partIn(column) && !column.part) || (kind === "position" && !referred);
    if (isUseless && !column.isChosen) column.field = null;
  }
}

export function matchManagers(resource: Resource, columns: SourceColumn[], sample: Sample): void {
  for (const field of hierarchiesOf(resource)) settle(resource, field, columns, sample);
}
