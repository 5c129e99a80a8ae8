import { RRuleTemporal } from "rrule-temporal";
import { messageOf } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { DAY, startOfDay, toWall, type Zone } from "@/lib/resources/values/time-zones";
import { BrokenEvent, parseDateTime, writeInstant, type DateTimeValue } from "./times";

const [MOST_STEPS, MOST_CANDIDATES, FEWEST_STEPS] = [20_000, 20_000, 5];

const LONGEST_RULE = 4_000;

const upTo =
  (most: number) =>
  (value: string): boolean =>
    /^\d+$/.test(value) && Number(value) <= most;
/** A place in a month or a year, which may be counted from its end. */
const ordinal =
  (most: number) =>
  (value: string): boolean =>
    /^[+-]?\d+$/.test(value) && Number(value) !== 0 && Math.abs(Number(value)) <= most;

/** The values that RFC 5545 and RFC 7529 allow. The library may pass over any other in silence. */
const LISTS: Partial<Record<string, (value: string) => boolean>> = {
  BYSECOND: upTo(60),
  BYMINUTE: upTo(59),
  BYHOUR: upTo(23),
  BYDAY: (value) => /(?:MO|TU|WE|TH|FR|SA|SU)$/.test(value) && (value.length === 2 || ordinal(53)(value.slice(0, -2))),
  BYMONTHDAY: ordinal(31),
  BYYEARDAY: ordinal(385),
  BYWEEKNO: ordinal(55),
  BYMONTH: (value) => /^(?:0?[1-9]|1[0-3])L?$/.test(value),
  BYSETPOS: ordinal(385),
};

/** Old Exchange puts spaces after a rule's commas, and some programs escape them as in a text. */
export const tidy = (rule: string): string => rule.replace(/[\s\\]/g, "").toUpperCase();

/** A rule's parts as the library needs them. UNTIL is left to `endOfRule`. */
function partsOf(rule: string): string[] {
  const parts = new Map<string, string[]>();
  for (const part of tidy(rule).split(";")) {
    const [name = "", text = ""] = part.split("=");
    const values = text.split(",").filter(Boolean);
    if (values.length === 0 || /^(?:UNTIL|X-)/.test(name)) continue;
    const isList = name.startsWith("BY");
    parts.set(name, isList ? [...new Set([...(parts.get(name) ?? []), ...values])] : values);
  }
  return Array.from(parts, ([name, values]) => `${name}=${values.join()}`);
}

/** The first value of a rule that makes no sense, such as `BYDAY=XX`. */
export function flawIn(rule: string): string | undefined {
  // A space within a number, a part that has no name, and a count of none.
  const [odd] =
    /\d\s+\d+|(?<=;)\s*[A-Z]+\s*(?=;|$)|COUNT=\s*(?:-\d+|0+(?!\d))/i.exec(rule.slice(0, LONGEST_RULE)) ?? [];
  if (odd) return odd;
  for (const part of partsOf(rule.slice(0, LONGEST_RULE))) {
    const [name = "", values = ""] = part.split("=");
    const wrong = name.startsWith("BY") && values.split(",").find((value) => !LISTS[name]?.(value));
    if (wrong) return `${name}=${wrong}`;
  }
  return undefined;
}

/**
 * What a step of the rule costs, beside a plain one. The library cannot pause, and bounds only the number of its steps.
 * In a week, a month or a year it goes through each value that the rule names, and another calendar is far slower.
 */
function costOfStep(parts: string[]): number {
  const has = (pattern: RegExp): boolean => parts.some((part) => pattern.test(part));
  const values = parts.flatMap((part) => (/^BY/.test(part) ? part.split(",") : [])).length;
  const [isYearly, isLong] = [has(/^FREQ=YEARLY/), has(/^FREQ=(?:WEEK|MONTH|YEAR)LY/)];
  const slowness = (has(/^BY(?:SETPOS|WEEKNO)/) ? 5 : 1) * (has(/^RSCALE=(?!GREGORIAN)/) ? (isYearly ? 100 : 50) : 1);
  return slowness * (isLong ? Math.max(1, values) : 1);
}

/** The day that a time stands for in an all-day series. Exchange writes local midnight in UTC, Google the second before. */
export function dayMeant({ wall, isUtc }: DateTimeValue): number {
  if (!isUtc) return startOfDay(wall);
  return (wall + 1000) % 60_000 === 0 ? startOfDay(wall + 1000 + DAY / 2) - DAY : startOfDay(wall + DAY / 2);
}

/** A rule's UNTIL on the wall clock of its series. */
export function endOfRule(rule: string, { isDate }: DateTimeValue, zone: Zone): number {
  const text = /(?:^|;)UNTIL=([^;]+)/.exec(tidy(rule))?.[1];
  if (!text) return Infinity;
  const until = parseDateTime(text);
  if (isDate || until.isDate) return dayMeant(until) + DAY - 1;
  return until.isUtc ? toWall(zone, until.wall) : until.wall;
}

/**
 * The starts that a rule gives between two wall-clock times. It works on the wall clock, so any kind of zone will do.
 * `share` is its part of the work that one event may take. The start is the first of an RRULE's COUNT even where it does
 * not fit the rule, but an EXRULE counts only what it excludes.
 */
export function expandRule(
  rule: string,
  start: DateTimeValue,
  zone: Zone,
  [from, to]: [number, number],
  share: number,
  kind: "RRULE" | "EXRULE" = "RRULE",
): number[] {
  if (rule.length > LONGEST_RULE) throw new BrokenEvent(message("calendar-ical.rule.tooLong", { limit: LONGEST_RULE }));
  const last = Math.min(to, endOfRule(rule, start, zone));
  const parts = partsOf(rule);
  if (!parts.some((part) => /^FREQ=(?:SECOND|MINUTE|HOUR|DAI|WEEK|MONTH|YEAR)LY$/.test(part)))
    throw new BrokenEvent(message("calendar-ical.rule.noFrequency"));
  const steps = Math.max(FEWEST_STEPS, Math.floor((share * MOST_STEPS) / costOfStep(parts)));
  const count = parts.find((part) => part.startsWith("COUNT="));
  // A count is followed from the start. The library takes no step for a year without an occurrence, though it works on it.
  const since = count ? start.wall : Math.max(from, start.wall);
  if (parts.includes("FREQ=YEARLY") && (last - since) / (366 * DAY) > steps)
    throw new BrokenEvent(message("calendar-ical.rule.tooOften"));
  try {
    const expander = new RRuleTemporal({
      rruleString: `DTSTART:${writeInstant(start.wall)}\nRRULE:${parts.join(";")}`,
      includeDtstart: !!count && kind === "RRULE",
      maxIterations: steps,
      maxCandidateEvaluations: Math.floor(share * MOST_CANDIDATES),
    });
    return last < from
      ? []
      : expander.between(new Date(from), new Date(last), true).map((time) => time.epochMilliseconds);
  } catch (error) {
    const isTooMany = /^Maximum/.test(messageOf(error));
    throw new BrokenEvent(
      isTooMany ? message("calendar-ical.rule.tooOften") : message("calendar-ical.rule.unreadable"),
    );
  }
}
