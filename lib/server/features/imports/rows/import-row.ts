import type { ImportNote } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { wordsFor } from "@/lib/resources/headers/vocabulary";
import { isReference, type Field, type ReferenceField, type Values } from "@/lib/resources/model/field";
import { simplify } from "@/lib/resources/model/field-names";
import type { Resource } from "@/lib/resources/model/resource";
import {
  isEmptyMark,
  isFormulaError,
  readCell,
  withPlainSpaces,
  type Notation,
} from "@/lib/resources/schemas/read-cell";
import { normalise } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import { copyOf, unstorable } from "@/lib/resources/values/unicode";
import type { SourceRow } from "../sheet/read-sheet";
import type { SourceColumn } from "../sheet/source-column";
import { isBlank } from "../sheet/upload";
import { joinParts, readNames, type ParsedName } from "./read-names";

/** How a file's rows are read. */
export interface Layout {
  resource: Resource;
  columns: readonly SourceColumn[];
  notation: Notation;
  /** Those that have a person's name, or a part of it. */
  nameColumns: readonly SourceColumn[];
  /** The columns of each other field, a stand-in last. */
  fieldColumns: ReadonlyMap<Field, readonly SourceColumn[]>;
}

export function layoutOf(resource: Resource, columns: readonly SourceColumn[], notation: Notation): Layout {
  const isName = (field: Field): boolean =>
    !!resource.isPerson && (resource.title.includes(field.name) || !resource.fields.includes(field));
  const fieldColumns = new Map<Field, SourceColumn[]>();
  for (const column of columns.toSorted((a, b) => Number(a.isStandIn ?? 0) - Number(b.isStandIn ?? 0))) {
    const { field } = column;
    if (field && !isName(field)) fieldColumns.set(field, [...(fieldColumns.get(field) ?? []), column]);
  }
  return {
    resource,
    columns,
    notation,
    fieldColumns,
    nameColumns: columns.filter(({ field }) => field && isName(field)),
  };
}

const NOBODY = wordsFor("nobody");

/** A report has many notes, and a cell that fits no field may have a megabyte. */
const excerptOf = (cell: string): string =>
  cell.length > limits.longText ? copyOf(`${cell.slice(0, limits.longText).toWellFormed()}…`) : cell;

/** One row of a file on its way to becoming an edit. */
export class ImportRow {
  /** What the row says about each field. A reference is here as ignored until it has been linked. */
  readonly parsedCells = new Map<Field, ParsedName>();

  /** One reference is linked after the other, and each asks several times. */
  #mentioned: { field: Field; texts: string[] } | undefined;

  /** With `only`, it reads just the name and the columns of those fields. */
  constructor(
    readonly source: SourceRow,
    private readonly layout: Layout,
    only?: readonly string[],
  ) {
    const { resource, nameColumns, fieldColumns, notation } = layout;
    if (nameColumns.length > 0)
      for (const [field, cell] of readNames(resource, nameColumns, source.cells, notation))
        this.parsedCells.set(field, cell);
    for (const [field, columns] of fieldColumns) {
      if (only && !only.includes(field.name)) continue;
      const column = this.#filledOf(columns);
      const written = column && source.cells[column.position];
      const cell = column?.hasIdlePoint ? written?.replace(/^(\d+)[.,]0+$/, "$1") : written;
      if (cell === undefined) continue;
      const read = isReference(field) ? this.#readReference(field, columns) : readCell(field, cell, notation);
      // A stand-in that is no good leaves the field as its own column has it.
      this.parsedCells.set(field, column?.isStandIn && "error" in read ? { value: null, warning: read.error } : read);
    }
  }

  #readReference(field: ReferenceField, columns: readonly SourceColumn[]): ParsedName {
    const cells = columns.map((column) => this.cell(column).trim());
    const fault = cells.map(unstorable).find(Boolean);
    if (fault) return { error: t("imports.row.unstorable", { label: field.label, fault }) };
    const text = cells.find(isFormulaError);
    return { ignored: true, warning: text && t("validation.cell.formulaErrorLeftOut", { text }) };
  }

  get position(): number {
    return this.source.position;
  }

  /** The valid values. */
  get values(): Values {
    const values: Values = {};
    for (const [{ name }, reading] of this.parsedCells) if ("value" in reading) values[name] = reading.value;
    return values;
  }

  /** Whether the name comes from one column, where the record has several fields for it. */
  get hasFullName(): boolean {
    const { nameColumns, resource } = this.layout;
    const isWhole = ({ field }: SourceColumn): boolean => field?.name === "name";
    return resource.title.length > 1 && nameColumns.every((column) => isWhole(column) !== isBlank(this.cell(column)));
  }

  /** The cell of one of the columns that Muster keeps for itself. */
  own(name: string): string {
    const column = this.layout.columns.find(({ own }) => own === name);
    return column ? this.cell(column).trim() : "";
  }

  cell({ position }: SourceColumn): string {
    return this.source.cells[position] ?? "";
  }

  cellOf(field: Field): string {
    const column = this.#filledOf(this.#columnsOf(field).filter((one) => one.field === field && !one.part));
    return column ? this.cell(column) : "";
  }

  /** What the row's cells for a reference say, leaving out the empty ones. The parts of a name count as one. */
  mentions(field: ReferenceField): string[] {
    if (this.#mentioned?.field !== field) this.#mentioned = { field, texts: this.#readMentions(field) };
    return this.#mentioned.texts;
  }

  #readMentions(field: ReferenceField): string[] {
    const { isLiteral } = this.layout.notation;
    const texts = this.#columnsOf(field).map((column) => {
      const text = normalise(field, isLiteral ? this.cell(column) : withPlainSpaces(this.cell(column)));
      const isNobody = !field.createdByImport && text.length < 15 && NOBODY.has(simplify(text));
      const isNone = isFormulaError(text) || (!isLiteral && (isEmptyMark(text) || isNobody));
      return { part: column.part, text: isNone ? "" : text };
    });
    const [wholes, parts] = [
      texts.filter(({ part }) => !part).map(({ text }) => text),
      texts.filter(({ part }) => part),
    ];
    return (parts.length > 0 ? [...wholes, joinParts(parts)] : wholes).filter(Boolean);
  }

  get faults(): ImportNote[] {
    const faults: ImportNote[] = [];
    for (const [field, reading] of this.parsedCells)
      if ("error" in reading) faults.push(this.note(reading.error, field));
    const surplus = this.source.cells.slice(this.layout.columns.length).find((cell) => !isBlank(cell));
    if (surplus === undefined) return faults;
    return [this.note(t("imports.row.surplusCells", { value: quote(surplus) })), ...faults];
  }

  note(message: string, field?: Field, code?: ImportNote["code"]): ImportNote {
    const column = field && this.#filledOf(this.#columnsOf(field));
    return {
      row: this.source.number,
      column: column?.header ?? null,
      value: column ? excerptOf(this.cell(column)) : null,
      message,
      ...(code && { code }),
    };
  }

  #columnsOf(field: Field): readonly SourceColumn[] {
    const { nameColumns, fieldColumns, resource } = this.layout;
    if (nameColumns.length === 0 || !resource.title.includes(field.name)) return fieldColumns.get(field) ?? [];
    const [own, others] = [
      nameColumns.filter((one) => one.field === field),
      nameColumns.filter((one) => one.field && !resource.fields.includes(one.field)),
    ];
    return [...own, ...others];
  }

  /** The first that has a value in this row, or else the first. */
  #filledOf(columns: readonly SourceColumn[]): SourceColumn | undefined {
    if (columns.length < 2) return columns[0];
    return (
      columns.find((column) => !isBlank(this.cell(column)) && !isEmptyMark(this.cell(column).trim())) ?? columns[0]
    );
  }
}
