// How a series repeats, in words.
import type { Locale } from "@/lib/client/locale";
import { WEEKDAYS, type Repeat, type Weekday } from "@/lib/contracts/occurrence";
import { t } from "@/lib/messages/translate";

const ORDINALS = ["first", "second", "third", "fourth"];

export const weekdayOf = (day: Date): Weekday => WEEKDAYS[(day.getDay() + 6) % 7] ?? "MO";

/** 1 January 2024 was a Monday. */
export const nameOfWeekday = (weekday: Weekday, locale: Locale, length: "long" | "short" = "long"): string =>
  locale.format(new Date(2024, 0, 1 + WEEKDAYS.indexOf(weekday)), { weekday: length });

/** The arguments that name a day of the month: by its number, as the last, or as the first to last of its weekday. */
function monthDayOf(
  monthlyOn: Repeat["monthlyOn"],
  day: Date,
  locale: Locale,
): { on: string; weekday: string; monthDay: number } {
  const ordinal = ORDINALS[Math.floor((day.getDate() - 1) / 7)] ?? "last";
  const on = { day: "number", lastDay: "lastDay", weekday: ordinal, lastWeekday: "last" }[monthlyOn ?? "day"];
  return { on, weekday: nameOfWeekday(weekdayOf(day), locale), monthDay: day.getDate() };
}

export const describeMonthDay = (monthlyOn: Repeat["monthlyOn"], day: Date, locale: Locale): string =>
  t("calendar-page.repeat.monthDay", monthDayOf(monthlyOn, day, locale));

/** `day` is that of any occurrence by the rule. */
export function describeRepeat(repeat: Repeat, day: Date, locale: Locale): string {
  const { frequency, interval, weekdays, monthlyOn, monthDay, until, count } = repeat;
  const meetsShortMonths = frequency && (monthDay ?? 0) > 28;
  return t("calendar-page.repeat.rule", {
    frequency: frequency ?? "own",
    interval,
    weekdays: new Intl.ListFormat("en-GB").format(weekdays.map((one) => nameOfWeekday(one, locale))),
    ...monthDayOf(monthlyOn, day, locale),
    monthDay: monthDay ?? day.getDate(),
    date: locale.format(day, { day: "numeric", month: "long" }),
    shortMonths: meetsShortMonths ? (repeat.skipsShortMonths ? "skipped" : "lastDay") : "none",
    ends: until ? "until" : count ? "count" : "never",
    until: until ? locale.date(until) : "",
    count: count ?? 0,
  });
}
