import type { Formatter, Readable, Writable } from "@/lib/formats/base/formatter";
import { readersOf } from "@/lib/formats/choose-reader";
import { writersOf } from "@/lib/formats/negotiate";
import type { Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { PROBLEM } from "./example-documents";
import { ANY_OBJECT, fieldSchemaOf, ID, objectOf, ref, TEXT, type Schema } from "./record-schemas";

export type Paths = Record<string, Record<string, Schema>>;

export const parameter = (
  place: "query" | "header",
  name: string,
  description: string,
  schema: Schema = TEXT,
): Schema => ({
  in: place,
  name,
  description,
  schema,
});

export const PAGING = [parameter("query", "page", "From 1", ID), parameter("query", "pageSize", "At most 1,000", ID)];

export const idIn = (name = "id"): Schema => ({ in: "path", name, required: true, schema: ID });

/** The schema describes the JSON. The other formats say the same in their own way. */
function contentOf(formatters: Formatter[], schema: Schema | undefined): Schema {
  const entries = formatters.map(({ mediaTypes: [mediaType], isBinary }) => {
    const plain = isBinary ? { type: "string", format: "binary" } : TEXT;
    return [mediaType, { schema: (mediaType === "application/json" ? schema : undefined) ?? plain }] as const;
  });
  return Object.fromEntries(entries);
}

export const takes = (
  kind: keyof Readable,
  schema?: Schema,
  resource?: Resource,
): { required: true; content: Schema } => ({
  required: true,
  content: contentOf(readersOf(kind, resource), schema),
});

export const gives = (kind: keyof Writable, description: string, schema: Schema, resource?: Resource): Schema => ({
  description,
  content: contentOf(writersOf(kind, resource), schema),
});

export const DONE = { 204: { description: "Done" } };

export function operation(operationId: string, summary: string, responses: Schema, more: Schema = {}): Schema {
  const problem = {
    description: "A problem",
    content: { "application/problem+json": { schema: ref("Problem"), example: PROBLEM } },
  };
  return { operationId, summary, ...more, responses: { ...responses, default: problem } };
}

export function tagged(tag: string, paths: Paths): Paths {
  for (const methods of Object.values(paths)) for (const each of Object.values(methods)) each.tags = [tag];
  return paths;
}

export const ONE = { parameters: [idIn()] };

export const answer = (description: string, schema: Schema = ANY_OBJECT): Schema => ({
  200: gives("document", description, schema),
});

export const bodyOf = (fields: readonly Field[], { isPartial = false } = {}): Schema => ({
  requestBody: takes(
    "document",
    objectOf(Object.fromEntries(fields.map((f) => [f.name + (f.required && !isPartial ? "" : "?"), fieldSchemaOf(f)]))),
  ),
});
