// Reads versions 2.1, 3.0 and 4.0 as phones and mail programs write them.
import iconv from "iconv-lite";
import { limits } from "@/lib/resources/limits";
import { Problem } from "@/lib/resources/problem";
import type { Input, Table } from "../formatter";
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

/** A line may be folded inside a character, so folds are taken out of the bytes before those are decoded. */
async function* withoutFoldsInCharacters(bytes: Input["bytes"]): AsyncIterable<Uint8Array> {
  let held = "";
  for await (const chunk of bytes) {
    const text = (held + Buffer.from(chunk).toString("latin1")).replace(
      /([\x80-\xff])\r{0,2}\n[ \t](?=[\x80-\xbf])/g,
      "$1",
    );
    held = text.slice(-5);
    yield Buffer.from(text.slice(0, -5), "latin1");
  }
  yield Buffer.from(held, "latin1");
}

async function* unfolded(lines: AsyncIterable<Line>): AsyncIterable<Line> {
  let open: { number: number; pieces: string[]; size: number; isQuotedPrintable: boolean } | undefined;
  let keepsSpace = false;
  for await (const { number, text } of lines) {
    const last = open?.pieces.at(-1) ?? "";
    if (open?.isQuotedPrintable && last.endsWith("=")) open.pieces.splice(-1, 1, last.slice(0, -1), text);
    else if (open && /^[ \t]/.test(text)) open.pieces.push(keepsSpace ? text : text.slice(1));
    else {
      if (open) yield { number: open.number, text: open.pieces.join("") };
      // Version 2.1 folds at a space that belongs to the text.
      if (/^VERSION:/i.test(text)) keepsSpace = text.includes("2.1");
      open = { number, pieces: [text], size: 0, isQuotedPrintable: /^[^:]*QUOTED-PRINTABLE/i.test(text) };
    }
    if ((open.size += text.length + 1) > LONGEST_PROPERTY) throw new Problem(413, `Line ${open.number} is too long.`);
  }
  if (open) yield { number: open.number, text: open.pieces.join("") };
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
  for await (const { number, text: line } of unfolded(linesOf(text, LONGEST_PROPERTY))) {
    const [, key = "", parameters = "", start = ""] = CONTENT_LINE.exec(line.slice(0, LONGEST_HEAD)) ?? [];
    const [name, value] = [key.toUpperCase(), start + line.slice(LONGEST_HEAD)];
    if (name === "BEGIN" && !card && /^vcard/i.test(value)) card = [];
    else if (!card && line.trim() !== "")
      throw new Problem(400, `Line ${number} should be BEGIN:VCARD. This is no vCard file.`);
    else if (name === "BEGIN") throw new Problem(400, `Line ${number} begins a card before the last one has ended.`);
    else if (name === "END" && card) {
      yield card;
      card = undefined;
    } else if (card && name) {
      const isBinary = ["PHOTO", "LOGO", "SOUND", "KEY"].includes(name);
      const decoded = /QUOTED-PRINTABLE/i.test(parameters) ? fromQuotedPrintable(value, parameters) : value;
      if (card.push({ name, parameters, value: isBinary ? "…" : decoded }) > limits.importColumns) {
        throw new Problem(413, `The card at line ${number} has too many properties.`);
      }
    }
  }
  if (card) throw new Problem(400, "The last card has no END:VCARD. The file may have been cut off.");
}

export async function parseCards(input: Input, detected: Table["detected"]): Promise<AsyncIterable<Property[]>> {
  return cardsOf(await decodeFile({ ...input, bytes: withoutFoldsInCharacters(input.bytes) }, detected));
}
