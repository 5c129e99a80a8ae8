// How a series repeats, in words.
import type { Locale } from "@/lib/client/locale";
import { WEEKDAYS, type Repeat, type Weekday } from "@/lib/contracts/occurrence";

const UNITS = { daily: "day", weekly: "week", monthly: "month", yearly: "year" };
const ORDINALS = ["first", "second", "third", "fourth", "last"];

export const unitsOf = (frequency: keyof typeof UNITS, count: number): string =>
  UNITS[frequency] + (count === 1 ? "" : "s");

export const weekdayOf = (day: Date): Weekday => WEEKDAYS[(day.getDay() + 6) % 7] ?? "MO";

/** 1 January 2024 was a Monday. */
export const nameOfWeekday = (weekday: Weekday, locale: Locale, length: "long" | "short" = "long"): string =>
  locale.format(new Date(2024, 0, 1 + WEEKDAYS.indexOf(weekday)), { weekday: length });

export function describeMonthDay(
  monthlyOn: Repeat["monthlyOn"],
  day: Date,
  locale: Locale,
  monthDay = day.getDate(),
): string {
  const weekday = nameOfWeekday(weekdayOf(day), locale);
  if (monthlyOn === "lastDay") return "the last day";
  if (monthlyOn === "lastWeekday") return `the last ${weekday}`;
  if (monthlyOn === "weekday") return `the ${ORDINALS[Math.floor((day.getDate() - 1) / 7)] ?? ""} ${weekday}`;
  return `day ${monthDay}`;
}

/** `day` is that of any occurrence by the rule. */
export function describeRepeat(repeat: Repeat, day: Date, locale: Locale): string {
  const { frequency, interval, weekdays, monthlyOn, monthDay, until, count } = repeat;
  const end = until ? `, until ${locale.date(until)}` : count ? `, ${count === 1 ? "once" : `${count} times`}` : "";
  if (!frequency) return `By a rule of its own${end}`;
  const days = {
    daily: "",
    weekly: ` on ${new Intl.ListFormat("en-GB").format(weekdays.map((one) => nameOfWeekday(one, locale)))}`,
    monthly: ` on ${describeMonthDay(monthlyOn, day, locale, monthDay ?? undefined)}`,
    yearly: ` on ${locale.format(day, { day: "numeric", month: "long" })}`,
  };
  const short =
    (monthDay ?? 0) <= 28
      ? ""
      : repeat.skipsShortMonths
        ? ", but not in shorter months"
        : ", or a shorter month’s last";
  return `Every ${interval > 1 ? `${interval} ` : ""}${unitsOf(frequency, interval)}${days[frequency]}${short}${end}`;
}
