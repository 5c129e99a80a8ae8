import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { isObject, narrow } from "@/lib/resources/model/members";
import type { Resource } from "@/lib/resources/model/resource";
import { joinYielding } from "@/lib/yielding";
import type { Formatter, Input, Table, Writable } from "../base/formatter";
import { eachRecord } from "../tables/cells";
import { documentTable } from "../tables/keyed-table";
import { typedRecord } from "../tables/typed-record";
import { decodeFile, decodeText, lookAhead } from "../text/decode";
import { DECLARATION, escapeName, escapeText } from "./escape";
import { listsOf, readTree } from "./tree";

/** `itemName` is the element of each item of a list. */
function content(value: unknown, itemName: string): string {
  if (Array.isArray(value)) return value.map((item) => element(itemName, item, itemName)).join("");
  if (!isObject(value)) return escapeText(String(value));
  let members = "";
  for (const [name, member] of Object.entries(value)) members += element(escapeName(name), member, itemName);
  return members;
}

function element(name: string, value: unknown, itemName = "item"): string {
  if (value === undefined) return "";
  return value === null ? `<${name} nil="true"/>` : `<${name}>${content(value, itemName)}</${name}>`;
}

async function* writeList({ list, fields }: Writable["list"]): AsyncIterable<string> {
  const { total, page, pageSize, nextCursor } = list;
  yield `${DECLARATION}<Response><items>`;
  yield* eachRecord(list, (record) => element("item", narrow(record, fields)));
  yield `</items>${content({ total, page, pageSize, nextCursor }, "item")}</Response>\n`;
}

async function* writeOccurrences({ items, warnings }: Writable["occurrences"]): AsyncIterable<string> {
  yield `${DECLARATION}<Response><items>`;
  yield* joinYielding(items, (item) => element("item", item));
  yield `</items>${element("warnings", warnings)}</Response>\n`;
}

const writeDocument = (document: object): string => `${DECLARATION}${element("Response", document)}\n`;

/** RFC 7303: the declaration names the encoding only where no byte-order mark or `charset` does. */
async function withDeclaredCharset(input: Input): Promise<Input> {
  const { head, whole } = await lookAhead(input.bytes, (chunks) => Buffer.concat(chunks).length >= 200);
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w.:-]+)/.exec(Buffer.concat(head).toString("latin1", 0, 200))?.[1];
  // What could be read here byte by byte is no UTF-16, whatever it says.
  return { bytes: whole, charset: input.charset ?? (/^utf-?(8|16)/i.test(declared ?? "") ? undefined : declared) };
}

export const xmlText = async (input: Input): Promise<AsyncIterable<string>> =>
  decodeText(await withDeclaredCharset(input), "declareEncoding");

async function readRecord(input: Input, resource: Resource): Promise<object> {
  const root = await readTree(await xmlText(input), input.mostValues);
  if (typeof root === "string" && root.trim() !== "") throw new Problem(422, message("formats.xml.notElements"));
  return typedRecord(resource, isObject(root) ? Object.entries(root) : [], { isFlat: false });
}

async function readTable(input: Input, resource: Resource): Promise<Table> {
  const detected = { format: "xml" };
  const text = await decodeFile(await withDeclaredCharset(input), detected);
  return documentTable(detected, resource, listsOf(text));
}

export const xml: Formatter = {
  mediaTypes: ["application/xml", "text/xml"],
  extension: "xml",
  signature: /^<\?xml/,
  problemType: "application/problem+xml",
  read: { record: readRecord, table: readTable },
  write: {
    record: ({ record, fields }) => writeDocument(narrow(record, fields)),
    list: writeList,
    document: writeDocument,
    occurrences: writeOccurrences,
    // Appendix B of RFC 9457.
    problem: (problem) => `${DECLARATION}<problem xmlns="urn:ietf:rfc:7807">${content(problem, "i")}</problem>\n`,
  },
};
