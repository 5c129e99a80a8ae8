import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import type { Span } from "../base/formatter";

const MOST_RANGES = 500_000;
/** Cells that are merged over columns only help to tell headings, so those past these numbers are let go. */
const MOST_SPANS = { inRow: 100, inAll: 50_000 };

export function positionOf(place: string): number {
  let position = 0;
  for (let at = 0; place.charCodeAt(at) > 64; at++) position = position * 26 + (place.charCodeAt(at) & 31);
  return position - 1;
}

/** A cell that is merged over several rows holds for all of them, though only the first has its value. */
export class MergedCells {
  /** By first row. */
  readonly #ranges = new Map<number, { position: number; lastRow: number }[]>();
  readonly #spans = new Map<number, Span[]>();
  readonly #open = new Map<number, { lastRow: number; text: string | undefined }>();

  /** They are listed after the rows, so the sheet is searched for them first. */
  static async in(sheet: AsyncIterable<string>): Promise<MergedCells> {
    const merged = new MergedCells();
    let [tail, count, spanCount] = ["", 0, 0];
    for await (const chunk of sheet) {
      for (const [, column = "", first, lastColumn = "", last] of (tail + chunk).matchAll(
        /mergeCell ref="([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)"/g,
      )) {
        const [position, firstRow, lastRow] = [positionOf(column), Number(first), Number(last)];
        const spans = merged.#spans.get(firstRow) ?? [];
        if (lastColumn !== column && spans.length < MOST_SPANS.inRow && ++spanCount <= MOST_SPANS.inAll)
          merged.#spans.set(firstRow, [...spans, [position, positionOf(lastColumn)]]);
        if (lastRow <= firstRow || position >= limits.importColumns) continue;
        if (++count > MOST_RANGES)
          throw new Problem(413, message("formats.xlsx.tooManyMerged", { limit: MOST_RANGES }));
        const others = merged.#ranges.get(firstRow) ?? [];
        if (others.length <= limits.importColumns) merged.#ranges.set(firstRow, others.concat({ position, lastRow }));
      }
      tail = chunk.slice(-50);
    }
    return merged;
  }

  spansIn(number: number): Span[] | undefined {
    return this.#spans.get(number);
  }

  /** Takes the rows in order. */
  fill(number: number, cells: (string | undefined)[]): void {
    for (const [position, { lastRow, text }] of this.#open) {
      if (lastRow < number) this.#open.delete(position);
      else if (text && position < cells.length) cells[position] = text;
    }
    for (const { position, lastRow } of this.#ranges.get(number) ?? [])
      this.#open.set(position, { lastRow, text: cells[position] });
  }
}
