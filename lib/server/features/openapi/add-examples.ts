import { installedFormatters, type Formatter, type Output } from "@/lib/formats/base/formatter";
import { cellOf } from "@/lib/formats/tables/cells";
import { narrow } from "@/lib/resources/model/members";
import { writerContext } from "@/lib/server/http/writer-context";
import { yieldIfDue } from "@/lib/yielding";
import type { Example, Examples } from "./example-documents";
import type { Paths } from "./operations";
import type { Schema } from "./record-schemas";

interface Body {
  content?: Record<string, Schema>;
}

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

function written({ write }: Formatter, example: Exclude<Example, { text: string }>): Output | undefined {
  const around = { ...writerContext(), mark: MARK };
  if ("document" in example) return write.document?.(example.document, around);
  if ("occurrences" in example) return write.occurrences?.(example.occurrences, around);
  const { kind, record, ...subject } = example;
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

async function exampleAs(mediaType: string, example: Example, isRequest: boolean): Promise<unknown> {
  if ("text" in example) return example.text;
  const formatter = installedFormatters.find(({ mediaTypes }) => mediaTypes.includes(mediaType));
  if (!formatter) return undefined;
  // A file that is sent is chosen, and one that comes back cannot be shown.
  if (formatter.isBinary) return isRequest ? undefined : `(the bytes of a .${formatter.extension} file)`;
  const output = written(formatter, example);
  if (output === undefined) return undefined;
  const text = (await textOf(output)).replace(/^\ufeff/, "");
  if (mediaType !== "application/json") return text;
  const value = JSON.parse(text) as { items?: unknown };
  return isRequest && "kind" in example && example.kind === "list" ? value.items : value;
}

/** Swagger UI fills in a form from the schemas of its parts, so the part `record` has the example too. */
function asForm(media: Schema, example: Example): Schema {
  if (!("kind" in example) || example.kind !== "record") return media;
  const record = narrow(example.record, example.fields);
  const schema = media.schema as { properties: Record<string, Schema> };
  const properties = { ...schema.properties, record: { ...schema.properties.record, examples: [record] } };
  return { schema: { ...schema, properties }, example: { record } };
}

/** Operations share parts of their description, so this gives a copy. */
async function withExample(body: Body, example: Example | undefined, isRequest = false): Promise<Body> {
  if (!body.content || !example) return body;
  const content: Body["content"] = {};
  for (const [mediaType, media] of Object.entries(body.content)) {
    content[mediaType] =
      mediaType === "multipart/form-data"
        ? asForm(media, example)
        : { ...media, example: await exampleAs(mediaType, example, isRequest) };
  }
  return { ...body, content };
}

/** Gives each request and each answer its example in every media type, as the formatter of that type writes it. */
export async function addExamples(paths: Paths, examples: Examples): Promise<void> {
  const operations = Object.values(paths).flatMap((methods) => Object.values(methods));
  for (const operation of operations) {
    const { request, answer } = examples[String(operation.operationId)] ?? {};
    if (operation.requestBody) operation.requestBody = await withExample(operation.requestBody, request, true);
    const responses = operation.responses as Record<string, Body>;
    for (const [status, response] of Object.entries(responses))
      if (status !== "default") responses[status] = await withExample(response, answer);
    await yieldIfDue();
  }
}
