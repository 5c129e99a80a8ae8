// Days and times in the browser's own zone.
import type { Occurrence } from "@/lib/contracts/occurrence";
import type { Locale } from "./locale";

export type Times = Pick<Occurrence, "start" | "end" | "allDay">;

export const readersZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;

const pad = (number: number, digits = 2): string => String(number).padStart(digits, "0");

export const dayText = (time: Date): string =>
  `${pad(time.getFullYear(), 4)}-${pad(time.getMonth() + 1)}-${pad(time.getDate())}`;
export const clockText = (time: Date): string => `${pad(time.getHours())}:${pad(time.getMinutes())}`;

/** A date is taken at its local midnight. */
export const localTime = (text: string): Date => new Date(text.length === 10 ? `${text}T00:00` : text);

export const addDays = (day: Date, count: number): Date =>
  new Date(day.getFullYear(), day.getMonth(), day.getDate() + count);

export const daysFrom = (first: Date, count: number): Date[] =>
  Array.from({ length: count }, (_, at) => addDays(first, at));

export const startOfWeek = (day: Date, { firstWeekday }: Locale): Date =>
  addDays(day, -((day.getDay() - firstWeekday + 7) % 7));

export const CLOCK = { hour: "numeric", minute: "2-digit" } as const;
export const LONG_DAY = { weekday: "long", day: "numeric", month: "long" } as const;

export function describeTime(
  { start, end, allDay }: Pick<Occurrence, "start" | "end" | "allDay">,
  locale: Locale,
): string {
  const [first, last] = [localTime(start), allDay ? addDays(localTime(end), -1) : localTime(end)];
  const text = (time: Date): string =>
    locale.format(time, { weekday: "short", day: "numeric", month: "short", year: "numeric", ...(!allDay && CLOCK) });
  if (last <= first) return text(first);
  return `${text(first)} – ${dayText(first) === dayText(last) ? locale.format(last, CLOCK) : text(last)}`;
}
