import * as z from "zod";
import { ID, INSTANT, INTEGER, listOf, objectOf, orNull, ref, TEXT, type Schema } from "@/lib/contracts/openapi";
import { CUSTOM, displayKey, initialOf, isReference, isSent, isShown, type Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { rulesOf } from "@/lib/resources/schemas/rules";

const inputOf = (shape: z.core.$ZodType): Schema => ({
  ...z.toJSONSchema(shape, { io: "input" }),
  $schema: undefined,
});

const FORMATS: Partial<Record<Field["type"], string>> = {
  email: "idn-email",
  url: "iri",
  date: "date",
  password: "password",
};

function valueSchema(field: Field): Schema {
  if (field.type === "structure") return inputOf(field.schema);
  if (field.type === "boolean") return { type: field.type };
  if (field.type === "number") return { type: field.type, minimum: field.min, maximum: field.max };
  if (field.type === "reference") return ID;
  if (field.type === "choice") return { type: "string", enum: field.options };
  const parameters = (name: string): Schema => rulesOf(field).find((rule) => rule.name === name)?.parameters ?? {};
  const { min: minLength, max: maxLength } = parameters("length");
  return { type: "string", format: FORMATS[field.type], minLength, maxLength, pattern: parameters("regex").pattern };
}

function fieldSchemaOf(field: Field): Schema {
  const mayBeNull = initialOf(field) === null && (!field.required || field.definition);
  return { ...(mayBeNull ? orNull(valueSchema(field)) : valueSchema(field)), title: field.label };
}

/** The schema of a body, from what its use case parses it with. */
export function parsedSchema(parsedBy: z.core.$ZodType | readonly Field[], isPartial = false): Schema {
  if ("_zod" in parsedBy) return inputOf(parsedBy);
  return objectOf(
    Object.fromEntries(parsedBy.map((f) => [f.name + (f.required && !isPartial ? "" : "?"), fieldSchemaOf(f)])),
  );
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
