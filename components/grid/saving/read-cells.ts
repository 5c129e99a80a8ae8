// What the text of a typed or pasted cell means in its column. The import's own readers say that.
import { isSought, whyUnknown } from "@/components/form/candidates";
import { api } from "@/lib/client/api";
import type { Entry } from "@/lib/client/field-values";
import type { Locale } from "@/lib/client/locale";
import { NotationEvidence } from "@/lib/contracts/notation-evidence";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { isReference, type Field, type ReferenceField } from "@/lib/resources/model/field";
import { titleOf, type RecordData, type Reference, type Resource } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import { hasShortYear, readCell, withPlainSpaces, type Notation } from "@/lib/resources/schemas/read-cell";
import { normalise } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import { normalised, unstorable } from "@/lib/resources/values/unicode";

/** With a fault, the entry is the text as it was given. */
export interface TypedEntry {
  entry: Entry;
  fault?: string | undefined;
  /** The entry is saved, but is not all that the text had. */
  warning?: string | undefined;
}

/** Without a record, the row is a new one. */
export interface BlockInput<Cell = TypedEntry> {
  record: RecordData | undefined;
  cells: ({ field: Field } & Cell)[];
}

export interface PastedCell {
  text: string;
  /** The record that the text stood for where it was copied. */
  copiedId?: number | undefined;
}

/** How a row of a block is referred to while it is new. The same sum turns the id back into the position. */
export const idOfNewRow = (position: number): number => -1 - position;

export function readTyped(field: Field, text: string, locale: Locale, notation = locale.notation): TypedEntry {
  // Where dates start with the year, 24/05/06 is not the 24th.
  if (field.type === "date" && locale.startsWithYear && hasShortYear(text) && !/\p{L}/u.test(text))
    return { entry: text, fault: t("grid.cell.shortYear", { value: quote(text) }) };
  const reading = readCell(field, text, notation);
  if ("value" in reading) return { entry: reading.value, warning: reading.warning };
  return { entry: text, fault: "error" in reading ? reading.error : reading.warning };
}

/** The reader's own, unless the block's dates or numbers fit only the other way. */
function notationOf(rows: readonly BlockInput<PastedCell>[], locale: Locale, isLiteral: boolean): Notation {
  const evidence = new NotationEvidence();
  for (const { field, text } of rows.flatMap(({ cells }) => cells))
    if (field.type === "date" || field.type === "number")
      evidence.weigh(field, normalised(text.trim(), "NFKC"), { row: null, column: null, value: text });
  return {
    dateOrder: evidence.dates.verdict ?? locale.notation.dateOrder,
    decimalMark: evidence.numbers.verdict ?? locale.notation.decimalMark,
    epoch: 1900,
    hasPlainNumbers: false,
    isLiteral,
  };
}

function readReference(field: ReferenceField, { text, copiedId }: PastedCell): TypedEntry {
  const fault = unstorable(text);
  if (fault)
    return { entry: { id: 0, name: text }, fault: t("validation.unstorableField", { label: field.label, fault }) };
  const name = normalise(field, withPlainSpaces(text));
  return { entry: name === "" ? null : { id: copiedId ?? 0, name } };
}

/** The names and keys that the block gives to its rows, since a manager may be pasted together with the team. */
function namedRows(resource: Resource, rows: readonly BlockInput[]): object[] {
  const naming = [...resource.title, ...resource.matchedBy];
  return rows.flatMap(({ record, cells }, position) => {
    const given = cells.filter(({ field, fault }) => !fault && naming.includes(field.name));
    const values = { ...record, ...Object.fromEntries(given.map(({ field, entry }) => [field.name, entry])) };
    if (given.length === 0 || !resource.title.every((name) => values[name])) return [];
    const keys = Object.fromEntries(resource.matchedBy.flatMap((key) => (values[key] ? [[key, values[key]]] : [])));
    return { id: record?.id ?? idOfNewRow(position), name: titleOf(resource, values), keys };
  });
}

/** Gives each name in the block its record, with one request for each column. */
export async function linkReferences(resource: Resource, rows: readonly BlockInput[]): Promise<void> {
  for (const field of resource.fields.filter(isReference)) {
    const target = resourceNamed(field.target);
    const open = rows.flatMap(({ cells }) =>
      cells.flatMap((cell) =>
        cell.field.name === field.name && !cell.fault && isSought(cell.entry) ? { cell, name: cell.entry.name } : [],
      ),
    );
    const texts = [...new Set(open.map(({ name }) => name))].filter(({ length }) => length <= 3 * limits.shortText);
    const body = { texts, rows: target.name === resource.name ? namedRows(resource, rows) : [] };
    const { items } =
      texts.length > 0
        ? (await api<{ items: Reference[][] }>("POST", `lookups/${target.name}`, { body })).data
        : { items: [] };
    const found = new Map(texts.map((text, at) => [text, items[at]]));
    for (const { cell, name } of open) {
      const [first, second] = found.get(name) ?? [];
      if (first && !second) cell.entry = first;
      else cell.fault = whyUnknown(target, name, { isAmbiguous: !!second }).text;
    }
  }
}

/** `isLiteral` is for cells that were copied in the grid, where `n/a` is what someone entered. */
export function readPasted(rows: readonly BlockInput<PastedCell>[], locale: Locale, isLiteral: boolean): BlockInput[] {
  const notation = notationOf(rows, locale, isLiteral);
  return rows.map(({ record, cells }) => ({
    record,
    cells: cells.map(({ field, ...cell }) => ({
      field,
      ...(isReference(field) ? readReference(field, cell) : readTyped(field, cell.text, locale, notation)),
    })),
  }));
}
