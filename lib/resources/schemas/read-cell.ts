import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { Field } from "../model/field";
import { readDate, type DateOrder } from "../values/dates";
import { readNumber, type DecimalMark } from "../values/numbers";
import { fromSerial, type Epoch } from "../values/serial-dates";
import { normalised } from "../values/unicode";
import { isNumber } from "./rules";
import { checkValue, fromText, MEANS_NONE, type Checked } from "./schema";

/** How a file, a paste or a typist writes values. */
export interface Notation {
  dateOrder: DateOrder;
  decimalMark: DecimalMark;
  /** Null where a number is no date: nobody types a spreadsheet's count of days. */
  epoch: Epoch | null;
  /** A program wrote its numbers, so `1.234` has a decimal point whatever other cells have. */
  hasPlainNumbers: boolean;
  /** It was typed, or Muster wrote it, so a text `n/a` is what someone entered. */
  isLiteral: boolean;
}

/** With no value and no error, the cell says nothing. */
export type ParsedCell = (Checked | { ignored: true }) & { warning?: string };

export const SERIAL = /^\d{5}(?:[.,]0+)?$/;
/** Not `20-04-25`, which may as well start with its year. */
export const SHORT_YEAR = /^(?!\d\d-\d\d-)(\d{1,2}[-/. ]+(?:\d{1,2}|\p{L}+)\.?[-/. ]+)(\d\d)((?: 0?0:00(?::00)?)?)$/u;
const FORMULA_ERROR = /^#(?:REF!|VALUE!|DIV\/0!|NAME\?|NULL!|NUM!|SPILL!|CALC!)$/;
const SHORTENED = /^\d(?:[.,]\d+)?e\+\d\d$/i;
const NOT_APPLICABLE = /^#?n\/a$/i;
const [YES, NO] = [/^(?:y|x|ja|wahr|oui|vrai|s[ií]|verdadero)$/i, /^(?:n|nein|falsch|non|faux|falso)$/i];
const YEARS_AHEAD = 15;

/** A year of two digits is the latest that is not far ahead, and for a birth date not ahead at all. */
function withCentury(field: Field, text: string): string {
  const latest = new Date().getUTCFullYear() + (field.name === "birthDate" ? 0 : YEARS_AHEAD);
  return text.replace(
    SHORT_YEAR,
    (_, start: string, year: string) => `${start}${latest - ((latest - Number(year)) % 100)}`,
  );
}

export function dateIn(field: Field, text: string, order: DateOrder, epoch: Epoch | null = 1900): string | undefined {
  return epoch && SERIAL.test(text) ? fromSerial(parseInt(text), epoch) : readDate(withCentury(field, text), order);
}

function readTyped(field: Field, text: string, notation: Notation): ParsedCell {
  if (field.type === "date") {
    if (/^--\d\d-?\d\d$/.test(text))
      return { ignored: true, warning: t("validation.cell.noYear", { text: quote(text) }) };
    const date = dateIn(field, text, notation.dateOrder, notation.epoch);
    return date ? checkValue(field, date) : { error: t("validation.cell.notADate", { text: quote(text) }) };
  }
  if (field.type === "number") {
    const number = notation.hasPlainNumbers && isNumber(text) ? text : readNumber(text, notation.decimalMark);
    return number
      ? checkValue(field, number)
      : { error: t("validation.cell.notANumber", { text: quote(text), mark: notation.decimalMark }) };
  }
  if (field.type === "boolean")
    return checkValue(field, YES.test(text) || (NO.test(text) ? false : fromText(field, text)));
  // Google Contacts puts several addresses or numbers into one cell.
  const [first, ...others] = text.split(" ::: ");
  return {
    ...checkValue(field, first),
    ...(others.length > 0 && { warning: t("validation.cell.onlyFirst", { text: quote(text) }) }),
  };
}

/** Text that was pasted from a web page has spaces that look like any other. */
export const withPlainSpaces = (text: string): string => text.replace(/[\u00a0\u2007\u202f]/g, " ");

export function readCell(field: Field, cell: string, notation: Notation): ParsedCell {
  const text = (notation.isLiteral ? cell : withPlainSpaces(cell)).trim();
  const isFreeText = field.type === "text" || field.type === "longText" || field.type === "choice";
  if (text === "" || (isFreeText && notation.isLiteral && !text.startsWith("#") && !SHORTENED.test(text)))
    return checkValue(field, fromText(field, text));
  if (FORMULA_ERROR.test(text)) {
    return field.required
      ? { error: t("validation.cell.formulaError", { text }) }
      : { ignored: true, warning: t("validation.cell.formulaErrorLeftOut", { text }) };
  }
  if (SHORTENED.test(text) && (field.unique || field.type === "phone")) {
    return { error: t("validation.cell.lostDigits", { text: quote(text) }) };
  }
  // A dash may be all that there is of a name. As a number it would make one and the same person of many.
  const isNone = (isFreeText && !field.unique ? NOT_APPLICABLE : MEANS_NONE).test(text);
  if (isNone && field.type !== "choice") return checkValue(field, null);
  const reading = isFreeText
    ? checkValue(field, text)
    : readTyped(field, ["date", "number"].includes(field.type) ? normalised(text, "NFKC") : text, notation);
  return text.includes("\ufffd")
    ? { ...reading, warning: t("validation.cell.unreadable", { text: quote(text) }) }
    : reading;
}
