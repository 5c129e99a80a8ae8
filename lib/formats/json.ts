import { limits } from "@/lib/resources/limits";
import { narrow } from "@/lib/resources/members";
import { Problem } from "@/lib/resources/problem";
import type { RecordData, Resource } from "@/lib/resources/resource";
import type { Formatter, Input, Output, Table, Writable } from "./formatter";
import { documentTable, listsIn, tooMany } from "./keyed-table";
import { decodeFile, decodeText } from "./text/decode";
import { JsonScanner, parseJson } from "./text/json-scanner";

export async function readJson(input: Input): Promise<unknown> {
  let text = "";
  for await (const chunk of await decodeText(input, "Send JSON as UTF-8.")) text += chunk;
  return parseJson(text, "The body");
}

/** Parses the objects of each list one at a time. What is left around them is parsed last, with a 0 for each. */
async function* listsOf(text: AsyncIterable<string>): AsyncIterable<object[][]> {
  const scanner = new JsonScanner();
  const lists: object[][] = [];
  let [frame, count] = ["", 0];
  let item: { text: string; depth: number } | undefined;
  for await (const chunk of text) {
    let from = 0;
    const takeUpTo = (end: number): void => {
      if (item) item.text += chunk.slice(from, end);
      else frame += chunk.slice(from, end);
      from = end;
    };
    scanner.scan(chunk, (bracket, at) => {
      if (!item && bracket === "[" && lists.length < limits.importColumns) lists.push([]);
      else if (!item && bracket === "{" && scanner.open.at(-1) === "[") {
        takeUpTo(at);
        item = { text: "", depth: scanner.open.length };
      } else if (item?.depth === scanner.open.length) {
        takeUpTo(at + 1);
        if (++count > limits.importRows) throw tooMany("rows");
        lists.at(-1)?.push(parseJson(item.text, `Record ${count}`) as object);
        [frame, item] = [`${frame} 0`, undefined];
      }
    });
    takeUpTo(chunk.length);
    if ((item?.text.length ?? frame.length / 32) > limits.recordBytes) {
      throw new Problem(413, `Record ${count + 1} is larger than the limit of 1 MB.`);
    }
    yield lists;
  }
  if (item) throw new Problem(400, `The file is not valid JSON: it ends inside record ${count + 1}.`);
  if (/\}\s*\n\s*\{/.test(frame)) throw new Problem(400, "The file has one JSON value a line. Name it .ndjson.");
  yield [...lists, ...listsIn(parseJson(frame, "The file"))];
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
    yield pending + separator + JSON.stringify(batch.map((record) => narrow(record, fields))).slice(1, -1);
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

export const json: Formatter = {
  mediaTypes: ["application/json"],
  extension: "json",
  problemType: "application/problem+json",
  read: { document: readJson, record: readJson, table: readTable },
  write: {
    record: ({ record, fields }) => JSON.stringify(narrow(record, fields)),
    list: writeList,
    document: (document) => JSON.stringify(document),
    occurrences: (list) => JSON.stringify(list),
    problem: (problem) => JSON.stringify(problem),
  },
};
