// One record a line: `name=Ada Byron | designation=Architect`.
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { memberOf } from "@/lib/resources/model/members";
import type { RecordData } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import type { Formatter, Subject } from "./base/formatter";
import { cellOf, eachRecord, flatColumns } from "./tables/cells";
import { keyedTable, tooMany, type KeyedRecord } from "./tables/keyed-table";
import { onlyOne, typedRecord, type Member } from "./tables/typed-record";
import { decodeFile, decodeText } from "./text/decode";
import { linesOf } from "./text/lines";

const LETTERS: Record<string, string> = { "\n": "n", "\r": "r" };
const LINE_ENDS: Record<string, string> = { n: "\n", r: "\r" };

const escape = (text: string): string => text.replace(/[\\|=\r\n]/g, (special) => `\\${LETTERS[special] ?? special}`);

/** A backslash before anything else stays, as in `DOMAIN\ada`. */
const unescape = (text: string): string =>
  text.replace(/\\([\\|=nr\n])/g, (_, escaped: string) => LINE_ENDS[escaped] ?? escaped).trim();

function splitAt(separator: string, text: string, most = Infinity): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length && parts.length < most; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === separator) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  parts.push(text.slice(start));
  return parts;
}

function membersIn(line: string, number: number): Member[] {
  const pairs = splitAt("|", line).filter((pair) => pair.trim() !== "");
  if (pairs.length > limits.importColumns) throw tooMany("columns");
  return pairs.map((pair) => {
    const [key = ""] = splitAt("=", pair, 1);
    if (key !== pair && key.trim() !== "") return [unescape(key), unescape(pair.slice(key.length + 1))];
    throw new Problem(400, message("formats.pipe.notAPair", { line: number, pair: quote(pair.trim()) }));
  });
}

function endsInEscape(text: string): boolean {
  let start = text.length;
  while (text[start - 1] === "\\") start--;
  return (text.length - start) % 2 === 1;
}

async function* recordsIn(source: AsyncIterable<string>): AsyncIterable<KeyedRecord> {
  let [line, start] = ["", 1];
  for await (const { number, text } of linesOf(source)) {
    if (line === "") start = number;
    line += line === "" ? text : `\n${text}`;
    if (line.length > limits.recordBytes) throw new Problem(413, message("formats.pipe.lineTooLong", { line: start }));
    if (endsInEscape(text)) continue;
    if (line.trim() !== "") yield { number: start, members: membersIn(line, start) };
    line = "";
  }
  if (line !== "") yield { number: start, members: membersIn(line, start) };
}

function lineWriter(subject: Subject): (record: RecordData) => string {
  const columns = flatColumns(subject);
  return (record) =>
    columns
      .filter(({ name }) => memberOf(record, name) !== undefined)
      .map((column) => `${column.name}=${escape(String(cellOf(record, column) ?? ""))}`)
      .join(" | ") + "\n";
}

export const pipe: Formatter = {
  mediaTypes: ["text/pipe"],
  extension: "pipe",
  read: {
    async record(input, resource) {
      const text = await decodeText(input, "nameCharset");
      return typedRecord(resource, (await onlyOne(recordsIn(text))).members);
    },
    async table(input) {
      const detected = { format: "pipe" };
      return keyedTable(detected, recordsIn(await decodeFile(input, detected)));
    },
  },
  write: {
    record: (subject) => lineWriter(subject)(subject.record),
    list: (subject) => eachRecord(subject.list, lineWriter(subject)),
  },
};
