// Whether a header or a key is a field's own name or label, however it is spelled.
import { copyOf, folded } from "../values/unicode";
import { displayKey, type Field } from "./field";

/** What follows says nothing about which field is meant. */
export const LONGEST_HEADER = 200;
const FILLERS = new Set(["of", "the", "de", "d", "du", "del", "la", "l", "der", "des"]);

const plain = (text: string): string => folded(text).replaceAll("ß", "ss");

/** Without case, accents, spaces and punctuation. */
export const simplify = (name: string): string => plain(name.slice(0, LONGEST_HEADER)).replace(/[^\p{L}\p{N}]/gu, "");

/** The same for `Date of birth`, `birthDate` and `BIRTH_DATE`. */
function wordSet(name: string): string {
  const words = plain(name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")).split(/[^\p{L}\p{N}]+/u);
  return words
    .filter((word) => word && !FILLERS.has(word))
    .sort()
    .join(" ");
}

const MOST_CACHED = 5_000;
const forms = new Map<string, { simple: string; words: string }>();

/** Each header is held against every field. */
function formsOf(header: string): { simple: string; words: string } {
  const text = copyOf(header.slice(0, LONGEST_HEADER));
  if (forms.size > MOST_CACHED) forms.clear();
  const known = forms.get(text) ?? { simple: simplify(text), words: wordSet(text) };
  forms.set(text, known);
  return known;
}

/** Gives a function that says how well a header fits one of the names: 0 for the first name, and -1 for none. */
export function rankBy(names: readonly string[]): (header: string) => number {
  const [joined, sorted] = [names.map(simplify), names.map(wordSet)];
  return (header) => {
    const { simple, words } = formsOf(header);
    if (simple === "") return names.indexOf(header.trim());
    return joined.includes(simple) ? joined.indexOf(simple) : sorted.indexOf(words || "?");
  };
}

const rankings = new WeakMap<Field, ReturnType<typeof rankBy>>();

/** A reference goes by its label alone: the `DepartmentID` of another system is not one of ours. */
export function rankFor(field: Field, header: string): number {
  let rank = rankings.get(field);
  const further = field.definition ? (field.aliases ?? []) : [];
  if (!rank) rankings.set(field, (rank = rankBy([displayKey(field), field.label, ...further])));
  return rank(header);
}

/** The fields, of which any that has a `labelIfTaken` gives up its usual label to one of `added` that has the same. */
export function yieldLabels(fields: readonly Field[], added: readonly Field[]): Field[] {
  return fields.map((field) => {
    if (!field.labelIfTaken) return field;
    const rank = rankBy([field.label]);
    return added.some(({ label }) => rank(label) >= 0) ? { ...field, label: field.labelIfTaken } : field;
  });
}
