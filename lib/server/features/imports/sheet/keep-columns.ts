// Custom fields for the columns that fit no field. Their types follow from all their values, so that no row is refused for one.
import type { NewField, NewOptions } from "@/lib/contracts/import-report";
import { definedField, nameFor, type Definition } from "@/lib/resources/declared/custom-fields";
import { says } from "@/lib/resources/headers/meaning";
import { CUSTOM, type Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import {
  isEmptyMark,
  isFormulaError,
  optionFor,
  readCell,
  readFlagWord,
  withPlainSpaces,
} from "@/lib/resources/schemas/read-cell";
import { isNumber } from "@/lib/resources/schemas/rules";
import { limits } from "@/lib/resources/values/limits";
import { readNumber } from "@/lib/resources/values/numbers";
import { copyOf, normalised, unstorable } from "@/lib/resources/values/unicode";
import { forEachYielding } from "@/lib/yielding";
import type { ImportOptions } from "../options/import-options";
import { NOTATIONS } from "./judge-values";
import { keptLabel } from "./kept-labels";
import type { Sheet } from "./read-sheet";
import { isLeftOver, meaningOfColumn, type SourceColumn } from "./source-column";

type Type = Definition["type"];

/** A choice is suggested for few values that each come several times. By hand it can have as many as any. */
const OPTIONS = { mostSuggested: 20, most: 1_000, leastUses: 3 };
const WRITTEN_WITH_ZEROS = /^[+-]?0\d|^\+/;

const fieldOfType = (type: Type): Field =>
  definedField({ id: 0, version: 0, resource: "", name: type, label: null, type, required: false, options: null });

/** What one column's values have in common, as far as they have been seen. */
class TypeEvidence {
  count = 0;
  /** By their lower case. */
  readonly options = new Map<string, string>();
  #isLong = false;
  /** The tests that every value has passed, the most telling first. A type has one for each way to write it. */
  #open: { type: Type; fits: (text: string) => boolean }[];

  constructor(column: SourceColumn) {
    const meaning = meaningOfColumn(column);
    const isCode = says(
      meaning,
      "id",
      "number",
      "code",
      "postcode",
      "phone",
      "mobile",
      "fax",
      "extension",
      "reference",
    );
    const reads = (type: Type, notation = NOTATIONS[0]): ((text: string) => boolean) => {
      const field = fieldOfType(type);
      return (text) => !!notation && "value" in readCell(field, text, notation);
    };
    const isAmount = (text: string, mark: "point" | "comma"): boolean =>
      !isCode && !WRITTEN_WITH_ZEROS.test(text) && isNumber(readNumber(text, mark) ?? "");
    this.#open = [
      { type: "boolean", fits: (text) => readFlagWord(text) !== undefined },
      ...NOTATIONS.map((notation) => {
        const isDate = reads("date", notation);
        return {
          type: "date" as const,
          fits: (text: string) =>
            (says(meaning, "date") || (!isCode && /\d\D+\d+\D+\d|\p{L}/u.test(text))) && isDate(text),
        };
      }),
      { type: "email", fits: reads("email") },
      { type: "url", fits: (text) => /^(?:https?:\/\/|www\.)/i.test(text) && reads("url")(text) },
      ...(["point", "comma"] as const).map((mark) => ({
        type: "number" as const,
        fits: (text: string) => isAmount(text, mark),
      })),
      ...(says(meaning, "phone", "mobile", "fax") ? [{ type: "phone" as const, fits: reads("phone") }] : []),
    ];
  }

  add(text: string): void {
    this.count++;
    this.#isLong ||= text.length > limits.shortText || text.includes("\n");
    const key = text.toLowerCase();
    if (this.options.has(key)) return;
    if (this.options.size < OPTIONS.most && text.length <= limits.shortText && !unstorable(text))
      this.options.set(copyOf(key), copyOf(text));
    if (this.#open.length > 0) this.#open = this.#isLong ? [] : this.#open.filter(({ fits }) => fits(text));
  }

  get type(): Type {
    const { size } = this.options;
    if (this.count === 0) return "text";
    if (this.#isLong) return "longText";
    const isChoice = size > 1 && size <= OPTIONS.mostSuggested && this.count >= size * OPTIONS.leastUses;
    return this.#open[0]?.type ?? (isChoice ? "choice" : "text");
  }
}

/** A file that sets up accounts has their passwords, which no field should hold. */
export const isSecret = (column: SourceColumn): boolean => says(meaningOfColumn(column), "password");

function unusedName(label: string, taken: Set<string>): string {
  const stem = nameFor(label).replace(/^(?:constructor|prototype)$/, "$&Field") || "field";
  let name = stem;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem.slice(0, 36)}${copy}`;
  taken.add(name.toLowerCase());
  return name;
}

async function gatherEvidence(sheet: Sheet, columns: SourceColumn[]): Promise<Map<SourceColumn, TypeEvidence>> {
  const evidence = new Map(columns.map((column) => [column, new TypeEvidence(column)]));
  for await (const rows of columns.length > 0 ? sheet.parts() : []) {
    for (const [{ position }, seen] of evidence) {
      await forEachYielding(rows, ({ cells }) => {
        const text = normalised(withPlainSpaces(cells[position] ?? "").trim(), "NFC");
        if (text !== "" && !isEmptyMark(text) && !isFormulaError(text)) seen.add(text);
      });
    }
  }
  return evidence;
}

/** The values that the columns of choices have beyond their options. */
export async function findNewOptions({ fields }: Resource, sheet: Sheet, areAdded: boolean): Promise<NewOptions[]> {
  const evidence = await gatherEvidence(
    sheet,
    sheet.columns.filter(({ field }) => field?.type === "choice" && fields.includes(field)),
  );
  return Array.from(evidence).flatMap(([{ header, field }, seen]) => {
    if (field?.type !== "choice") return [];
    const options = [...seen.options.values()].filter((text) => !optionFor(field, text));
    return options.length > 0
      ? { column: header, options: options.slice(0, OPTIONS.most - field.options.length), areAdded }
      : [];
  });
}

/** As many as the resource has room for. A column without values gets none, unless the user has asked for it by name. */
export async function planFields(
  resource: Resource,
  sheet: Sheet,
  { keepColumns, keep }: ImportOptions,
): Promise<NewField[]> {
  const columns = sheet.columns.filter(
    (column) => keep?.has(column.header) || (keepColumns && isLeftOver(column) && !isSecret(column)),
  );
  const evidence = await gatherEvidence(sheet, columns);
  const custom = resource.fields.filter(({ definition }) => definition);
  const taken = new Set(custom.map(({ name }) => name.slice(CUSTOM.length).toLowerCase()));
  return Array.from(evidence)
    .filter(([{ header }, { count }]) => count > 0 || keep?.has(header))
    .slice(0, limits.customFields - custom.length)
    .map(([column, seen]) => {
      const [{ header }, label] = [column, keptLabel(resource, column)];
      // A choice needs an option.
      const type =
        keep?.get(header) === "choice" && seen.options.size === 0 ? "text" : (keep?.get(header) ?? seen.type);
      const options = type === "choice" ? [...seen.options.values()].sort() : null;
      return { column: header, name: unusedName(label, taken), label, type, options };
    });
}

/** Gives the columns their new fields, whose definitions have negative ids until they are saved. */
export function assignNewFields(resource: Resource, columns: SourceColumn[], planned: readonly NewField[]): Field[] {
  return planned.map(({ column: header, ...members }, at) => {
    const field = definedField({ ...members, id: -1 - at, version: 0, resource: resource.name, required: false });
    for (const column of columns) if (column.header === header) column.field = field;
    return field;
  });
}
