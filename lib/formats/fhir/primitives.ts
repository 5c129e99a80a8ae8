import { quote } from "@/lib/messages/wording";
import { isCalendarDate } from "@/lib/resources/values/dates";
import { limits } from "@/lib/resources/values/limits";
import { narrativeFault } from "./narrative";

const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?`;
const ZONE = String.raw`(?:Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))`;

const matches =
  (pattern: RegExp) =>
  (text: string): boolean =>
    pattern.test(text);

/** A year, a month or a day, which must exist, and then what `rest` allows. */
function dated(rest: string): (text: string) => boolean {
  const pattern = new RegExp(String.raw`^\d{4}(?:-\d\d(?:-\d\d${rest})?)?$`);
  return (text) => pattern.test(text) && isCalendarDate(`${text}-01-01`.slice(0, 10));
}

export const isDateTime = dated(`(?:T${TIME}${ZONE})?`);
const URI = { example: "a URI without spaces", fits: matches(/^\S+$/) };

const TEXTS: Partial<Record<string, { example: string; fits: (text: string) => boolean }>> = {
  date: { example: "a date such as 1990-03-01", fits: dated("") },
  dateTime: { example: "a date, or a time such as 2024-05-31T09:00:00Z", fits: isDateTime },
  instant: { example: "a time such as 2024-05-31T09:00:00Z", fits: (text) => text.includes("T") && isDateTime(text) },
  time: { example: "a time of day such as 09:00:00", fits: matches(new RegExp(`^${TIME}$`)) },
  code: { example: "a code without spaces around it", fits: (text) => !/^\s|\s\s|\s$/.test(text) },
  oid: { example: "an OID such as urn:oid:1.2.3", fits: matches(/^urn:oid:[0-2](?:\.(?:0|[1-9]\d*))+$/) },
  uuid: { example: "a UUID after urn:uuid:", fits: matches(/^urn:uuid:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/) },
  id: { example: "an id of up to 64 letters, digits, - and .", fits: matches(/^[A-Za-z\d.-]{1,64}$/) },
  base64Binary: {
    example: "base64",
    fits: (text) => /^[A-Za-z\d+/\s]+(?:==?\s*)?$/.test(text) && text.replace(/\s+/g, "").length % 4 === 0,
  },
  uri: URI,
  url: URI,
  canonical: URI,
};

const LEAST: Partial<Record<string, number>> = { integer: -limits.id - 1, unsignedInt: 0, positiveInt: 1 };
// eslint-disable-next-line no-control-regex
export const UNWRITABLE = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

/** What is wrong with a value of a primitive type, as the end of a sentence about it. */
export function primitiveFault(type: string, value: unknown): string | undefined {
  const least = LEAST[type];
  if (type === "boolean") return typeof value === "boolean" ? undefined : "must be true or false";
  if (type === "decimal") return Number.isFinite(value) ? undefined : "must be a number";
  if (least !== undefined) {
    const fits = Number.isInteger(value) && Number(value) >= least && Number(value) <= limits.id;
    return fits ? undefined : `must be a whole number from ${least} to ${limits.id}`;
  }
  if (typeof value !== "string") return "must be text";
  if (value.length > limits.recordBytes) return "is longer than the limit of 1 MB";
  if (value.trim() === "") return "is empty. Leave it out";
  if (value.search(UNWRITABLE) >= 0 || !value.isWellFormed()) return "has a control character or is not valid Unicode";
  if (type === "xhtml") return narrativeFault(value);
  const rule = TEXTS[type];
  return !rule || rule.fits(value) ? undefined : `must be ${rule.example}, which ${quote(value)} is not`;
}

/** The value that an XML attribute stands for. Text that does not fit stays text, for validation to name. */
export function fromAttribute(type: string, text: string): unknown {
  if (type === "boolean") return text === "true" || (text !== "false" && text);
  const isNumeric = type === "decimal" || type in LEAST;
  return isNumeric && /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}
