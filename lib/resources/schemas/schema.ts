import * as z from "zod/mini";
import en from "zod/v4/locales/en.js";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message, t, type Message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { displayKey, initialOf, isSent, type Field, type Value, type Values } from "../model/field";
import { flatten, hasMoreValues, isObject } from "../model/members";
import { isNamePart, type Resource } from "../model/resource";
import { limits } from "../values/limits";
import { normalised, unstorable } from "../values/unicode";
import { withScheme } from "../values/web-addresses";
import { requiredMessage, rulesOf, type Rule } from "./rules";

export type FieldSchema = z.ZodMiniType<Value>;

export const MEANS_NONE = /^(?:#?n\/a|[-–—])$/i;
const IN_ENGLISH = { error: en().localeError };
/** Zod makes an object of each fault, so more values than these are not all held against a schema. */
const MANY_VALUES = 10_000;
const TO_FIRST_FAULT = { ...IN_ENGLISH, abortEarly: true };
const MOST_FAULTS_NAMED = 1_000;
const SET_BY_SERVER = ["id", "version", "createdAt", "updatedAt"];
const NUMERIC: Field["type"][] = ["reference", "number"];

const schemas = new WeakMap<Field, FieldSchema>();
const rulesBySchema = z.registry<{ rules: Rule[] }>();

/** Text as it is stored: in NFC and trimmed. Where the field is not free text, `n/a` and a dash mean none. */
export function normalise(field: Field, text: string): string {
  if (field.type === "password") return text;
  const clean = normalised(text.trim(), "NFC");
  const lowered = field.type === "choice" && clean.toLowerCase();
  const option = field.type === "choice" && field.options.find((o) => o.toLowerCase() === lowered);
  if (option) return option;
  if (field.type !== "text" && field.type !== "longText" && MEANS_NONE.test(clean)) return "";
  return field.type === "url" && clean.length <= limits.url ? withScheme(clean) : clean;
}

export type Checked = { value: Value } | { error: string };

/** What a text stands for where JSON would have a boolean. The words are those of muster_boolean in the database. */
export function fromText(field: Field, text: string): Value {
  if (field.type !== "boolean") return text;
  const word = normalise(field, text).toLowerCase();
  if (["true", "yes", "1"].includes(word)) return true;
  return ["false", "no", "0"].includes(word) ? false : word || null;
}

function checkBoolean(field: Field, input: unknown, mayBeEmpty: boolean): Checked {
  if (typeof input === "boolean") return { value: input };
  if ((input ?? null) !== null || initialOf(field) !== null)
    return { error: t("validation.boolean", { label: field.label }) };
  return mayBeEmpty ? { value: null } : { error: requiredMessage(field).text };
}

/**
 * A value by its field's rules. Records may be older than a required custom field, so whether one of those may be left
 * empty is for the write path to say.
 */
export function checkValue(field: Field, input: unknown, mayBeEmpty = !field.required || !!field.definition): Checked {
  if (field.type === "boolean") return checkBoolean(field, input, mayBeEmpty);
  if (field.type === "structure") {
    if (hasMoreValues(input, MANY_VALUES))
      return { error: t("validation.tooManyValues", { label: field.label, max: MANY_VALUES }) };
    const { data = field.initial, error } = input === null ? {} : field.schema.safeParse(input, IN_ENGLISH);
    const [issue] = error?.issues ?? [];
    if (!issue) return { value: data };
    const [path, reason] = [issue.path.join("."), issue.message];
    return {
      error:
        issue.path.length > 0
          ? t("validation.invalidAt", { label: field.label, path, reason })
          : t("validation.invalid", { label: field.label, reason }),
    };
  }
  const numeric = NUMERIC.includes(field.type);
  const given = numeric && typeof input === "number" ? String(input) : (input ?? "");
  if (typeof given !== "string") return { error: t("validation.wrongType", { label: field.label, type: field.type }) };
  const fault = unstorable(given);
  if (fault) return { error: t("validation.unstorableField", { label: field.label, fault }) };
  const text = normalise(field, given);
  if (text === "" && mayBeEmpty) return { value: null };
  const broken = rulesIn(fieldSchema(field)).find((rule) => !rule.holds(text));
  if (broken) return { error: broken.describe() };
  return { value: numeric ? Number(text) || 0 : text };
}

/** A field's rules as a zod schema, for forms and grid cells. */
export function fieldSchema(field: Field): FieldSchema {
  const known = schemas.get(field);
  if (known) return known;
  const schema = z.transform((input: unknown, context): Value => {
    const result = checkValue(field, input, !field.required);
    if ("value" in result) return result.value;
    context.issues.push({ code: "custom", message: result.error, input });
    return z.NEVER;
  });
  rulesBySchema.add(schema, { rules: rulesOf(field) });
  schemas.set(field, schema);
  return schema;
}

export const rulesIn = (schema: FieldSchema): Rule[] => rulesBySchema.get(schema)?.rules ?? [];

/** Takes values shaped like a record, and gives them by field name. */
export function objectSchema(fields: readonly Field[]): z.ZodMiniType<Values, Record<string, unknown>> {
  return z.pipe(
    z.transform((input: Record<string, unknown>) => flatten(input)),
    z.object(Object.fromEntries(fields.map((field) => [field.name, fieldSchema(field)]))),
  );
}

export function asObject(input: unknown, what: "body" | "row" | "set" = "body"): Record<string, unknown> {
  if (isObject(input)) return input;
  throw new Problem(422, message("validation.notAnObject", { what }));
}

/** Validates all of `fields`. A member that is neither one of them nor `ignored` is an error. */
export function parseFields(fields: readonly Field[], input: unknown, ignored: readonly string[] = []): Values {
  const given = asObject(input);
  const messages = Object.keys(given)
    .filter((name) => !ignored.includes(name) && !fields.some((field) => field.name === name))
    .map((name): [string, Message | string] => [name, message("validation.unknownField", { name: quote(name) })]);
  const values: Values = {};
  for (const field of fields) {
    const result = checkValue(field, given[field.name]);
    if ("value" in result) values[field.name] = result.value;
    else messages.push([field.name, result.error]);
  }
  if (messages.length > 0) throw fieldProblem(422, messages);
  return values;
}

/** The fields that a client sent, validated. What the server sets is ignored, so a record can be sent back as read. */
export function parseRecord(resource: Resource, input: unknown, { isNew = false } = {}): Values {
  const given = resource.takesCustomFields ? flatten(asObject(input)) : asObject(input);
  const fields = resource.fields.filter(
    (field) => isSent(field) && (field.name in given || (isNew && field.required && !field.definition)),
  );
  const references = resource.fields.filter((field) => displayKey(field) !== field.name);
  const withoutId = references.find((field) => displayKey(field) in given && !(field.name in given));
  if (withoutId) {
    throw fieldProblem(422, [
      [displayKey(withoutId), message("validation.writtenAsId", { label: withoutId.label, name: withoutId.name })],
    ]);
  }
  // Someone with one name is sent back as read. Whether the other part may be empty is for the write path to say.
  const mayBeEmpty = (field: Field): boolean => !isNew && isNamePart(resource, field) && given[field.name] === "";
  const lenient = fields.map((field) => (mayBeEmpty(field) ? { ...field, required: false } : field));
  return parseFields(lenient, given, [
    ...SET_BY_SERVER,
    ...(resource.isPerson ? ["photo"] : []),
    ...references.map(displayKey),
  ]);
}

/** Parses by a schema of the request's own shape, and refuses with 422 and the path of each fault. */
export function parseShape<Schema extends z.core.$ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = z.safeParse(schema, input, hasMoreValues(input, MANY_VALUES) ? TO_FIRST_FAULT : IN_ENGLISH);
  if (result.success) return result.data;
  throw fieldProblem(
    422,
    result.error.issues.slice(0, MOST_FAULTS_NAMED).map((issue) => {
      const path = issue.path.join(".") || "body";
      return [path, message("validation.invalidMember", { path, reason: issue.message })];
    }),
  );
}
