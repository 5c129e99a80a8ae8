import type { TableRow } from "@/lib/formats/formatter";
import { readDate, type DateOrder } from "@/lib/resources/dates";
import { isReference, type Field, type Values } from "@/lib/resources/field";
import type { ImportNote } from "@/lib/resources/import-report";
import { checkValue, fromText, MEANS_NONE, normalise } from "@/lib/resources/schema";
import { unstorable } from "@/lib/resources/storable";
import { quote } from "@/lib/resources/wording";
import type { SourceColumn } from "./match-headers";
import { isBlank } from "./read-sheet";

/** One row of a file on its way to becoming an edit. */
export class ImportRow {
  /** The valid values of the fields that are not references. */
  readonly values: Values = {};
  /** The record that the row updates, or a negative id for the one it creates. */
  id: number;
  errors: ImportNote[] | undefined;

  constructor(
    private readonly source: TableRow,
    private readonly columns: readonly SourceColumn[],
    dateOrder: DateOrder,
  ) {
    this.id = -source.number;
    const surplus = source.cells.slice(columns.length).find((cell) => !isBlank(cell));
    if (surplus !== undefined) this.reject(`The row has more cells than the header, starting with ${quote(surplus)}.`);
    for (const column of columns) if (column.field && this.reaches(column)) this.#read(column, column.field, dateOrder);
  }

  get number(): number {
    return this.source.number;
  }

  /** A row that ends early says nothing about the columns after its end. */
  reaches({ position }: SourceColumn): boolean {
    return this.source.cells[position] !== undefined;
  }

  /** What the row's cells for a reference say, leaving out the empty ones. */
  mentions(field: Field): string[] {
    return this.columns.flatMap((column) => (column.field === field && normalise(field, this.#cell(column))) || []);
  }

  note(message: string, field?: Field): ImportNote {
    const own = this.columns.filter((column) => field && column.field === field);
    const column = own.find((candidate) => !isBlank(this.#cell(candidate))) ?? own[0];
    return { row: this.number, column: column?.header ?? null, value: column ? this.#cell(column) : null, message };
  }

  reject(message: string, field?: Field): void {
    (this.errors ??= []).push(this.note(message, field));
  }

  #cell({ position }: SourceColumn): string {
    return this.source.cells[position] ?? "";
  }

  #read(column: SourceColumn, field: Field, dateOrder: DateOrder): void {
    // Otherwise every `n/a` in a column of numbers would stand for one and the same person.
    const isNoKey = field.unique && !field.required && MEANS_NONE.test(this.#cell(column).trim());
    const cell = isNoKey ? "" : this.#cell(column);
    if (isReference(field)) {
      const fault = unstorable(cell);
      if (fault) this.reject(`The ${field.label} field ${fault}.`, field);
      return;
    }
    const text = field.type === "date" && normalise(field, cell) ? readDate(cell, dateOrder) : cell;
    if (text === undefined) return this.reject(`${quote(cell.trim())} is not a date. Write it as YYYY-MM-DD.`, field);
    const result = checkValue(field, fromText(field, text));
    if ("value" in result) this.values[field.name] = result.value;
    else this.reject(result.error, field);
  }
}
