import { createContext, use } from "react";
import type { Notation } from "@/lib/resources/schemas/read-cell";
import { isCalendarDate, readDate } from "@/lib/resources/values/dates";
import { readNumber } from "@/lib/resources/values/numbers";

/** Writes and reads dates and numbers as the reader is used to. */
export class Locale {
  /** How the reader types values. */
  readonly notation: Notation;
  readonly startsWithYear: boolean;
  readonly #date: Intl.DateTimeFormat;
  readonly #numericDate: Intl.DateTimeFormat;
  readonly #instant: Intl.DateTimeFormat;
  readonly #decimalMark: string;
  readonly #others = new Map<string, Intl.DateTimeFormat>();

  constructor(readonly tag: string) {
    // A calendar date is read and written in UTC, so that no time zone moves it.
    const calendar = { timeZone: "UTC", calendar: "gregory", numberingSystem: "latn", year: "numeric" } as const;
    this.#date = new Intl.DateTimeFormat(tag, { ...calendar, month: "short", day: "numeric" });
    this.#numericDate = new Intl.DateTimeFormat(tag, { ...calendar, month: "2-digit", day: "2-digit" });
    this.#instant = new Intl.DateTimeFormat(tag, { dateStyle: "medium", timeStyle: "short" });
    const [first] = this.#numericDate.formatToParts().filter(({ type }) => ["day", "month", "year"].includes(type));
    this.startsWithYear = first?.type === "year";
    this.#decimalMark = (1.5).toLocaleString(tag).includes(",") ? "," : ".";
    this.notation = {
      dateOrder: first?.type === "month" ? "mdy" : "dmy",
      decimalMark: this.#decimalMark === "," ? "comma" : "point",
      epoch: null,
      hasPlainNumbers: false,
      isLiteral: true,
    };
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
    return readNumber(text, this.notation.decimalMark) ?? text;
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

  /** A date in a form that a cell reads back. */
  dateForTyping(value: string): string {
    const text = isCalendarDate(value) ? this.#numericDate.format(new Date(value)) : value;
    return readDate(text, this.notation.dateOrder) === value ? text : value;
  }
}

export const LocaleContext = createContext(new Locale("en"));

export const useLocale = (): Locale => use(LocaleContext);
