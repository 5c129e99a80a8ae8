import * as z from "zod";
import { CUSTOM, displayKey, initialOf, isReference, isSent, isShown, type Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { rulesOf } from "@/lib/resources/schemas/rules";
import { limits } from "@/lib/resources/values/limits";

export type Schema = Record<string, unknown>;

export const ref = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
export const listOf = (items: Schema): Schema => ({ type: "array", items });
export const orNull = (schema: Schema): Schema => ({ anyOf: [schema, { type: "null" }] });
export const [TEXT, INTEGER, BOOLEAN] = [{ type: "string" }, { type: "integer" }, { type: "boolean" }];
export const ID = { type: "integer", minimum: 1, maximum: limits.id };
export const ANY_OBJECT = { type: "object", additionalProperties: true };
export const INSTANT = { type: "string", format: "date-time" };

export const inputOf = (shape: z.core.$ZodType): Schema => ({
  ...z.toJSONSchema(shape, { io: "input" }),
  $schema: undefined,
});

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

const FORMATS: Partial<Record<Field["type"], string>> = { email: "idn-email", date: "date", password: "password" };

function valueSchema(field: Field): Schema {
  if (field.type === "structure") return inputOf(field.schema);
  if (field.type === "boolean" || field.type === "number") return { type: field.type };
  if (field.type === "reference") return ID;
  if (field.type === "choice") return { type: "string", enum: field.options };
  const parameters = (name: string): Schema => rulesOf(field).find((rule) => rule.name === name)?.parameters ?? {};
  const { min: minLength, max: maxLength } = parameters("length");
  return { type: "string", format: FORMATS[field.type], minLength, maxLength, pattern: parameters("regex").pattern };
}

export function fieldSchemaOf(field: Field): Schema {
  const mayBeNull = initialOf(field) === null && (!field.required || field.definition);
  return { ...(mayBeNull ? orNull(valueSchema(field)) : valueSchema(field)), title: field.label };
}

/** The fields as a client writes them, with the custom ones under `custom`. */
function membersOf(
  resource: Resource,
  fields: readonly Field[],
  isRequired: (field: Field) => boolean,
): Record<string, Schema> {
  const members = (own: readonly Field[]): Record<string, Schema> =>
    Object.fromEntries(own.map((f) => [f.name.replace(CUSTOM, "") + (isRequired(f) ? "" : "?"), fieldSchemaOf(f)]));
  const custom = fields.filter(({ definition }) => definition);
  return {
    ...members(fields.filter(({ definition }) => !definition)),
    ...(resource.takesCustomFields && { [custom.some(isRequired) ? "custom" : "custom?"]: objectOf(members(custom)) }),
  };
}

const asStored = (field: Field): Field =>
  field.type === "structure" && field.storedAs ? { ...field, schema: field.storedAs } : field;

/** A record as it is read, created and changed. Any field but the name may be hidden, and is then absent. */
export function recordSchemas(resource: Resource): Record<string, Schema> {
  const { model, fields, title } = resource;
  const written = fields.filter(isSent);
  const names = fields
    .filter((field) => displayKey(field) !== field.name)
    .map((f): [string, Schema] => [
      `${displayKey(f)}?`,
      isReference(f) ? orNull(ref("Reference")) : listOf(ref("Reference")),
    ]);
  const read = objectOf({
    id: ID,
    ...membersOf(resource, fields.filter(isShown).map(asStored), ({ name }) => title.includes(name)),
    ...Object.fromEntries(names),
    version: ID,
    createdAt: INSTANT,
    updatedAt: INSTANT,
  });
  const page = { total: INTEGER, page: INTEGER, pageSize: INTEGER, nextCursor: orNull(TEXT) };
  return {
    [model]: { ...read, xml: { name: "Response" } },
    [`${model}List`]: objectOf({ items: listOf(ref(model)), ...page }),
    ...(!resource.isReadOnly && {
      [`New${model}`]: objectOf(membersOf(resource, written, ({ required }) => !!required)),
      [`${model}Changes`]: objectOf({ ...membersOf(resource, written, () => false), "version?": ID }),
    }),
  };
}
