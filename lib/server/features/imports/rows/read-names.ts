// A row's name, from whichever columns the file has for it.
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { readName, restOfName, type NameStyle, type ReadName } from "@/lib/resources/headers/personal-names";
import type { Field } from "@/lib/resources/model/field";
import { fieldOf, type Resource } from "@/lib/resources/model/resource";
import {
  isEmptyMark,
  isFormulaError,
  NOT_APPLICABLE,
  readCell,
  withPlainSpaces,
  type Notation,
  type ParsedCell,
} from "@/lib/resources/schemas/read-cell";
import { limits } from "@/lib/resources/values/limits";
import { NAME_PARTS, type SourceColumn } from "../sheet/source-column";
import { isBlank } from "../sheet/upload";

export type NoteCode = "guessedName" | "oneName";
export type ParsedName = ParsedCell & { code?: NoteCode };

/** Undefined where the row has no such cell. */
interface Names {
  firstName?: string;
  lastName?: string;
  name?: string;
}

/** `van der` and `Brandt`, or `Olmedo` and `Quiroga`. A part that the main one already has is not added again. */
export function joinParts(parts: readonly { part: SourceColumn["part"]; text: string }[]): string {
  const main = parts.find(({ part }) => part === "last")?.text.toLowerCase() ?? "";
  const isAdded = ({ part, text }: (typeof parts)[number]): boolean =>
    part === "last" ||
    !(isEmptyMark(text) || (part === "particle" && (main === "" || main.startsWith(`${text.toLowerCase()} `))));
  return parts
    .filter((one) => one.text !== "" && isAdded(one))
    .sort((a, b) => NAME_PARTS.indexOf(a.part ?? "last") - NAME_PARTS.indexOf(b.part ?? "last"))
    .map(({ text }) => text)
    .join(" ");
}

function namesIn(
  columns: readonly SourceColumn[],
  cells: readonly (string | undefined)[],
  { isLiteral }: Notation,
): Names {
  const names: Record<string, string> = {};
  const surnames: { part: SourceColumn["part"]; text: string }[] = [];
  for (const { field, position, part } of columns) {
    const cell = cells[position];
    if (!field || cell === undefined) continue;
    const text = (isLiteral ? cell : withPlainSpaces(cell)).trim();
    if (part) surnames.push({ part, text });
    else names[field.name] = !isLiteral && NOT_APPLICABLE.test(text) ? "" : text;
  }
  return surnames.length > 0 ? { ...names, lastName: joinParts(surnames) } : names;
}

/** The parts that have columns of their own count first. The whole name gives what they lack. */
function completed({ firstName: first, lastName: last, name }: Names, style?: NameStyle): Partial<ReadName> {
  if ((first && last) || !name || name === "NULL")
    return {
      first: first ?? (name === undefined ? undefined : ""),
      last: last ?? (name === undefined ? undefined : ""),
    };
  if (isFormulaError(name) || name.length > 2 * limits.shortText) return { first: name, last: name };
  const read = readName(name, style);
  const known = first || last;
  if (!known) return read;
  const rest = known === (first ? read.first : read.last) ? undefined : restOfName(name, known);
  if (!first) return { first: rest ?? read.first, last: known };
  // A middle initial belongs to neither column.
  const surname = rest?.replace(/^(?:\p{L}\.? )+/u, "");
  const isSplitAlike = surname === undefined || name.includes(",") || surname === read.last;
  return { first, last: isSplitAlike ? read.last : surname, isGuess: !isSplitAlike && surname.includes(" ") };
}

/** The cells of the fields that make up the name. `columns` are those that have a name or a part of one. */
export function readNames(
  resource: Resource,
  columns: readonly SourceColumn[],
  cells: readonly (string | undefined)[],
  notation: Notation,
): [Field, ParsedName][] {
  const names = namesIn(columns, cells, notation);
  const fields = resource.title.map((name) => fieldOf(resource, name));
  const read = (field: Field, text: string | undefined): [Field, ParsedName][] =>
    text === undefined ? [] : [[field, readCell(field, text, notation)]];
  const [firstField, lastField] = fields;
  if (!firstField) return [];
  if (!lastField) {
    const parts = [names.firstName, names.lastName].filter((text) => text !== undefined);
    return read(firstField, names.name || parts.length === 0 ? names.name : parts.join(" "));
  }
  const { first, last, isGuess } = completed(names, columns.find(({ nameStyle }) => nameStyle)?.nameStyle);
  const only = first === "" ? last : last === "" ? first : undefined;
  // A last name with nothing else in a wide row is more likely the remains of one.
  const isStray = first === "" && cells.length > columns.length && cells.filter((cell) => !isBlank(cell)).length === 1;
  if (only && !isStray) {
    const lacking: ParsedName = {
      value: "",
      warning: t("imports.row.oneName", { name: quote(only) }),
      code: "oneName",
    };
    return first
      ? [...read(firstField, first), [lastField, lacking]]
      : [[firstField, lacking], ...read(lastField, last)];
  }
  const parsed = [...read(firstField, first), ...read(lastField, last)];
  const doubt = isGuess
    ? t("imports.row.guessedName", { first: quote(first ?? ""), last: quote(last ?? "") })
    : (first === "NULL" || last === "NULL") && !notation.isLiteral && t("imports.row.nullAsName");
  const [, cell] = parsed.at(-1) ?? [];
  if (cell && doubt) Object.assign(cell, { warning: doubt, code: "guessedName" });
  return parsed;
}
