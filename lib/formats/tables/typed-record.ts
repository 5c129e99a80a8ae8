// Formats other than JSON have only text, and keys as people write them. The declaration says what is meant.
import * as z from "zod";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { fieldCalled } from "@/lib/resources/headers/fit";
import { columnsOf } from "@/lib/resources/model/columns";
import { CUSTOM, displayKey, type Field } from "@/lib/resources/model/field";
import { simplify } from "@/lib/resources/model/field-names";
import { isObject } from "@/lib/resources/model/members";
import { MUSTER_REF } from "@/lib/resources/model/muster-ref";
import type { Resource } from "@/lib/resources/model/resource";
import { fromText } from "@/lib/resources/schemas/schema";
import type { Table, TableRow } from "../base/formatter";
import { parseJson } from "../text/parse-json";
import { textName } from "../text/text-name";
import { withoutLabels } from "./headings";

type Shape = z.core.JSONSchema.JSONSchema;
export type Member = readonly [key: string, value: unknown];

const isBlank = (value: unknown): boolean => typeof value === "string" && value.trim() === "";
const asShape = (shape: unknown): Shape => (isObject(shape) ? shape : {});

/** XML has a list as an element of `<item>` elements, and an empty list or object as an empty element. */
function shaped(value: unknown, shape: Shape): unknown {
  if (shape.type === "integer") return typeof value === "string" && /^\s*\d+\s*$/.test(value) ? Number(value) : value;
  if (shape.type === "array") {
    const items = isBlank(value) ? [] : isObject(value) ? Object.values(value).flat() : value;
    return Array.isArray(items) ? items.map((item) => shaped(item, asShape(shape.items))) : items;
  }
  if (shape.type !== "object") return value;
  if (!isObject(value)) return isBlank(value) ? {} : value;
  const members = Object.entries(value).map(([key, member]): Member => {
    const known = Object.entries(shape.properties ?? {}).find(([name]) => name.toLowerCase() === key.toLowerCase());
    return [known?.[0] ?? key, shaped(member, asShape(known?.[1] ?? shape.additionalProperties))];
  });
  return Object.fromEntries(members);
}

/** In a flat format a structure is JSON. Text that is not is left for the field's schema to refuse. */
function parsedCell(text: string): unknown {
  try {
    return isBlank(text) ? null : parseJson(text, textName("cell"));
  } catch {
    return text;
  }
}

function typedValue(field: Field, value: unknown, isFlat: boolean): unknown {
  if (field.type !== "structure") return typeof value === "string" ? fromText(field, value) : value;
  if (isFlat) return typeof value === "string" ? parsedCell(value) : value;
  return shaped(value, z.toJSONSchema(field.schema, { io: "input" }));
}

/** A key that fits no field is passed on, so that the error names it as it was written. */
export function typedRecord(resource: Resource, members: readonly Member[], { isFlat = true } = {}): object {
  const columns = columnsOf(resource);
  const simpleNames = columns.map(({ name }) => simplify(name));
  const record = new Map<string, unknown>();
  const unfolded = members.flatMap(([key, value]): Member[] => {
    if (simplify(key) !== "custom" || !resource.takesCustomFields) return [[key, value]];
    if (isObject(value)) return Object.entries(value).map(([name, member]) => [CUSTOM + name, member]);
    return value === null || isBlank(value) ? [] : [[key, value]];
  });
  for (const [key, value] of unfolded.filter(([key]) => simplify(key) !== simplify(MUSTER_REF))) {
    const column = columns.find(({ name }) => name === key) ?? columns[simpleNames.indexOf(simplify(key))];
    const field = column
      ? column.field
      : (resource.fields.find((f) => f.name === key.toLowerCase()) ?? fieldCalled(resource, key));
    const name = column?.name ?? (field ? displayKey(field) : key);
    if (record.has(name))
      throw fieldProblem(422, [[name, message("formats.record.fieldTwice", { name: quote(name) })]]);
    if (name === "version") record.set(name, isBlank(value) ? null : shaped(value, { type: "integer" }));
    else record.set(name, name === field?.name ? typedValue(field, value, isFlat) : value);
  }
  return Object.fromEntries(record);
}

export async function onlyOne<Item>(items: AsyncIterable<Item> | Iterable<Item>): Promise<Item> {
  const found: Item[] = [];
  for await (const item of items) {
    if (found.push(item) > 1) throw new Problem(422, message("formats.record.several"));
  }
  if (found[0] === undefined) throw new Problem(400, message("formats.record.missing"));
  return found[0];
}

const membersOf = (header: TableRow["cells"], cells: TableRow["cells"]): Member[] =>
  cells.flatMap((cell, at): Member[] => (header[at] || cell ? [[header[at] || `Column ${at + 1}`, cell ?? ""]] : []));

async function* recordsIn({ rows }: Table): AsyncIterable<Member[]> {
  let header: (string | undefined)[] | undefined;
  for await (const { cells } of rows) {
    if (cells.every((cell) => !cell?.trim())) continue;
    if (header) yield membersOf(header, cells);
    else header = withoutLabels(cells);
  }
}

/** A header and one row. */
export const recordInTable = async (table: Table, resource: Resource): Promise<object> =>
  typedRecord(resource, await onlyOne(recordsIn(table)));
