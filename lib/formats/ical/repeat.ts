// Between an RRULE and the few choices that a form offers.
import { REPEATS, WEEKDAYS, type Pattern, type Repeat, type Weekday } from "@/lib/contracts/occurrence";
import { dateText, DAY, startOfDay, toInstant, toWall, type Zone } from "@/lib/resources/values/time-zones";
import { linesOf, type Component } from "./component";
import { endOfRule, tidy } from "./rules";
import { writeDateTime, type DateTimeValue } from "./times";

export type Rule = Map<string, string>;
type Start = DateTimeValue & { zone: Zone };

export function parseRule(text: string): Rule {
  const parts = tidy(text).split(";").filter(Boolean);
  return new Map(parts.map((part) => [part.replace(/=.*/, ""), part.replace(/^[^=]*=?/, "")]));
}

export const writeRule = (rule: Rule): string => Array.from(rule, ([name, value]) => `${name}=${value}`).join(";");

export const without = (rule: Rule, ...names: string[]): Rule =>
  new Map([...rule].filter(([name]) => !names.includes(name)));

export const isSubDaily = (rule: Rule): boolean =>
  /^(?:SECOND|MINUTE|HOUR)LY$/.test(rule.get("FREQ") ?? "") || ["BYHOUR", "BYMINUTE"].some((name) => rule.has(name));

export const weekdayAt = (wall: number): Weekday => WEEKDAYS[(new Date(wall).getUTCDay() + 6) % 7] ?? "MO";

export const shiftWeekday = (weekday: string, days: number): Weekday =>
  WEEKDAYS[(((WEEKDAYS.indexOf(weekday as Weekday) + days) % 7) + 7) % 7] ?? "MO";

/** By how many days the reader's calendar is ahead of the series' own when it starts. */
export const daysAhead = ({ wall, zone, isDate }: Start, readersZone: Zone): number =>
  isDate ? 0 : (startOfDay(toWall(readersZone, toInstant(zone, wall))) - startOfDay(wall)) / DAY;

/** What follows FREQ and INTERVAL in a rule whose occurrences are like the one at `wall`. */
function daysOf({ frequency, weekdays, monthlyOn }: Pattern, wall: number): Record<string, string> {
  const [day, month] = [new Date(wall).getUTCDate(), String(new Date(wall).getUTCMonth() + 1)];
  switch (frequency) {
    case "daily":
      return {};
    case "weekly":
      return {
        BYDAY: WEEKDAYS.filter((one) => (weekdays?.length ? weekdays : [weekdayAt(wall)]).includes(one)).join(),
      };
    case "yearly":
      return { BYMONTH: month, BYMONTHDAY: month === "2" && day === 29 ? "-1" : String(day) };
    case "monthly":
      if (monthlyOn === "weekday" && day <= 28) return { BYDAY: `${Math.ceil(day / 7)}${weekdayAt(wall)}` };
      if (monthlyOn === "weekday" || monthlyOn === "lastWeekday") return { BYDAY: `-1${weekdayAt(wall)}` };
      if (monthlyOn === "lastDay" || day === 31) return { BYMONTHDAY: "-1" };
      // A month that lacks the day would be skipped. This takes its last day, and is how Outlook writes that.
      return day > 28 ? { BYMONTHDAY: day === 29 ? "28,29" : "28,29,30", BYSETPOS: "-1" } : { BYMONTHDAY: String(day) };
  }
}

export function ruleOf(pattern: Pattern, wall: number): Rule {
  const { frequency, interval = 1 } = pattern;
  return new Map(
    Object.entries({
      FREQ: frequency.toUpperCase(),
      ...(interval > 1 && { INTERVAL: String(interval) }),
      ...daysOf(pattern, wall),
    }),
  );
}

/** The choices that make this rule, in the series' own zone, if any do. */
export function patternOf(rule: Rule, wall: number): (Pattern & { monthDay: number; skips: boolean }) | undefined {
  const frequency = REPEATS.find((one) => one.toUpperCase() === rule.get("FREQ"));
  if (!frequency) return undefined;
  const days = writeRule(new Map([...without(rule, "FREQ", "INTERVAL", "UNTIL", "COUNT", "WKST")].sort()));
  const [, listed] = /^BYDAY=([A-Z,]+)$/.exec(days) ?? [];
  const [, clamped] = /^BYMONTHDAY=28,(?:29,)?(29|30);BYSETPOS=-1$/.exec(days) ?? [];
  const [day, month] = [new Date(wall).getUTCDate(), new Date(wall).getUTCMonth() + 1];
  const plain = { frequency, interval: Number(rule.get("INTERVAL")) || 1, monthDay: day, skips: false };
  if (frequency === "daily") return days === "" ? plain : undefined;
  if (frequency === "weekly") {
    const weekdays = listed ? WEEKDAYS.filter((one) => listed.split(",").includes(one)) : [weekdayAt(wall)];
    return days === "" || listed ? { ...plain, weekdays } : undefined;
  }
  if (frequency === "yearly")
    return days === "" || days === `BYMONTH=${month};BYMONTHDAY=${day}` || days === "BYMONTH=2;BYMONTHDAY=-1"
      ? plain
      : undefined;
  if (days === "" || days === `BYMONTHDAY=${day}`) return { ...plain, monthlyOn: "day", skips: day > 28 };
  if (clamped) return { ...plain, monthlyOn: "day", monthDay: Number(clamped) };
  const monthlyOn = (["lastDay", "weekday", "lastWeekday"] as const).findLast(
    (choice) => writeRule(new Map(Object.entries(daysOf({ frequency, monthlyOn: choice }, wall)))) === days,
  );
  return monthlyOn && { ...plain, monthlyOn };
}

/** The last day on which the rule may start an occurrence, or infinity. */
export function lastDayOf(rule: Rule, start: Start): number {
  const end = endOfRule(writeRule(rule), start, start.zone);
  return isSubDaily(rule) ? startOfDay(end) : startOfDay(end - (start.wall - startOfDay(start.wall)));
}

/** UNTIL is a date for whole days, has no zone where the start has none, and is otherwise in UTC. */
export function endingAt(rule: Rule, wall: number, clock: Omit<Start, "wall"> & { tzid?: string | undefined }): Rule {
  const { isDate, zone } = clock;
  const isUtc = !isDate && (clock.isUtc || !!clock.tzid);
  return without(rule, "COUNT").set(
    "UNTIL",
    writeDateTime({ wall: isUtc ? toInstant(zone, wall) : wall, isDate, isUtc }),
  );
}

/** How a series repeats, with its weekdays as they fall for the reader. */
export function readRepeat(master: Component, start: Start, readersZone: Zone): Repeat {
  const [first, ...others] = linesOf(master, "RRULE");
  const rule = parseRule(first?.value ?? "");
  const pattern = others.length + linesOf(master, "EXRULE").length === 0 ? patternOf(rule, start.wall) : undefined;
  const [ahead, lastDay] = [daysAhead(start, readersZone), lastDayOf(rule, start)];
  const weekdays = pattern?.weekdays?.map((weekday) => shiftWeekday(weekday, ahead)) ?? [];
  return {
    frequency: pattern?.frequency ?? null,
    interval: pattern?.interval ?? 1,
    weekdays: WEEKDAYS.filter((one) => weekdays.includes(one)),
    monthlyOn: pattern?.monthlyOn ?? null,
    monthDay: pattern?.monthlyOn === "day" ? pattern.monthDay : null,
    skipsShortMonths: pattern?.skips ?? false,
    until: lastDay < Date.UTC(9999, 0) ? dateText(lastDay + ahead * DAY) : null,
    count: Number(rule.get("COUNT")) || null,
  };
}
