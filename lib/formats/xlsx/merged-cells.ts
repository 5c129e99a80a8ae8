import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";

const MOST_RANGES = 500_000;

export function positionOf(place: string): number {
  let position = 0;
  for (let at = 0; place.charCodeAt(at) > 64; at++) position = position * 26 + (place.charCodeAt(at) & 31);
  return position - 1;
}

/** A cell that is merged over several rows holds for all of them, though only the first has its value. */
export class MergedCells {
  /** By first row. */
  readonly #ranges = new Map<number, { position: number; lastRow: number }[]>();
  readonly #open = new Map<number, { lastRow: number; text: string | undefined }>();

  /** They are listed after the rows, so the sheet is searched for them first. */
  static async in(sheet: AsyncIterable<string>): Promise<MergedCells> {
    const merged = new MergedCells();
    let [tail, count] = ["", 0];
    for await (const chunk of sheet) {
      for (const [, column = "", first, last] of (tail + chunk).matchAll(
        /mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)"/g,
      )) {
        const [position, firstRow, lastRow] = [positionOf(column), Number(first), Number(last)];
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
