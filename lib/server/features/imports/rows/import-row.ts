import type { ImportNote } from "@/lib/contracts/import-report";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { fullName, splitName } from "@/lib/resources/headers/personal-names";
import { isReference, type Field, type Values } from "@/lib/resources/model/field";
import { fieldOf, type Resource } from "@/lib/resources/model/resource";
import { readCell, withPlainSpaces, type Notation, type ParsedCell } from "@/lib/resources/schemas/read-cell";
import { checkValue, normalise } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import { copyOf, unstorable } from "@/lib/resources/values/unicode";
import type { SourceColumn } from "../sheet/match-columns";
import type { SourceRow } from "../sheet/read-sheet";
import { isBlank } from "../sheet/upload";

export interface Layout {
  resource: Resource;
  columns: readonly SourceColumn[];
  notation: Notation;
}

/** A report has many notes, and a cell that fits no field may have a megabyte. */
const excerptOf = (cell: string): string =>
  cell.length > limits.longText ? copyOf(`${cell.slice(0, limits.longText).toWellFormed()}…`) : cell;

/** One row of a file on its way to becoming an edit. */
export class ImportRow {
  /** What the row says about each field. A reference is here as ignored until it has been linked. */
  readonly parsedCells = new Map<Field, ParsedCell>();

  /** With `only`, it reads just the columns of those fields. */
  constructor(
    readonly source: SourceRow,
    private readonly layout: Layout,
    only?: readonly string[],
  ) {
    const { resource, columns, notation } = layout;
    const names: Record<string, string> = {};
    for (const { field, position } of columns) {
      const cell = source.cells[position];
      if (!field || cell === undefined) continue;
      if (!resource.fields.includes(field)) names[field.name] = this.#plain(cell).trim();
      else if (only && !only.includes(field.name)) continue;
      else if (!isReference(field)) this.parsedCells.set(field, readCell(field, cell, notation));
      else if (unstorable(cell))
        this.parsedCells.set(field, {
          error: t("imports.row.unstorable", { label: field.label, fault: unstorable(cell) ?? "" }),
        });
      else if (!this.parsedCells.has(field)) this.parsedCells.set(field, { ignored: true });
    }
    if (Object.keys(names).length > 0) this.#readNames(names);
  }

  #readNames({ name, firstName = "", lastName = "" }: Partial<Record<string, string>>): void {
    const { resource, columns } = this.layout;
    const header = columns.find(({ field }) => field === fullName)?.header;
    const texts = name === undefined ? [`${firstName} ${lastName}`] : splitName(name, header);
    resource.title.forEach((key, at) => {
      const field = fieldOf(resource, key);
      const error = name && !texts[at] ? t("imports.row.notFullName", { name: quote(name) }) : undefined;
      if (!this.parsedCells.has(field)) this.parsedCells.set(field, error ? { error } : checkValue(field, texts[at]));
    });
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

  /** Whether one column holds what the record has in several fields. */
  get hasFullName(): boolean {
    return this.layout.columns.some(({ field }) => field === fullName);
  }

  /** The cell of one of the columns that Muster keeps for itself. */
  own(name: string): string {
    const column = this.layout.columns.find(({ own }) => own === name);
    return (column && this.source.cells[column.position]?.trim()) ?? "";
  }

  cellOf(field: Field): string {
    const column = this.layout.columns.find((candidate) => candidate.field === field);
    return column ? this.#cell(column) : "";
  }

  /** What the row's cells for a reference say, leaving out the empty ones. */
  mentions(field: Field): string[] {
    return this.#columnsOf(field).flatMap((column) => normalise(field, this.#plain(this.#cell(column))) || []);
  }

  get faults(): ImportNote[] {
    const faults = Array.from(this.parsedCells).flatMap(([field, reading]) =>
      "error" in reading ? this.note(reading.error, field) : [],
    );
    const surplus = this.source.cells.slice(this.layout.columns.length).find((cell) => !isBlank(cell));
    if (surplus === undefined) return faults;
    return [this.note(t("imports.row.surplusCells", { value: quote(surplus) })), ...faults];
  }

  note(message: string, field?: Field): ImportNote {
    const own = field ? this.#columnsOf(field) : [];
    const column = own.find((candidate) => !isBlank(this.#cell(candidate))) ?? own[0];
    return {
      row: this.source.number,
      column: column?.header ?? null,
      value: column ? excerptOf(this.#cell(column)) : null,
      message,
    };
  }

  #plain(cell: string): string {
    return this.layout.notation.isLiteral ? cell : withPlainSpaces(cell);
  }

  #columnsOf(field: Field): SourceColumn[] {
    const { columns, resource } = this.layout;
    const own = columns.filter((column) => column.field === field);
    if (own.length > 0 || !resource.title.includes(field.name)) return own;
    return columns.filter((column) => column.field && !resource.fields.includes(column.field));
  }

  #cell({ position }: SourceColumn): string {
    return this.source.cells[position] ?? "";
  }
}
