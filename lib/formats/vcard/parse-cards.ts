// Reads versions 2.1, 3.0 and 4.0 as phones and mail programs write them.
import iconv from "iconv-lite";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import type { Input, Table } from "../base/formatter";
import { bytesWithoutFolds } from "../text/content-lines";
import { decodeFile } from "../text/decode";
import { linesOf, type Line } from "../text/lines";

export interface Property {
  /** In capitals, without its group. */
  name: string;
  parameters: string;
  /** Decoded, but with its backslashes. */
  value: string;
}

const CONTENT_LINE = /^(?:[\w-]+\.)?([\w-]+)((?:;(?:"[^"]*"|[^:";])*)*):([^]*)$/;
const LONGEST_PROPERTY = 2 * limits.photoBytes;
const LONGEST_HEAD = 2_000;
const FOLD_IN_CHARACTER = /(?<=[\x80-\xff])\r{0,2}\n[ \t](?=[\x80-\xbf])/g;

/** Of a property that is longer than a card may be, such as a photo, only the first and last line are kept. */
async function* unfolded(lines: AsyncIterable<Line>): AsyncIterable<Line & { size: number }> {
  let open: { number: number; pieces: string[]; size: number; isQuotedPrintable: boolean } | undefined;
  let keepsSpace = false;
  for await (const { number, text } of lines) {
    const last = open?.pieces.at(-1) ?? "";
    if (open?.isQuotedPrintable && last.endsWith("=")) open.pieces.splice(-1, 1, last.slice(0, -1), text);
    else if (open && /^[ \t]/.test(text)) open.pieces.push(keepsSpace ? text : text.slice(1));
    else {
      if (open) yield { number: open.number, text: open.pieces.join(""), size: open.size };
      // Version 2.1 folds at a space that belongs to the text.
      if (/^VERSION:/i.test(text)) keepsSpace = text.includes("2.1");
      open = { number, pieces: [text], size: 0, isQuotedPrintable: /^[^:]*QUOTED-PRINTABLE/i.test(text) };
    }
    if (open.size > limits.recordBytes) open.pieces = [open.pieces[0] ?? "", open.pieces.at(-1) ?? ""];
    if ((open.size += text.length + 1) > LONGEST_PROPERTY)
      throw new Problem(413, message("formats.vcard.lineTooLong", { line: open.number }));
  }
  if (open) yield { number: open.number, text: open.pieces.join(""), size: open.size };
}

/** Bytes that do not fit the charset become U+FFFD, which the import points out. */
function fromQuotedPrintable(value: string, parameters: string): string {
  const charset = /CHARSET=([\w-]+)/i.exec(parameters)?.[1];
  const bytes = Buffer.from(
    Buffer.from(value)
      .toString("latin1")
      .replace(/=([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))),
    "latin1",
  );
  const text = iconv.decode(bytes, charset && iconv.encodingExists(charset) ? charset : "utf-8");
  return !charset && text.includes("\ufffd") ? iconv.decode(bytes, "windows-1252") : text;
}

async function* cardsOf(text: AsyncIterable<string>): AsyncIterable<Property[]> {
  let card: Property[] | undefined;
  let cardSize = 0;
  for await (const { number, text: line, size } of unfolded(linesOf(text, LONGEST_PROPERTY))) {
    const [, key = "", parameters = "", start = ""] = CONTENT_LINE.exec(line.slice(0, LONGEST_HEAD)) ?? [];
    const [name, value] = [key.toUpperCase(), start + line.slice(LONGEST_HEAD)];
    if (name === "BEGIN" && !card && /^vcard/i.test(value)) [card, cardSize] = [[], 0];
    else if (!card && line.trim() !== "") throw new Problem(400, message("formats.vcard.notVcard", { line: number }));
    else if (name === "BEGIN") throw new Problem(400, message("formats.vcard.nestedCard", { line: number }));
    else if (name === "END" && card) {
      yield card;
      card = undefined;
    } else if (card && name) {
      const isBinary = ["PHOTO", "LOGO", "SOUND", "KEY"].includes(name);
      if (!isBinary && (cardSize += size) > limits.recordBytes)
        throw new Problem(413, message("formats.vcard.cardTooLarge", { line: number }));
      const decoded = isBinary
        ? "…"
        : /QUOTED-PRINTABLE/i.test(parameters)
          ? fromQuotedPrintable(value, parameters)
          : value;
      if (card.push({ name, parameters, value: decoded }) > limits.importColumns) {
        throw new Problem(413, message("formats.vcard.tooManyProperties", { line: number }));
      }
    }
  }
  if (card) throw new Problem(400, message("formats.vcard.cutOff"));
}

export async function parseCards(input: Input, detected: Table["detected"]): Promise<AsyncIterable<Property[]>> {
  return cardsOf(await decodeFile({ ...input, bytes: bytesWithoutFolds(input.bytes, FOLD_IN_CHARACTER) }, detected));
}
