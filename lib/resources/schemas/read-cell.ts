import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { ChoiceField, Field } from "../model/field";
import { isCalendarDate, readDate, withoutTime, type DateOrder } from "../values/dates";
import { readNumber, splitUnit, type DecimalMark } from "../values/numbers";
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
export type ParsedCell = (Checked | { ignored: true }) & { warning?: string | undefined };

export const SERIAL = /^\d{5}(?:[.,]\d+)?$/;
const SHORT_YEAR = /^(\d{1,2}[-/. ]+(?:\d{1,2}|\p{L}+)\.?[-/. ]+|\d\d\p{L}{3})(\d\d)$/u;
/** It may as well start with its year. */
const THREE_PAIRS = /^(\d\d)(-\d\d-\d\d)$/;
/** What databases and empty input masks give for no date. */
const NO_DATE = /^(?:[-/.0_ ]+|0001-01-01|1753-01-01|1899-12-3[01]|1900-01-01|0?1[/.]0?1[/.](?:0001|1900))$/;
/** What databases and scripts write for no value. In free text only these spellings count, since Null is also a name. */
const [NULL_TEXT, NULL_WORD] = [/^(?:NULL|null|\\N|[(<[](?:NULL|null)[)>\]])$/, /^(?:null|none|nil|nan|nat)$/i];
const FORMULA_ERROR = /^#(?:REF!|VALUE!|DIV\/0!|NAME\?|NULL!|NUM!|SPILL!|CALC!)$/;
const SHORTENED = /^\d(?:[.,]\d+)?e\+\d\d$/i;
export const NOT_APPLICABLE = /^#?n\/a$/i;
const YES = /^(?:yes|true|y|x|ja|wahr|waar|oui|vrai|s[iíì]|sim|verdadero|verdadeiro|vero)$/i;
const NO = /^(?:no|false|n|nein|nee|falsch|onwaar|non|não|faux|falso)$/i;
const YEARS_AHEAD = 15;

export const hasShortYear = (text: string): boolean => SHORT_YEAR.test(withoutTime(text));

/** A year of two digits is the latest that is not far ahead, and for a birth date not ahead at all. */
function withCentury(field: Field, text: string, order: DateOrder): string {
  const latest = new Date().getUTCFullYear() + (field.name === "birthDate" ? 0 : YEARS_AHEAD);
  const inFull = (year: string): number => latest - ((latest - Number(year)) % 100);
  return order === "ymd" && THREE_PAIRS.test(text)
    ? text.replace(THREE_PAIRS, (_, year: string, rest: string) => `${inFull(year)}${rest}`)
    : text.replace(SHORT_YEAR, (_, start: string, year: string) => `${start}${inFull(year)}`);
}

export function dateIn(field: Field, text: string, order: DateOrder, epoch: Epoch | null = 1900): string | undefined {
  if (epoch && SERIAL.test(text)) return fromSerial(parseInt(text), epoch);
  return readDate(withCentury(field, withoutTime(text), order), order);
}

export const isFormulaError = (text: string): boolean => FORMULA_ERROR.test(text);

/** Whether a cell of another system's file stands for no value. */
export const isEmptyMark = (text: string): boolean => NULL_TEXT.test(text) || MEANS_NONE.test(text);

export const readFlagWord = (text: string): boolean | undefined =>
  YES.test(text) ? true : NO.test(text) ? false : undefined;

/** `Ada Byron <ada@example.com>` and `mailto:ada@example.com` as the address. */
export const addressIn = (text: string): string =>
  (/^[^<>]*<([^<>\s@]+@[^<>\s@]+)>$/.exec(text)?.[1] ?? text).replace(/^(?:mailto|smtp):/i, "");

function readAmount(field: Field, text: string, { hasPlainNumbers, decimalMark }: Notation): ParsedCell {
  const [digits, unit] = splitUnit(text);
  const number = hasPlainNumbers && isNumber(text) ? text : readNumber(digits, decimalMark);
  if (!number) return { error: t("validation.cell.notANumber", { text: quote(text), mark: decimalMark }) };
  if (unit === "") return checkValue(field, number);
  const value = unit === "%" ? Number((Number(number) / 100).toPrecision(15)) : number;
  return {
    ...checkValue(field, value),
    warning: t("validation.cell.unitLeftOut", { text: quote(text), value: String(value) }),
  };
}

/** `Full time` is the option `Full-time`, unless another is spelled so too. */
export function optionFor({ options }: ChoiceField, text: string): string | undefined {
  const spelling = (one: string): string => one.toLowerCase().replace(/(?<=\p{L})[\s_-]+(?=\p{L})/gu, "");
  const [same, alike] = [text.toLowerCase(), spelling(text.slice(0, 1_000))];
  const exact = options.find((option) => option.toLowerCase() === same);
  const [only, other] = exact ? [exact] : options.filter((option) => spelling(option) === alike);
  return other === undefined ? only : undefined;
}

function readTyped(field: Field, text: string, notation: Notation): ParsedCell {
  if (field.type === "date") {
    if (/^--\d\d-?\d\d$/.test(text))
      return { ignored: true, warning: t("validation.cell.noYear", { text: quote(text) }) };
    const date = dateIn(field, text, notation.dateOrder, notation.epoch);
    return date ? checkValue(field, date) : { error: t("validation.cell.notADate", { text: quote(text) }) };
  }
  if (field.type === "number") return readAmount(field, text, notation);
  if (field.type === "boolean") return checkValue(field, readFlagWord(text) ?? fromText(field, text));
  // Google Contacts puts several addresses or numbers into one cell.
  const [first = "", ...others] = text.split(" ::: ");
  return {
    ...checkValue(field, field.type === "email" ? addressIn(first) : first),
    ...(others.length > 0 && { warning: t("validation.cell.onlyFirst", { text: quote(text) }) }),
  };
}

/** Text that was pasted from a web page has spaces that look like any other. */
export const withPlainSpaces = (text: string): string => text.replace(/[\u00a0\u2007\u202f]/g, " ");

function meansNone(field: Field, text: string, isFreeText: boolean, { isLiteral }: Notation): boolean {
  if (field.type === "choice") return NULL_TEXT.test(text) && !field.options.includes(text);
  // A dash may be all that there is of a name. As a number it would make one and the same person of many.
  if ((isFreeText && !field.unique ? NOT_APPLICABLE : MEANS_NONE).test(text)) return true;
  if (isLiteral || (field.required && !field.definition)) return false;
  if (NULL_TEXT.test(text) || (!isFreeText && NULL_WORD.test(text))) return true;
  return field.type === "date" && NO_DATE.test(withoutTime(text));
}

export function readCell(field: Field, cell: string, notation: Notation): ParsedCell {
  const text = (notation.isLiteral ? cell : withPlainSpaces(cell)).trim();
  const isFreeText = field.type === "text" || field.type === "longText" || field.type === "choice";
  if (text === "" || (isFreeText && notation.isLiteral && !text.startsWith("#") && !SHORTENED.test(text)))
    return checkValue(field, fromText(field, text));
  if (field.type === "date" && isCalendarDate(text) && !NO_DATE.test(text)) return checkValue(field, text);
  if (FORMULA_ERROR.test(text)) {
    return field.required
      ? { error: t("validation.cell.formulaError", { text }) }
      : { ignored: true, warning: t("validation.cell.formulaErrorLeftOut", { text }) };
  }
  if (SHORTENED.test(text) && (field.unique || field.type === "phone")) {
    return { error: t("validation.cell.lostDigits", { text: quote(text) }) };
  }
  if (meansNone(field, text, isFreeText, notation)) return checkValue(field, null);
  const reading = isFreeText
    ? checkValue(field, (field.type === "choice" && optionFor(field, text)) || text)
    : readTyped(field, ["date", "number"].includes(field.type) ? normalised(text, "NFKC") : text, notation);
  return text.includes("\ufffd")
    ? { ...reading, warning: t("validation.cell.unreadable", { text: quote(text) }) }
    : reading;
}
