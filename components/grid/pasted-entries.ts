// What the text of a pasted cell means in its column.
import { api } from "@/lib/client/api";
import type { Entry } from "@/lib/client/field-values";
import type { Locale } from "@/lib/client/locale";
import { readDate } from "@/lib/resources/dates";
import { isReference, type Field, type ReferenceField } from "@/lib/resources/field";
import { simplify } from "@/lib/resources/field-names";
import { limits } from "@/lib/resources/limits";
import { resourceNamed } from "@/lib/resources/registry";
import { titleOf, type RecordPage } from "@/lib/resources/resource";
import { fromText, normalise } from "@/lib/resources/schema";
import { quote } from "@/lib/resources/wording";

export interface Pasted {
  entry: Entry;
  fault?: string;
}

const CANDIDATES = 200;

/** By name, or by a key such as the employee number. */
async function findReference(field: ReferenceField, text: string): Promise<Pasted> {
  const target = resourceNamed(field.target);
  const search = new URLSearchParams({
    q: text.slice(0, limits.shortText).toWellFormed(),
    pageSize: String(CANDIDATES),
  });
  const { items } = (await api<RecordPage>("GET", `${target.name}?${search.toString()}`)).data;
  const [found, ...others] = items.filter((record) =>
    [titleOf(target, record), ...target.matchedBy.map((key) => record[key])].some(
      (name) => typeof name === "string" && simplify(name) === simplify(text),
    ),
  );
  if (found && others.length === 0) return { entry: { id: found.id, name: titleOf(target, found) } };
  const noun = target.singular.toLowerCase();
  return {
    entry: { id: 0, name: text },
    fault: found ? `More than one ${noun} is called ${quote(text)}.` : `There is no ${noun} ${quote(text)}.`,
  };
}

/** Each name is looked up once. Dates are in the reader's order, unless the block's own `dates` fit only the other. */
export function pastedReader(
  locale: Locale,
  dates: readonly string[],
): (field: Field, text: string) => Promise<Pasted> {
  const [proven, contrary] = (["dmy", "mdy"] as const).filter((order, at) =>
    dates.some((date) => readDate(date, order) && !readDate(date, at ? "dmy" : "mdy")),
  );
  const references = new Map<string, Promise<Pasted>>();
  return async (field, pasted) => {
    const text = normalise(field, pasted);
    if (text === "") return { entry: null };
    if (field.type === "date")
      return { entry: proven && !contrary ? (readDate(text, proven) ?? text) : locale.typedDate(text) };
    if (field.type === "number") return { entry: locale.typedNumber(text) };
    if (!isReference(field)) return { entry: fromText(field, text) };
    const key = `${field.name} ${text}`;
    const found = references.get(key) ?? findReference(field, text);
    references.set(key, found);
    return found;
  };
}
