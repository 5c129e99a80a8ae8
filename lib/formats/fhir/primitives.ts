import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { isCalendarDate } from "@/lib/resources/values/dates";
import { limits } from "@/lib/resources/values/limits";
import type { ElementFault } from "./definitions";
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
const isUri = matches(/^\S+$/);

const TEXTS: Partial<Record<string, (text: string) => boolean>> = {
  date: dated(""),
  dateTime: isDateTime,
  instant: (text) => text.includes("T") && isDateTime(text),
  time: matches(new RegExp(`^${TIME}$`)),
  code: (text) => !/^\s|\s\s|\s$/.test(text),
  oid: matches(/^urn:oid:[0-2](?:\.(?:0|[1-9]\d*))+$/),
  uuid: matches(/^urn:uuid:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/),
  id: matches(/^[A-Za-z\d.-]{1,64}$/),
  base64Binary: (text) => /^[A-Za-z\d+/\s]+(?:==?\s*)?$/.test(text) && text.replace(/\s+/g, "").length % 4 === 0,
  uri: isUri,
  url: isUri,
  canonical: isUri,
};

const LEAST: Partial<Record<string, number>> = { integer: -limits.id - 1, unsignedInt: 0, positiveInt: 1 };
// eslint-disable-next-line no-control-regex
export const UNWRITABLE = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

/** What is wrong with a value of a primitive type, as the end of a sentence about it. */
export function primitiveFault(type: string, value: unknown): ElementFault | undefined {
  const least = LEAST[type];
  if (type === "boolean")
    return typeof value === "boolean" ? undefined : (path) => message("fhir-format.value.notBoolean", { path });
  if (type === "decimal")
    return Number.isFinite(value) ? undefined : (path) => message("fhir-format.value.notNumber", { path });
  if (least !== undefined) {
    const fits = Number.isInteger(value) && Number(value) >= least && Number(value) <= limits.id;
    return fits ? undefined : (path) => message("fhir-format.value.notWholeNumber", { path, least, most: limits.id });
  }
  if (typeof value !== "string") return (path) => message("fhir-format.value.notText", { path });
  if (value.length > limits.recordBytes) return (path) => message("fhir-format.value.tooLong", { path });
  if (value.trim() === "") return (path) => message("fhir-format.value.empty", { path });
  if (value.search(UNWRITABLE) >= 0 || !value.isWellFormed())
    return (path) => message("fhir-format.value.unwritable", { path });
  if (type === "xhtml") return narrativeFault(value);
  const fits = TEXTS[type];
  return !fits || fits(value)
    ? undefined
    : (path) => message("fhir-format.value.malformed", { path, type, value: quote(value) });
}

/** The value that an XML attribute stands for. Text that does not fit stays text, for validation to name. */
export function fromAttribute(type: string, text: string): unknown {
  if (type === "boolean") return text === "true" || (text !== "false" && text);
  const isNumeric = type === "decimal" || type in LEAST;
  return isNumeric && /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}
