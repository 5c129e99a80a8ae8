import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { isObject, narrow } from "@/lib/resources/model/members";
import type { Formatter, Output, Writable } from "../base/formatter";
import { asListOfOne, eachRecord } from "../tables/cells";
import { keyedTable, type KeyedRecord } from "../tables/keyed-table";
import { onlyOne } from "../tables/typed-record";
import { decodeFile, decodeText } from "../text/decode";
import { linesOf } from "../text/lines";
import { parseJson } from "../text/parse-json";
import { textName } from "../text/text-name";

async function* recordsIn(source: AsyncIterable<string>): AsyncIterable<KeyedRecord> {
  for await (const { number, text } of linesOf(source)) {
    if (text.trim() === "") continue;
    const record = parseJson(text, textName("line", number));
    if (!isObject(record)) throw new Problem(400, message("formats.json.notAnObject", { line: number }));
    yield { number, members: Object.entries(record) };
  }
}

const writeList = ({ list, fields }: Writable["list"]): Output =>
  eachRecord(list, (record) => `${JSON.stringify(narrow(record, fields))}\n`);

export const ndjson: Formatter = {
  mediaTypes: ["application/x-ndjson"],
  extension: "ndjson",
  alsoReads: [".jsonl", "application/ndjson", "application/jsonl"],
  isFile: true,
  read: {
    async record(input) {
      return Object.fromEntries((await onlyOne(recordsIn(await decodeText(input, "sendUtf8")))).members);
    },
    async table(input) {
      const detected = { format: "ndjson" };
      return keyedTable(detected, recordsIn(await decodeFile(input, detected)));
    },
  },
  write: { record: asListOfOne(writeList), list: writeList },
};
