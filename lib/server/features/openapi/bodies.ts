// A request or an answer in each of its media types, with the example as the formatter of that type writes it.
import { ANY_OBJECT, FILE, objectOf, TEXT, type Body, type Schema } from "@/lib/contracts/openapi";
import type { Formatter, Output, Writable } from "@/lib/formats/base/formatter";
import { readersOf } from "@/lib/formats/choose-reader";
import { writersOf } from "@/lib/formats/negotiate";
import { cellOf } from "@/lib/formats/tables/cells";
import { narrow } from "@/lib/resources/model/members";
import type { Resource } from "@/lib/resources/model/resource";
import type { RecordExample } from "@/lib/server/core/records/examples";
import type { Takes } from "@/lib/server/http/description";
import { writerContext } from "@/lib/server/http/writer-context";
import { parsedSchema } from "./record-schemas";

/** By media type. */
type Content = Record<string, { schema: Schema; example?: unknown }>;

const FORM = "multipart/form-data";

/** Of no installation, so that an example which is sent in is never taken for an export of a real record. */
const MARK = "m0";

async function textOf(output: Output): Promise<string> {
  if (typeof output === "string") return output;
  let text = "";
  for await (const chunk of output instanceof Promise ? [await output] : output) text += Buffer.from(chunk).toString();
  return text;
}

async function* once<Item>(item: Item): AsyncIterable<Item> {
  yield await Promise.resolve(item);
}

function written({ write }: Formatter, kind: keyof Writable, example: object): Output | undefined {
  const around = { ...writerContext(), mark: MARK };
  if (kind !== "record" && kind !== "list") return write[kind]?.(example as never, around);
  const { record, ...subject } = example as RecordExample;
  const { fields: columns, resource } = subject;
  // A request names its fields. As a plain table it has no musterRef, which belongs to an export.
  if (columns && write.table) {
    const rows = [columns.map((column) => cellOf(record, column))];
    return write.table({ title: resource.plural, columns, batches: once(rows) }, around);
  }
  if (kind === "record") return write.record?.({ ...subject, record }, around);
  const list = { batches: [[record]], total: 1, page: 1, pageSize: 50, nextCursor: null };
  return write.list?.({ ...subject, list }, around);
}

async function contentOf(
  formatters: Formatter[],
  kind: keyof Writable,
  body: Body,
  isRequest: boolean,
): Promise<Content> {
  async function exampleIn(formatter: Formatter): Promise<unknown> {
    if (typeof body.example !== "object") return body.example;
    // A file that is sent is chosen, and one that comes back cannot be shown.
    if (formatter.isBinary) return isRequest ? undefined : `(the bytes of a .${formatter.extension} file)`;
    const output = written(formatter, kind, body.example);
    if (output === undefined) return undefined;
    const text = (await textOf(output)).replace(/^\ufeff/, "");
    if (formatter.mediaTypes[0] !== "application/json") return text;
    const value = JSON.parse(text) as { items?: unknown };
    return isRequest && kind === "list" ? value.items : value;
  }

  const content: Content = {};
  for (const formatter of formatters) {
    const [mediaType] = formatter.mediaTypes;
    const schema = mediaType === "application/json" ? (body.schema ?? ANY_OBJECT) : formatter.isBinary ? FILE : TEXT;
    content[mediaType] = { schema, example: await exampleIn(formatter) };
  }
  return content;
}

const asText = ({ mediaType = "text/plain", example }: Body): Content => ({ [mediaType]: { schema: TEXT, example } });

/** Swagger UI fills in a form from the schemas of its parts, so the part `record` has the example too. */
function asForm(form: Schema, example: RecordExample): Content[string] {
  const record = narrow(example.record, example.fields);
  const parts = form.properties as Record<string, Schema>;
  const properties = { ...parts, record: { ...parts.record, examples: [record] } };
  return { schema: { ...form, properties }, example: { record } };
}

export async function requestContent(takes: Takes, resource?: Resource): Promise<Content> {
  if (takes.mediaType) return asText(takes);
  const { as = "document", parsedBy, form } = takes;
  const body = parsedBy ? { ...takes, schema: parsedSchema(parsedBy, takes.isPartial) } : takes;
  const kind = takes.exampleAs ?? (as === "record" ? as : "document");
  return {
    // A table may always be uploaded. That comes first, so that the explorer offers a file to choose.
    ...(as === "table" && { [FORM]: { schema: objectOf({ file: FILE }) } }),
    ...(await contentOf(readersOf(as, resource), kind, body, true)),
    ...(form && { [FORM]: asForm(form, takes.example as RecordExample) }),
  };
}

export async function answerContent(
  gives: Body,
  { as, resource, isWrite }: { as?: keyof Writable; resource?: Resource | undefined; isWrite: boolean },
): Promise<Content> {
  if (!as) return asText(gives);
  return contentOf(writersOf(as, resource, isWrite), as, gives, false);
}
