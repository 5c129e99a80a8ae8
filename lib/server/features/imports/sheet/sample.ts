import type { TableRow } from "@/lib/formats/base/formatter";
import { isEmptyMark, isFormulaError, withPlainSpaces } from "@/lib/resources/schemas/read-cell";
import type { SourceColumn } from "./source-column";
import { isBlank } from "./upload";

const VALUES_JUDGED = 200;
/** A longer value says no more about its column than its start does. */
const LONGEST_VALUE = 300;

type Place = Pick<SourceColumn, "position">;

export const filledCount = ({ cells }: TableRow): number =>
  cells.reduce((sum, cell) => sum + Number(!isBlank(cell)), 0);

/** Empty where the cell says nothing. */
export function valueIn({ cells }: TableRow, { position }: Place): string {
  const text = withPlainSpaces(cells[position]?.slice(0, LONGEST_VALUE) ?? "").trim();
  return isEmptyMark(text) || isFormulaError(text) ? "" : text;
}

export const shareOf = <Item>(items: readonly Item[], holds: (item: Item) => unknown): number =>
  items.length === 0 ? 0 : items.filter(holds).length / items.length;

/** The first and the last rows of a file, by which its columns are judged. */
export class Sample {
  /** Without those that have a single cell among fuller ones, which are mostly headings and footers. */
  readonly rows: TableRow[];
  /** Whether a row with a single cell stands out. */
  readonly hasFullRows: boolean;
  readonly #filled = new Map<number, TableRow[]>();

  constructor(readonly allRows: TableRow[]) {
    const fuller = allRows.filter((row) => filledCount(row) > 1);
    this.hasFullRows = fuller.length > 0 && fuller.length >= allRows.length / 3;
    this.rows = this.hasFullRows ? fuller : allRows;
  }

  /** Some of the rows that have a value in the column, from all over the sample. */
  rowsWith(column: Place): TableRow[] {
    let rows = this.#filled.get(column.position);
    if (!rows) {
      const filled = this.rows.filter(({ cells }) => !isBlank(cells[column.position]));
      const step = Math.ceil(filled.length / VALUES_JUDGED);
      rows = filled.filter((row, at) => at % step === 0 && valueIn(row, column) !== "");
      this.#filled.set(column.position, rows);
    }
    return rows;
  }

  valuesOf(column: Place): string[] {
    return this.rowsWith(column).map((row) => valueIn(row, column));
  }

  /** The two values of each row that has both. */
  pairsOf(one: Place, other: Place): [string, string][] {
    return this.rowsWith(one).flatMap((row) => {
      const beside = valueIn(row, other);
      return beside === "" ? [] : [[valueIn(row, one), beside]];
    });
  }

  /** Whether hardly a value comes twice. */
  isDistinct(column: Place): boolean {
    const values = this.valuesOf(column);
    return new Set(values).size >= values.length * 0.75;
  }
}
