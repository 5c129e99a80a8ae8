import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";

const MOST_STRINGS = 20 * limits.importRows;

/** A workbook's texts, which its cells name by number. They are kept as bytes, since millions of strings fill the heap. */
export class SharedStrings {
  #bytes = Buffer.allocUnsafe(65_536);
  /** String n lies from `#starts[n]` up to `#starts[n + 1]`. */
  #starts = new Uint32Array(1_024);
  #count = 0;

  add(text: string): void {
    const start = this.#starts[this.#count] ?? 0;
    const end = start + Buffer.byteLength(text);
    if (++this.#count > MOST_STRINGS || end > limits.importBytes)
      throw new Problem(413, message("formats.xlsx.tooMuchText", { megabytes: limits.importBytes / MEGABYTE }));
    if (end > this.#bytes.length) {
      const larger = Buffer.allocUnsafe(Math.min(4 * end, limits.importBytes));
      this.#bytes.copy(larger);
      this.#bytes = larger;
    }
    if (this.#count === this.#starts.length) {
      const larger = new Uint32Array(4 * this.#count);
      larger.set(this.#starts);
      this.#starts = larger;
    }
    this.#bytes.write(text, start);
    this.#starts[this.#count] = end;
  }

  /** Empty for a number that names none. */
  at(number: number): string {
    const [start, end] = [this.#starts[number], this.#starts[number + 1]];
    return start === undefined || number >= this.#count ? "" : this.#bytes.toString("utf8", start, end);
  }
}
