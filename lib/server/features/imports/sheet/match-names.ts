// Which columns make up a person's name, and how they write it.
import { costOf } from "@/lib/resources/headers/fit";
import { says } from "@/lib/resources/headers/meaning";
import { importFields } from "@/lib/resources/headers/name-fields";
import { bareName, isParticle, splitByCapitals, type NameStyle } from "@/lib/resources/headers/personal-names";
import type { LanguageCode } from "@/lib/resources/headers/vocabulary";
import type { Field } from "@/lib/resources/model/field";
import { simplify } from "@/lib/resources/model/field-names";
import type { Resource } from "@/lib/resources/model/resource";
import { shareOf, type Sample } from "./sample";
import { columnOf, isLeftOver, meaningOfColumn, NAME_FIELDS, type SourceColumn } from "./source-column";

const PLAIN = ["employee", "legal", "current", "required", "information"];

/** Whether the header has these terms, and beside them only the others. */
function consistsOf(column: SourceColumn, wanted: string[], others: string[] = []): boolean {
  const { terms } = meaningOfColumn(column);
  return (
    wanted.every((term) => terms.includes(term)) &&
    terms.every((term) => [...wanted, ...others, ...PLAIN].includes(term))
  );
}

export function partIn(column: SourceColumn): SourceColumn["part"] {
  const meaning = meaningOfColumn(column);
  const [isFirst, isLast] = [says(meaning, "firstname", "first"), says(meaning, "lastname", "last")];
  if (says(meaning, "particle") || (says(meaning, "prefix") && !isFirst)) return "particle";
  if (isFirst === isLast) return undefined;
  return isFirst ? "first" : says(meaning, "second") ? "secondLast" : "last";
}

const wordsIn = (name: string): string[] =>
  bareName(name)
    .split(/[\s,]+/)
    .map(simplify);

/** Beside a column for one part, `Name` is the other part, unless its values have that part in them. */
function settlePlainName(fields: Field[], columns: SourceColumn[], sample: Sample): void {
  const [first, last, whole] = fields.map(({ name }) => columnOf(columns, name));
  const plain = columns.find((one) => (!one.field || one === whole) && !one.isChosen && consistsOf(one, ["name"]));
  // A `Nom d'usage` is filled in only for some, so beside it `Nom` is still the last name.
  const isFurther = !!last && !last.isChosen && says(meaningOfColumn(last), "usagename", "birthname", "byname");
  const part = first ?? last;
  if (!part || (first && last && !isFurther) || !plain || (plain !== whole && plain.heading !== part.heading)) return;
  const pairs = sample.pairsOf(plain, part);
  const contains = ([name, own]: [string, string]): boolean =>
    wordsIn(name).length > wordsIn(own).length && wordsIn(name).includes(wordsIn(own)[0] ?? "");
  // `Apelido` is the last name in Portugal. In Brazil it is a nickname, beside the whole name.
  const isLong = (name: string): boolean => wordsIn(name).length > 2;
  const isWhole =
    shareOf(pairs, contains) > 0.5 || (isFurther && !first && shareOf(sample.valuesOf(plain), isLong) > 0.5);
  if (isFurther && isWhole !== !!first) last.field = null;
  if (!isWhole) plain.field = fields[first ? 1 : 0] ?? null;
}

/** A whole name that lacks the two parts beside it is someone else's or a nickname, and must not stand in for them. */
function dropStrangers(fields: Field[], columns: SourceColumn[], sample: Sample): void {
  const [first, last, whole] = fields.map(({ name }) => columnOf(columns, name));
  if (!first || !last || !whole || whole.isChosen) return;
  const pairs = [first, last].flatMap((part) => sample.pairsOf(whole, part));
  const isShared = ([name, own]: [string, string]): boolean => simplify(name).includes(simplify(own));
  if (pairs.length > 0 && shareOf(pairs, isShared) <= 0.6) whole.field = null;
}

function addSurnameParts(lastName: Field, columns: SourceColumn[], sample: Sample): void {
  const last = columnOf(columns, lastName.name);
  const free = columns.filter((one) => isLeftOver(one) && one.heading === last?.heading);
  const holdsParticles = (column: SourceColumn): boolean =>
    shareOf(sample.valuesOf(column), (text) => text.split(" ").every(isParticle)) > 0.5;
  const particle = free.find(
    (one) =>
      consistsOf(one, ["particle"], ["lastname", "birthname", "name"]) ||
      (partIn(one) === "particle" && holdsParticles(one)),
  );
  for (const column of [particle, free.find((one) => consistsOf(one, ["second", "lastname"]))]) {
    const isKnown = (other: SourceColumn): boolean =>
      other.field === lastName && !!column && partIn(other) === partIn(column);
    if (column && !says(meaningOfColumn(column), "manager") && !columns.some(isKnown)) column.field = lastName;
  }
}

function styleOf(whole: SourceColumn, columns: SourceColumn[], sample: Sample): NameStyle {
  const [lead, next] = meaningOfColumn(whole).terms.filter((term) => /^(?:first|last)(?:name)?$|^name$/.test(term));
  const languages = columns.flatMap((column) => meaningOfColumn(column).languages);
  const shareIn = (language: LanguageCode): number => shareOf(languages, (code) => code === language);
  const marked = (name: string): unknown => splitByCapitals(bareName(name), { marksByCapitals: true });
  return {
    isFamilyFirst:
      next !== undefined && (lead?.startsWith("last") === true || (lead === "name" && next === "firstname")),
    marksByCapitals: shareOf(sample.valuesOf(whole), marked) > 0.5,
    hasTwoSurnames: shareIn("pt") > 0.15 || (shareIn("es") > 0.4 && shareIn("it") === 0),
  };
}

/** After the columns have their fields by header: settles what only their neighbours can tell. */
export function matchNames(resource: Resource, columns: SourceColumn[], sample: Sample): void {
  const fields = NAME_FIELDS.flatMap((name) => importFields(resource).find((one) => one.name === name) ?? []);
  const [firstName, lastName, wholeName] = fields;
  if (!resource.isPerson || !firstName || !lastName || !wholeName) return;
  settlePlainName(fields, columns, sample);
  const whole = columnOf(columns, wholeName.name);
  if (whole && resource.fields.includes(wholeName)) {
    for (const column of columns.filter((one) => !one.isChosen && (one.field === firstName || one.field === lastName)))
      column.field = null;
    return;
  }
  // Where the first whole name has turned out to be a part, a second may still stand in.
  const other = columns.find((one) => isLeftOver(one) && costOf(wholeName, one.text, one.heading) !== undefined);
  if (!whole && other && !resource.fields.includes(wholeName) && says(meaningOfColumn(other), "fullname", "display"))
    other.field = wholeName;
  dropStrangers(fields, columns, sample);
  addSurnameParts(lastName, columns, sample);
  const surnames = columns.filter(({ field }) => field === lastName);
  for (const column of surnames) column.part = surnames.length > 1 ? (partIn(column) ?? "last") : undefined;
  for (const column of columns.filter(({ field }) => field === wholeName))
    column.nameStyle = styleOf(column, columns, sample);
}
