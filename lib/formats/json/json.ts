import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { narrow } from "@/lib/resources/model/members";
import type { RecordData, Resource } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import { joinYielding } from "@/lib/yielding";
import type { Formatter, Input, Output, Table, Writable } from "../base/formatter";
import { documentTable, fileTally, listsIn, LONG_LIST, tooMany } from "../tables/keyed-table";
import { decodeFile, decodeText, inSmallPieces } from "../text/decode";
import { JsonScanner } from "../text/json-scanner";
import { parseJson, parseJsonInSlices } from "../text/parse-json";
import { textName } from "../text/text-name";

export async function readJson(input: Input): Promise<unknown> {
  return parseJsonInSlices(await decodeText(input, "sendUtf8"), textName("body"), input.mostValues);
}

/** Parses the objects of each list one at a time. What is left around them is parsed last, with a 0 for each. */
async function* listsOf(text: AsyncIterable<string>): AsyncIterable<object[][]> {
  const [scanner, tally] = [new JsonScanner(), fileTally()];
  const lists: object[][] = [];
  let [frame, count, countBefore] = ["", 0, 0];
  let item: { text: string; depth: number; values: number } | undefined;
  for await (const chunk of text) {
    let from = 0;
    const takeUpTo = (end: number): void => {
      if (item) item.text += chunk.slice(from, end);
      else frame += chunk.slice(from, end);
      from = end;
    };
    scanner.scan(chunk, (bracket, at) => {
      if (bracket === ",") return;
      if (!item && bracket === "[" && lists.length < limits.importColumns) {
        lists.push([]);
        countBefore = count;
      } else if (!item && bracket === "{" && scanner.open.at(-1) === "[") {
        takeUpTo(at);
        item = { text: "", depth: scanner.open.length, values: scanner.values };
      } else if (item?.depth === scanner.open.length) {
        takeUpTo(at + 1);
        if (++count > limits.importRows) throw tooMany("rows");
        if (count - countBefore <= LONG_LIST) tally.add(scanner.values - item.values, item.text.length);
        lists.at(-1)?.push(parseJson(item.text, textName("record", count)) as object);
        [frame, item] = [`${frame} 0`, undefined];
      }
    });
    takeUpTo(chunk.length);
    if ((item?.text.length ?? frame.length / 32) > limits.recordBytes) {
      throw new Problem(413, message("formats.json.recordTooLarge", { record: count + 1 }));
    }
    yield lists;
  }
  if (item) throw new Problem(400, message("formats.json.cutOff", { record: count + 1 }));
  if (/\}[^\S\n]*\n\s*\{/.test(frame)) throw new Problem(400, message("formats.json.isNdjson"));
  yield [...lists, ...listsIn(await parseJsonInSlices(inSmallPieces(frame), textName("file")))];
}

async function readTable(input: Input, resource: Resource): Promise<Table> {
  const detected = { format: "json" };
  const text = await decodeFile(input, detected);
  return documentTable(detected, resource, listsOf(text));
}

/** The closing members come last, so a list that was cut off is not valid JSON. */
async function* streamList({ list: { batches, ...paging }, fields }: Writable["list"]): AsyncIterable<string> {
  let pending = '{"items":[';
  let separator = "";
  for await (const batch of batches) {
    if (batch.length === 0) continue;
    yield pending + separator;
    yield* joinYielding(batch, (record) => JSON.stringify(narrow(record, fields)), ",");
    [pending, separator] = ["", ","];
  }
  yield `${pending}],${JSON.stringify(paging).slice(1)}`;
}

function writeList(subject: Writable["list"]): Output {
  const { batches, ...paging } = subject.list;
  if (!Array.isArray(batches)) return streamList(subject);
  return JSON.stringify({
    items: (batches as RecordData[][]).flat().map((record) => narrow(record, subject.fields)),
    ...paging,
  });
}

/** An object whose last member is a long list. */
export async function* streamObject(members: object, name: string, list: readonly unknown[]): AsyncIterable<string> {
  yield JSON.stringify({ ...members, [name]: [] }).slice(0, -2);
  yield* joinYielding(list, (item) => JSON.stringify(item), ",");
  yield "]}";
}

function writeDocument(document: object): Output {
  const { items, ...others } = document as { items?: unknown };
  const isLong = Array.isArray(items) && items.length > limits.pageSize;
  return isLong ? streamObject(others, "items", items) : JSON.stringify(document);
}

export const json: Formatter = {
  mediaTypes: ["application/json"],
  extension: "json",
  problemType: "application/problem+json",
  read: { document: readJson, record: readJson, table: readTable },
  write: {
    record: ({ record, fields }) => JSON.stringify(narrow(record, fields)),
    list: writeList,
    document: writeDocument,
    occurrences: ({ items, ...others }) => streamObject(others, "items", items),
    problem: (problem) => JSON.stringify(problem),
  },
};
