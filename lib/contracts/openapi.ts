// The words for schemas, parameters and bodies. They lie below the core, whose rooms describe their own shapes.
import { limits } from "@/lib/resources/values/limits";
import type { Paged } from "./history";

/** JSON Schema. */
export type Schema = Record<string, unknown>;

export const ref = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
export const listOf = (items: Schema): Schema => ({ type: "array", items });
export const orNull = (schema: Schema): Schema => ({ anyOf: [schema, { type: "null" }] });
export const [TEXT, INTEGER, BOOLEAN] = [{ type: "string" }, { type: "integer" }, { type: "boolean" }];
export const ID = { type: "integer", minimum: 1, maximum: limits.id };
export const ANY_OBJECT = { type: "object", additionalProperties: true };
export const FILE = { type: "string", format: "binary" };
export const INSTANT = { type: "string", format: "date-time" };

/** A member whose name ends in `?` may be absent. */
export function objectOf(members: Record<string, Schema>): Schema {
  const entries = Object.entries(members);
  return {
    type: "object",
    properties: Object.fromEntries(entries.map(([name, schema]) => [name.replace(/\?$/, ""), schema])),
    required: Object.keys(members).filter((name) => !name.endsWith("?")),
  };
}

export const pageOf = (item: Schema): Schema =>
  objectOf({ items: listOf(item), total: INTEGER, page: INTEGER, pageSize: INTEGER });

/** The key under which a reference carries the schema that it stands for. JSON leaves it out. */
export const DEFINITION = Symbol.for("muster.schema");

/** A reference to a schema of its own name, which is among the components while anything refers to it. */
export const named = (name: string, schema: Schema): Schema => ({ ...ref(name), [DEFINITION]: { [name]: schema } });

export interface Parameter {
  description?: string;
  /** Text, unless it says otherwise. */
  schema?: Schema;
  required?: boolean;
  style?: "form";
  explode?: boolean;
  example?: unknown;
}

/** By name. A text is the description of an optional parameter that takes any text. */
export type ParametersByName = Record<string, string | Parameter>;

export const flag = (description: string): Parameter => ({ description, schema: BOOLEAN });

export const filters = (...names: string[]): ParametersByName =>
  Object.fromEntries(names.map((name) => [name, "A filter"]));

export const PAGING = {
  page: { description: "From 1", schema: ID },
  pageSize: { description: "At most 1,000", schema: ID },
};

export interface Body {
  /** Of the JSON, which is any object unless this says more. The other formats say the same in their own way. */
  schema?: Schema;
  /** For a text that passes through no formatter. */
  mediaType?: string;
  /** Made up. Each formatter writes it in its own media type, except for a text, which is shown as it is. */
  example?: object | string;
}

export interface Gives extends Body {
  description: string;
  example: object | string;
}

/** The time in every example. */
export const NOW = "2024-05-31T09:00:00.000Z";
export const pageWith = <Item>(item: Item): Paged<Item> => ({ items: [item], total: 1, page: 1, pageSize: 50 });
