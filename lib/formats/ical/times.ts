import { Problem } from "@/lib/messages/problem";
import { message, type Message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { isCalendarDate } from "@/lib/resources/values/dates";
import { DAY } from "@/lib/resources/values/time-zones";

/** An event that cannot be understood. The others go on without it. */
export class BrokenEvent extends Problem {
  constructor(detail: Message) {
    super(422, detail);
  }
}

export interface DateTimeValue {
  wall: number;
  isDate: boolean;
  isUtc: boolean;
}

/** `20240531`, `20240531T090000` or `20240531T090000Z`. */
export function parseDateTime(text: string): DateTimeValue {
  const [, year, month, day, hour, minute = "00", second = "00", utc] =
    /^(\d{4})-?(\d\d)-?(\d\d)(?:T([01]\d|2[0-3]):?([0-5]\d):?([0-5]\d|60)?(Z)?)?$/i.exec(text.trim()) ?? [];
  const date = [year, month, day].join("-");
  if (!isCalendarDate(date)) throw new BrokenEvent(message("calendar-ical.event.notATime", { text: quote(text) }));
  const wall = Date.parse(`${date}T${hour ?? "00"}:${minute}:00Z`) + Number(second) * 1000;
  return { wall, isDate: hour === undefined, isUtc: !!utc };
}

export function writeDateTime({ wall, isDate, isUtc }: DateTimeValue): string {
  const digits = new Date(wall).toISOString().replace(/[-:]|\.\d+Z/g, "");
  return isDate ? digits.slice(0, 8) : digits + (isUtc ? "Z" : "");
}

export const writeInstant = (instant: number): string => writeDateTime({ wall: instant, isDate: false, isUtc: true });

/** A day is as long as the clocks make it. Hours and less are exact. */
export interface Length {
  wall: number;
  exact: number;
}

export function parseDuration(text: string): Length {
  const parts = /^\+?(-)?P(?:(\d{1,4})W)?(?:(\d{1,5})D)?(?:T(?:(\d{1,6})H)?(?:(\d{1,8})M)?(?:(\d{1,9})S)?)?$/i.exec(
    text.trim(),
  );
  if (!parts) throw new BrokenEvent(message("calendar-ical.event.notADuration", { text: quote(text) }));
  const [weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0] = [2, 3, 4, 5, 6].map((at) =>
    parts[1] ? 0 : Number(parts[at] ?? 0),
  );
  return { wall: (weeks * 7 + days) * DAY, exact: ((hours * 60 + minutes) * 60 + seconds) * 1000 };
}
