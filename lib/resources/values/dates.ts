import { normalised } from "./unicode";

/** The third is only for a year of two digits, as in `20-04-25`. One of four digits shows where it stands. */
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;

export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Whether the text is `YYYY-MM-DD` and names a day that exists. */
export function isCalendarDate(text: string): boolean {
  if (!/^\d{4}-\d{2}-\d{2}$/.test(text) || text.startsWith("0000")) return false;
  const [year, month, day] = [Number(text.slice(0, 4)), Number(text.slice(5, 7)), Number(text.slice(8))];
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= (month === 2 && isLeapYear ? 29 : (MONTH_LENGTHS[month - 1] ?? 0));
}

const TIME =
  /(?:T|,? (?:at |um |à |- )?)\s*\d\d?[:h]\d\d(?::\d\d(?:[.,]\d+)?)?\s?(?:[ap]\.? ?m\.?|Uhr)? ?(?:Z|[A-Z]{2,4})?(?: ?[+-]\d\d?(?::?\d\d)?)?$/iu;
/** As LDAP and iCalendar write an instant. */
const COMPACT_TIME = /^(\d{8})T?\d{6}(?:\.\d+)?Z?$/;

/** The day as it is written, whatever the time and its zone. */
export const withoutTime = (text: string): string =>
  text.length <= "YYYY-MM-DD".length
    ? text.trim()
    : text.trim().slice(0, 100).replace(TIME, "").replace(COMPACT_TIME, "$1").trim();

const YEAR_FIRST = /^(\d{4})(?:[-/.] ?(\d{1,2})[-/.] ?(\d{1,2})\.?|(\d{2})(\d{2}))$/;
const YEAR_LAST = /^(\d{1,2})[-/.] ?(\d{1,2})[-/.] ?(\d{4})\.?$/;

function isoDate(year = "", month = "", day = ""): string | undefined {
  const text = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return isCalendarDate(text) ? text : undefined;
}

const FILLER = /^(?:de|del|of|the|le|den|st|nd|rd|th|er|feira)$/;
const plainWord = (word: string): string =>
  normalised(word, "NFD")
    .replace(/[\p{M}.]/gu, "")
    .toLowerCase();
let calendarWords: Map<string, number> | undefined;

/** Months by their number, and weekdays as 0, in full and in short, in the languages that headers are read in. */
function listCalendarWords(): Map<string, number> {
  const words = new Map([["sept", 9], ["mrz", 3], ["maerz", 3], ["mrt", 3]]); // prettier-ignore
  for (const [unit, count] of [
    ["weekday", 7],
    ["month", 12],
  ] as const) {
    // prettier-ignore
    for (const language of ["pt", "it", "nl", "en", "de", "fr", "es"]) {
      const format = new Intl.DateTimeFormat(language, { [unit]: "long", timeZone: "UTC" });
      for (let n = 1; n <= count; n++) {
        const name = plainWord(format.format(unit === "month" ? Date.UTC(2000, n - 1) : Date.UTC(2000, 0, n))).replace("-feira", "");
        // In French, "jui" could be June or July.
        for (const word of [name, name.slice(0, 3), name.slice(0, 4)]) if (word !== "jui") words.set(word, unit === "month" ? n : 0);
      }
    }
  }
  return words;
}

/** `3 April 2020`, `April 3rd, 2020`, `03-Apr-2020` or `3 de abril de 2020`. */
function readWithMonthName(text: string): string | undefined {
  const known = (calendarWords ??= listCalendarWords());
  const words = (plainWord(text.replaceAll(".", " ")).match(/\p{L}+/gu) ?? []).filter((word) => !FILLER.test(word));
  const [month, ...others] = words.map((word) => known.get(word) ?? NaN).filter((number) => number !== 0);
  const [year, day, ...more] = (text.match(/\d+/g) ?? []).sort((a, b) => b.length - a.length);
  return month && day && others.length + more.length === 0 ? isoDate(year, String(month), day) : undefined;
}

/** The day that a written date means, as `YYYY-MM-DD`. `order` settles those in numbers that end in the year. */
export function readDate(text: string, order: DateOrder): string | undefined {
  const day = withoutTime(text);
  if (/\p{L}{3}/u.test(day)) return readWithMonthName(day);
  const yearFirst = YEAR_FIRST.exec(day);
  const date = yearFirst && isoDate(yearFirst[1], yearFirst[2] ?? yearFirst[4], yearFirst[3] ?? yearFirst[5]);
  if (date) return date;
  const [, first, second, year] = YEAR_LAST.exec(day) ?? /^(\d\d)(\d\d)((?:19|20)\d\d)$/.exec(day) ?? [];
  if (order === "ymd") return undefined;
  return order === "dmy" ? isoDate(year, second, first) : isoDate(year, first, second);
}
