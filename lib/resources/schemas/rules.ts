import { formatCount, someOf } from "@/lib/messages/wording";
import type { Field } from "../model/field";
import { isCalendarDate } from "../values/dates";
import { limits } from "../values/limits";

/** One demand on a value. The name and parameters are those of the input's `data-val-*` attributes. */
export interface Rule {
  name: "required" | "length" | "email" | "date" | "number" | "range" | "regex";
  message: string;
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

export const requiredMessage = (field: Field): string => `The ${field.label} field is required.`;

function length({ label }: Field, max: number, min?: number): Rule {
  const range = min ? `from ${min} to ${formatCount(max)}` : `at most ${formatCount(max)}`;
  return {
    name: "length",
    message: `The ${label} field must have ${range} characters.`,
    parameters: min ? { min, max } : { max },
    // An emoji is one character, but two units of `length`.
    holds: (text) =>
      text.length >= (min ?? 0) && (text.length <= max || (text.length <= 2 * max && Array.from(text).length <= max)),
  };
}

function pattern(source: string, message: string): Rule {
  const expression = new RegExp(source);
  return { name: "regex", message, parameters: { pattern: source }, holds: (text) => expression.test(text) };
}

function rulesOfType(field: Field): Rule[] {
  const subject = `The ${field.label} field`;
  switch (field.type) {
    case "text":
      return [
        length(field, limits.shortText),
        ...(field.pattern ? [pattern(field.pattern.source, field.pattern.message(field.label))] : []),
      ];
    case "number":
      return [
        { name: "number", message: `${subject} must be a number of at most ${EXACT_DIGITS} digits.`, holds: isNumber },
      ];
    case "choice": {
      const alternatives = field.options.map((option) => option.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
      return [pattern(`^(?:${alternatives.join("|")})$`, `${subject} must be one of ${someOf(field.options)}.`)];
    }
    case "longText":
      return [length(field, limits.longText)];
    case "password":
      return [length(field, limits.shortText, field.isForeign ? undefined : SHORTEST_PASSWORD)];
    case "email":
      return [
        length(field, limits.shortText),
        { name: "email", message: `${subject} is not a valid email address.`, holds: (text) => EMAIL.test(text) },
      ];
    case "phone":
      return [length(field, limits.shortText), pattern(HAS_A_DIGIT, `${subject} must contain a number.`)];
    case "date":
      return [
        { name: "date", message: `${subject} is not a valid date.`, holds: isCalendarDate },
        {
          name: "range",
          message: `${subject} must be between ${DATES.min} and ${DATES.max}.`,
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
          message: `${subject} must be an id: a whole number from 1 to ${limits.id}.`,
          parameters: { min: 1, max: limits.id },
          holds: (text) => /^[1-9]\d*$/.test(text) && Number(text) <= limits.id,
        },
      ];
  }
}

export function rulesOf(field: Field): Rule[] {
  const required: Rule = { name: "required", message: requiredMessage(field), holds: (text) => text !== "" };
  return field.required ? [required, ...rulesOfType(field)] : rulesOfType(field);
}
