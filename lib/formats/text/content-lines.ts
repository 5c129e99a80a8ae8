// What vCard and iCalendar have in common.
import type { Input } from "../base/formatter";
import { inSmallChunks } from "./decode";

const LONGEST_LINE = 75;

/** A value has one kind of line end, and no control characters but the tab. */
export const escapeValue = (text: string): string =>
  text
    .replace(/[\\,;]/g, "\\$&")
    .replace(/\r\n?|\n/g, "\\n")
    // eslint-disable-next-line no-control-regex
    .replace(/[\x00-\x08\x0b-\x1f\x7f]/g, "\ufffd");

/** Lines are folded by octets, but never inside a character. */
export function foldLine(line: string): string {
  if (Buffer.byteLength(line) <= LONGEST_LINE) return `${line}\r\n`;
  const [bytes, pieces] = [Buffer.from(line), [] as string[]];
  for (let start = 0, end = LONGEST_LINE; start < bytes.length; start = end, end += LONGEST_LINE - 1) {
    while (((bytes[end] ?? 0) & 0xc0) === 0x80) end--;
    pieces.push(bytes.toString("utf8", start, end));
  }
  return `${pieces.join("\r\n ")}\r\n`;
}

/** Takes out what `fold` matches, which is at most five characters and may lie across two pieces. */
export async function* withoutFolds(pieces: AsyncIterable<string>, fold: RegExp): AsyncIterable<string> {
  let held = "";
  for await (const piece of pieces) {
    const text = (held + piece).replace(fold, "");
    held = text.slice(-5);
    yield text.slice(0, -5);
  }
  yield held;
}

/** A line may be folded inside a character, so such folds are taken out of the bytes before those are decoded. */
export async function* bytesWithoutFolds(bytes: Input["bytes"], fold: RegExp): AsyncIterable<Uint8Array> {
  async function* pieces(): AsyncIterable<string> {
    for await (const chunk of inSmallChunks(bytes)) yield Buffer.from(chunk).toString("latin1");
  }
  for await (const piece of withoutFolds(pieces(), fold)) yield Buffer.from(piece, "latin1");
}
