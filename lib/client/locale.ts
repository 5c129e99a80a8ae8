import { createContext, use } from "react";
import { isCalendarDate, readDate } from "@/lib/resources/dates";
import { readNumber } from "@/lib/resources/numbers";

/** Writes and reads dates and numbers as the reader is used to. */
export class Locale {
  readonly #date: Intl.DateTimeFormat;
  readonly #numericDate: Intl.DateTimeFormat;
  readonly #instant: Intl.DateTimeFormat;
  readonly #decimalMark: string;
  readonly #others = new Map<string, Intl.DateTimeFormat>();

  constructor(private readonly tag: string) {
    // A calendar date is read and written in UTC, so that no time zone moves it.
    const calendar = { timeZone: "UTC", calendar: "gregory", numberingSystem: "latn", year: "numeric" } as const;
    this.#date = new Intl.DateTimeFormat(tag, { ...calendar, month: "short", day: "numeric" });
    this.#numericDate = new Intl.DateTimeFormat(tag, { ...calendar, month: "2-digit", day: "2-digit" });
    this.#instant = new Intl.DateTimeFormat(tag, { dateStyle: "medium", timeStyle: "short" });
    this.#decimalMark = (1.5).toLocaleString(tag).includes(",") ? "," : ".";
  }

  number(value: number): string {
    return value.toLocaleString(this.tag);
  }

  /** A field's value, with every digit and no grouping: it may be a year or a room. */
  decimal(value: number | string): string {
    return String(value).replace(".", this.#decimalMark);
  }

  /** What was typed, with a decimal point and no grouping if it is a number as the reader writes them. */
  typedNumber(text: string): string {
    return readNumber(text, this.#decimalMark === "," ? "comma" : "point") ?? text;
  }

  date(value: string): string {
    return isCalendarDate(value) ? this.#date.format(new Date(value)) : value;
  }

  instant(value: string): string {
    return this.#instant.format(new Date(value));
  }

  /** In the reader's time zone. */
  format(time: Date, options: Intl.DateTimeFormatOptions): string {
    const key = JSON.stringify(options);
    const format = this.#others.get(key) ?? new Intl.DateTimeFormat(this.tag, { calendar: "gregory", ...options });
    this.#others.set(key, format);
    return format.format(time);
  }

  /** 1 is Monday and 7 is Sunday. */
  get firstWeekday(): number {
    const locale = new Intl.Locale(this.tag) as {
      weekInfo?: { firstDay: number };
      getWeekInfo?: () => { firstDay: number };
    };
    return (locale.getWeekInfo?.() ?? locale.weekInfo)?.firstDay ?? 1;
  }

  /** A date in a form that `typedDate` reads back. */
  dateForTyping(value: string): string {
    const text = isCalendarDate(value) ? this.#numericDate.format(new Date(value)) : value;
    return this.typedDate(text) === value ? text : value;
  }

  /** What was typed, as `YYYY-MM-DD` if it is a date. */
  typedDate(text: string): string {
    const first = this.#numericDate.formatToParts().find(({ type }) => type === "day" || type === "month");
    return (
      readDate(text, first?.type === "month" && !/^\d{4}/.test(this.#numericDate.format(0)) ? "mdy" : "dmy") ?? text
    );
  }
}

export const LocaleContext = createContext(new Locale("en"));

export const useLocale = (): Locale => use(LocaleContext);
