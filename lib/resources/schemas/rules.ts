import { message, t, type Message } from "@/lib/messages/translate";
import { someOf } from "@/lib/messages/wording";
import type { Field, PlainField } from "../model/field";
import { isCalendarDate } from "../values/dates";
import { limits } from "../values/limits";
import { isWebAddress } from "../values/web-addresses";

/** One demand on a value. The name and parameters are those of the input's `data-val-*` attributes. */
export interface Rule {
  name: "required" | "length" | "email" | "url" | "date" | "number" | "range" | "regex";
  /** Rules are kept with their field, so the text is looked up when it is needed. */
  describe: () => string;
  parameters?: Record<string, string | number>;
  holds: (text: string) => boolean;
}

const ATOM = String.raw`[^\s\p{C}@.<>(),;:"\\\[\]]+`;
const LABEL = String.raw`[\p{L}\p{N}][\p{L}\p{M}\p{N}-]*`;
const EMAIL = new RegExp(`^${ATOM}(?:\\.${ATOM})*@${LABEL}(?:\\.${LABEL})+$`, "u");
const HAS_A_DIGIT = String.raw`^\D*\d[\s\S]*$`;
// Wide enough for the 9999-12-31 that payroll systems write for "no end", and still catches a year typed as 0024.
const DATES = { min: "1000-01-01", max: "9999-12-31" };
export const SHORTEST_PASSWORD = 8;
// As muster_number in the database has it.
const NUMBER = /^(?=.{1,40}$)[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d\d?)?$/i;
const EXACT_DIGITS = 15;

/** Whether the text is a number that survives being stored as a double. */
export const isNumber = (text: string): boolean =>
  NUMBER.test(text) &&
  (String(Number(text)) === text ||
    (text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "").length <= EXACT_DIGITS && NUMBER.test(String(Number(text)))));

export const requiredMessage = (field: Field): Message => message("validation.required", { label: field.label });

function length(field: Field, max: number, min?: number): Rule {
  return {
    name: "length",
    describe: () =>
      min
        ? t("validation.lengthBetween", { label: field.label, min, max })
        : t("validation.tooLong", { label: field.label, max }),
    parameters: min ? { min, max } : { max },
    // An emoji is one character, but two units of `length`.
    holds: (text) =>
      text.length >= (min ?? 0) && (text.length <= max || (text.length <= 2 * max && Array.from(text).length <= max)),
  };
}

function pattern(source: string, describe: Rule["describe"]): Rule {
  const expression = new RegExp(source);
  return { name: "regex", describe, parameters: { pattern: source }, holds: (text) => expression.test(text) };
}

function bounds({ label, min, max }: PlainField): Rule[] {
  if (min === undefined && max === undefined) return [];
  const args = { label, min: String(min), max: String(max) };
  const key = min === undefined ? "atMost" : max === undefined ? "atLeast" : "between";
  return [
    {
      name: "range",
      describe: () => t(`validation.${key}`, args),
      parameters: { ...(min !== undefined && { min }), ...(max !== undefined && { max }) },
      holds: (text) => Number(text) >= (min ?? -Infinity) && Number(text) <= (max ?? Infinity),
    },
  ];
}

function rulesOfType(field: Field): Rule[] {
  switch (field.type) {
    case "text": {
      const own = field.pattern;
      return [length(field, limits.shortText), ...(own ? [pattern(own.source, () => own.message(field.label))] : [])];
    }
    case "number":
      return [
        {
          name: "number",
          describe: () => t("validation.number", { label: field.label, digits: EXACT_DIGITS }),
          holds: isNumber,
        },
        ...bounds(field),
      ];
    case "choice": {
      const alternatives = field.options.map((option) => option.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
      return [
        pattern(`^(?:${alternatives.join("|")})$`, () =>
          t("validation.choice", { label: field.label, options: someOf(field.options) }),
        ),
      ];
    }
    case "longText":
      return [length(field, limits.longText)];
    case "password":
      return [length(field, limits.shortText, field.isForeign ? undefined : SHORTEST_PASSWORD)];
    case "email":
      return [
        length(field, limits.shortText),
        {
          name: "email",
          describe: () => t("validation.email", { label: field.label }),
          holds: (text) => EMAIL.test(text),
        },
      ];
    case "phone":
      return [
        length(field, limits.shortText),
        pattern(HAS_A_DIGIT, () => t("validation.phone", { label: field.label })),
      ];
    case "url":
      return [
        length(field, limits.url),
        { name: "url", describe: () => t("validation.url", { label: field.label }), holds: isWebAddress },
      ];
    case "date":
      return [
        { name: "date", describe: () => t("validation.date", { label: field.label }), holds: isCalendarDate },
        {
          name: "range",
          describe: () => t("validation.dateRange", { label: field.label, min: DATES.min, max: DATES.max }),
          parameters: DATES,
          holds: (text) => text >= DATES.min && text <= DATES.max,
        },
      ];
    case "boolean":
    case "structure":
    case "photo":
    case "opaque":
      return [];
    case "reference":
      return [
        {
          name: "range",
          describe: () => t("validation.id", { label: field.label, max: limits.id }),
          parameters: { min: 1, max: limits.id },
          holds: (text) => /^[1-9]\d*$/.test(text) && Number(text) <= limits.id,
        },
      ];
  }
}

export function rulesOf(field: Field): Rule[] {
  const required: Rule = {
    name: "required",
    describe: () => requiredMessage(field).text,
    holds: (text) => text !== "",
  };
  return field.required ? [required, ...rulesOfType(field)] : rulesOfType(field);
}
