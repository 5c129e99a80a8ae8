// Gives a whole series another day, time, length or rule. What was changed reaches every occurrence that had not changed
// that same thing, and nothing else moves.
import type { RepeatChange } from "@/lib/contracts/calendar";
import { fieldProblem } from "@/lib/messages/problem";
import { message, type Message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import { DAY, ianaZone, startOfDay, toInstant, toWall } from "@/lib/resources/values/time-zones";
import { forEachYielding, mapYielding } from "@/lib/yielding";
import { childrenOf, lineOf, linesOf, setLines, textOf, type Component } from "./component";
import { clockOf, DATES, IN_UTC, instantLine, setTimes, spanOf, wallLine, type Clock, type Span } from "./event-lines";
import {
  daysAhead,
  endingAt,
  isSubDaily,
  lastDayOf,
  parseRule,
  patternOf,
  ruleOf,
  shiftWeekday,
  without,
  writeRule,
  type Rule,
} from "./repeat";
import { endOfRule, expandRule } from "./rules";
import type { Instance, Series } from "./series";
import { BrokenEvent, parseDateTime } from "./times";
import { defineZone } from "./zones";

export interface Rescheduling {
  /** The occurrence that the user has edited, and where they have put it. */
  seen: Instance;
  span: Span;
  repeat: RepeatChange | undefined;
  /** The zone for a series that has had none. */
  timeZone: string;
}

/** A series' first start, on its own clock, and the length of each occurrence. */
interface Schedule extends Clock {
  wall: number;
  length: number;
  rule: Rule | undefined;
}

/** How far an occurrence may be from the one whose place it takes under a new rule. */
const DAYS_APART: Partial<Record<string, number>> = { WEEKLY: 6, MONTHLY: 15, YEARLY: 182 };

const timeOfDay = (wall: number): number => wall - startOfDay(wall);
const lengthOf = ({ start, end }: Span): number => end - start;
const wallOn = ({ zone }: Clock, { start, isDate, typedWall }: Span): number =>
  isDate ? start : typedWall !== undefined && toInstant(zone, typedWall) === start ? typedWall : toWall(zone, start);

function refuse(member: string, said: Message): never {
  throw fieldProblem(422, [[member, said]]);
}

/** A series is tied to a zone, so that it keeps its time of day when the clocks change. */
function zonedClock({ calendar }: Series, tzid: string, since: number): Clock {
  const zone = tzid === "UTC" ? undefined : ianaZone(tzid);
  if (!zone) return IN_UTC;
  if (!childrenOf(calendar, "VTIMEZONE").some((defined) => textOf(defined, "TZID") === tzid))
    calendar.children.unshift(defineZone(tzid, zone, since));
  return { zone, isDate: false, isUtc: false, tzid };
}

const startsOf = (schedule: Schedule, last: number, rule = schedule.rule): number[] =>
  rule ? expandRule(writeRule(rule), schedule, schedule.zone, [schedule.wall, last], 1) : [];

/** The first of the month or the year that is as far from `first` as `to` is from `from`. */
function periodOf(first: number, from: number, to: number, isYearly: boolean): number {
  const monthOf = (wall: number): number =>
    new Date(wall).getUTCFullYear() * 12 + (isYearly ? 0 : new Date(wall).getUTCMonth());
  return Date.UTC(1970, monthOf(first) + monthOf(to) - monthOf(from) - 1970 * 12);
}

/** The rule with its new days, and its first start. `anchor` is where the edited occurrence is now, and `shift` how far its day has moved. */
function withDays(
  old: Schedule,
  next: Schedule,
  anchor: number,
  shift: number,
  { repeat }: Rescheduling,
  ahead: number,
): Schedule {
  const before = old.rule && patternOf(old.rule, old.wall);
  const { frequency, weekdays } = repeat ?? {};
  if (!frequency && (shift === 0 || !old.rule)) return next;
  const pattern = frequency
    ? { ...repeat, frequency, weekdays: weekdays?.map((one) => shiftWeekday(one, -ahead)) }
    : before && {
        ...before,
        weekdays: before.weekdays?.map((one) => shiftWeekday(one, shift / DAY)),
        // Only the last of a month's days, or of its Mondays, can stand for the last in every month.
        monthlyOn:
          before.monthlyOn === "lastDay"
            ? ("day" as const)
            : before.monthlyOn === "lastWeekday" && new Date(anchor + 7 * DAY).getUTCDate() > 7
              ? ("weekday" as const)
              : before.monthlyOn,
      };
  if (!pattern) {
    if (![...(old.rule?.keys() ?? [])].some((name) => name.startsWith("BY"))) return next;
    refuse("start", message("calendar-ical.change.ruleNamesDays"));
  }
  const isAlike = before?.frequency === pattern.frequency;
  const isLong = isAlike && ["monthly", "yearly"].includes(pattern.frequency);
  // Seen from February, a series on the 30th is still on the 30th.
  const keepsDay = isLong && shift === 0 && (pattern.monthlyOn ?? "day") === (before.monthlyOn ?? "day");
  const rule = ruleOf(pattern, keepsDay ? old.wall : anchor);
  if (keepsDay) for (const [name, value] of old.rule ?? []) if (name.startsWith("BY")) rule.set(name, value);
  // Every other week is counted from the start of a week, which therefore moves along.
  if (rule.has("INTERVAL") && pattern.frequency === "weekly" && before?.frequency === "weekly")
    rule.set("WKST", shiftWeekday(old.rule?.get("WKST") ?? "MO", shift / DAY));
  const keepsWeeks = isAlike && !isLong && before.interval === (pattern.interval ?? 1);
  const earliest = isLong
    ? periodOf(old.wall, anchor - shift, anchor, pattern.frequency === "yearly") + timeOfDay(next.wall)
    : next.wall;
  const [wall = next.wall] = startsOf(
    { ...next, wall: earliest },
    earliest + 366 * DAY,
    keepsWeeks ? rule : without(rule, "INTERVAL"),
  );
  return { ...next, wall, rule };
}

/** A series that is moved keeps its number of occurrences, though the second Tuesday is not always as far from the first Monday. */
function lastDayMoved(old: Schedule, next: Schedule, shift: number): number {
  const lastDay = old.rule ? lastDayOf(old.rule, old) : Infinity;
  const [before, after] = [old, next].map(({ rule }) => `${rule?.get("FREQ")} ${rule?.get("INTERVAL") ?? 1}`);
  if (shift === 0 || lastDay > Date.UTC(3000, 0) || before !== after || !/^MONTHLY|^YEARLY/.test(before ?? ""))
    return lastDay + shift;
  const count = startsOf(old, lastDay + DAY).length;
  const [last = -Infinity, tooMany = Infinity] = startsOf(next, lastDay + shift + 366 * DAY).slice(count - 1);
  return Math.min(Math.max(lastDay + shift, startOfDay(last)), startOfDay(tooMany) - DAY);
}

function withEnd(old: Schedule, next: Schedule, shift: number, { repeat }: Rescheduling, ahead: number): Schedule {
  if (!next.rule) return next;
  const open = without(next.rule, "UNTIL", "COUNT");
  const isKept = repeat?.until === undefined && repeat?.count === undefined;
  const count = isKept ? old.rule?.get("COUNT") : repeat.count;
  if (count) return { ...next, rule: open.set("COUNT", String(count)) };
  if (isKept && old.rule && isSubDaily(next.rule)) {
    const until = endOfRule(writeRule(old.rule), old, old.zone) + next.wall - old.wall;
    return { ...next, rule: Number.isFinite(until) ? endingAt(open, until, next) : open };
  }
  const kept = isKept ? lastDayMoved(old, { ...next, rule: open }, shift) : Infinity;
  const lastDay = repeat?.until ? Date.parse(repeat.until) - ahead * DAY : kept;
  if (lastDay < startOfDay(next.wall)) refuse("repeat", message("calendar-ical.change.endsBeforeFirst"));
  return { ...next, rule: lastDay < Date.UTC(9999, 0) ? endingAt(open, lastDay + DAY - 1_000, next) : open };
}

/** The length of an added date that is written as a period. */
function durationIn(item: string): string | undefined {
  const [start = "", end] = item.split("/");
  return !end || /P/i.test(end) ? end : `PT${(parseDateTime(end).wall - parseDateTime(start).wall) / 1_000}S`;
}

function writeSchedule(master: Component, next: Schedule, old: Schedule): void {
  const { wall, length, zone, rule } = next;
  if (rule && writeRule(rule) !== (old.rule && writeRule(old.rule)))
    setLines(master, "RRULE", [`RRULE:${writeRule(rule)}`]);
  if (wall === old.wall && length === old.length && next.isDate === old.isDate && next.tzid === old.tzid) return;
  const start = toInstant(zone, wall);
  // An end that is reckoned from a skipped time would give each occurrence that day's odd length.
  const isSkipped = toWall(zone, start) !== wall;
  setLines(master, "DTSTART", [wallLine("DTSTART", wall, next)]);
  setLines(master, "DTEND", isSkipped ? [] : [instantLine("DTEND", start + length, next)]);
  setLines(master, "DURATION", isSkipped ? [`DURATION:PT${Math.round(length / 1_000)}S`] : []);
}

/** Gives a function from an occurrence's start by the old rule to that by the new one. Some have none. */
function placesOf(old: Schedule, next: Schedule, shift: number, keys: number[]): (key: number) => number | undefined {
  const usual = (key: number): number => startOfDay(toWall(old.zone, key)) + timeOfDay(old.wall);
  const wallOf = (key: number): number =>
    toInstant(old.zone, usual(key)) === key ? usual(key) : toWall(old.zone, key);
  function moved(wall: number): number {
    // An added date may have a time of its own.
    const follows = timeOfDay(wall) === timeOfDay(old.wall) || (old.rule && isSubDaily(old.rule));
    const to = wall + shift + (follows ? timeOfDay(next.wall) - timeOfDay(old.wall) : 0);
    return next.isDate ? startOfDay(wall) + shift : to;
  }
  const hasSameDays =
    shift === 0 &&
    next.rule &&
    old.rule &&
    writeRule(without(next.rule, "UNTIL")) === writeRule(without(old.rule, "UNTIL")) &&
    lastDayOf(next.rule, next) >= lastDayOf(old.rule, old);
  if (hasSameDays || keys.length === 0) return (key) => moved(wallOf(key));
  const apart = next.rule?.get("FREQ") === old.rule?.get("FREQ") ? (DAYS_APART[old.rule?.get("FREQ") ?? ""] ?? 0) : 0;
  const last = keys.reduce((latest, key) => Math.max(latest, key), old.wall) + (apart + 2) * DAY;
  const former = new Set([old.wall, ...startsOf(old, last)].map(moved));
  const present = new Set([next.wall, ...startsOf(next, last + shift)]);
  const ifEndless = new Set(startsOf(next, last + shift, next.rule && without(next.rule, "UNTIL", "COUNT")));
  const places = new Map<number, number | undefined>();
  return (key) => {
    const wall = moved(wallOf(key));
    // One that the old rule did not give is an added date.
    if (present.has(wall) || !former.has(wall)) return wall;
    if (ifEndless.has(wall)) return undefined;
    if (!places.has(wall)) {
      const near = Array.from({ length: 2 * apart }, (_, at) => wall + (at % 2 ? -1 : 1) * (1 + (at >> 1)) * DAY);
      const found = near.find((one) => present.has(one) && !former.has(one));
      places.set(wall, found);
      if (found !== undefined) present.delete(found);
    }
    return places.get(wall);
  };
}

/** Where a changed occurrence lies once the series has moved. It keeps whichever of day, start and end were its own. */
function followingSeries(own: Span, key: number, place: number, old: Schedule, next: Schedule): Span {
  const [wall, ruled] = [wallOn(old, own), toWall(old.zone, key)];
  const day = startOfDay(wall) === startOfDay(ruled) ? startOfDay(place) : startOfDay(wall);
  if (own.isDate !== old.isDate || timeOfDay(wall) !== timeOfDay(ruled)) {
    const start = own.isDate ? day : toInstant(old.zone, day + timeOfDay(wall));
    const follows = own.isDate === old.isDate && own.isDate === next.isDate && lengthOf(own) === old.length;
    return { ...own, start, end: start + (follows ? next.length : lengthOf(own)) };
  }
  const start = toInstant(next.zone, day + timeOfDay(place));
  const hasOwnLength = lengthOf(own) !== old.length && next.isDate === old.isDate;
  return { start, end: start + (hasOwnLength ? lengthOf(own) : next.length), isDate: next.isDate };
}

/** Gives the changed occurrences for which the new rule has no place, and which are gone. */
export async function reschedule(series: Series, master: Component, change: Rescheduling): Promise<number> {
  const { seen, span, repeat } = change;
  const [first, was, rules] = [series.own(master), spanOf(seen), linesOf(master, "RRULE")];
  const old: Schedule = {
    ...clockOf(series, master),
    wall: first.start.wall,
    length: first.length.wall + first.length.exact,
    rule: rules[0] && parseRule(rules[0].value),
  };
  const isDate = span.isDate === was.isDate ? old.isDate : span.isDate;
  const lacksZone = old.isDate || (old.isUtc && !series.repeats);
  const clock = isDate ? DATES : lacksZone ? zonedClock(series, change.timeZone, Math.min(span.start, old.wall)) : old;
  const timed = isDate ? old : clock;
  const [from, to] = [wallOn(timed, was), wallOn(timed, span)];
  // A single event in UTC is read on its new clock from here on.
  if (!series.repeats && !old.isDate && !isDate) Object.assign(old, clock, { wall: from });
  const ruled = seen.key === undefined ? old.wall : toWall(old.zone, seen.key);
  const shift = startOfDay(to) === startOfDay(from) ? 0 : startOfDay(to) - startOfDay(ruled);
  const isOfSeries = span.isDate === isDate;
  const hasNewTime = isOfSeries && (timeOfDay(to) !== timeOfDay(from) || isDate !== old.isDate || !series.repeats);
  // By the clock, so that a night in which the clocks change does not set the length of all the others.
  const [length, lengthBefore] = [span, was].map(({ start, end, isDate }) =>
    isDate ? end - start : Math.max(0, toWall(timed.zone, end) - toWall(timed.zone, start)),
  ) as [number, number];
  const hasNewLength = isOfSeries && (length !== lengthBefore || isDate !== old.isDate || !series.repeats);
  const isTimedByRule = !!old.rule && isSubDaily(old.rule) && !repeat?.frequency;
  if (hasNewTime && isTimedByRule && (isDate || [...(old.rule?.keys() ?? [])].some((name) => name.startsWith("BY"))))
    refuse("start", message("calendar-ical.change.ruleNamesTimes"));
  if ((rules.length > 1 || lineOf(master, "EXRULE")) && !repeat?.frequency && (repeat ?? to !== from))
    refuse("start", message("calendar-ical.change.severalRules"));
  const time = !hasNewTime ? timeOfDay(old.wall) : timeOfDay(isTimedByRule ? old.wall + to - from : to);

  const { zone, isUtc, tzid } = clock;
  const wall = startOfDay(old.wall) + shift + time;
  const moved: Schedule = {
    zone,
    isDate,
    isUtc,
    tzid,
    wall,
    length: hasNewLength ? length : old.length,
    rule: old.rule,
  };
  const ahead = daysAhead(moved, series.readersZone);
  const next = withEnd(
    old,
    withDays(old, moved, startOfDay(ruled) + shift + time, shift, change, ahead),
    shift,
    change,
    ahead,
  );

  const changed = await mapYielding(
    series.events.filter((event) => lineOf(event, "RECURRENCE-ID")),
    (event) => series.own(event),
  );
  const dates = { EXDATE: await series.datesIn("EXDATE"), RDATE: await series.datesIn("RDATE") };
  const placeByRule = placesOf(
    old,
    next,
    shift,
    [...dates.EXDATE, ...changed].flatMap(({ key }) => key ?? []),
  );
  const lastDay = repeat?.until ? Date.parse(repeat.until) - ahead * DAY : Infinity;
  const isAdded = dates.RDATE.some(({ key }) => key === seen.key);
  function placeOf(key: number): number | undefined {
    const place = key === seen.key && isAdded && hasNewTime ? to : placeByRule(key);
    return place !== undefined && startOfDay(place) <= lastDay ? place : undefined;
  }
  const hasMoved = shift !== 0 || hasNewTime;

  const gone = new Set<Component>();
  await forEachYielding(changed, (instance) => {
    const { event, key = 0 } = instance;
    const [place, own] = [placeOf(key), spanOf(instance)];
    if (place === undefined) return void gone.add(event);
    const followed = followingSeries(own, key, place, old, next);
    const isEdited = key === seen.key && (span.start !== was.start || span.end !== was.end);
    const now = isEdited ? span : followed;
    if (now.start !== own.start || now.end !== own.end) setTimes(series, event, now);
    if (!hasMoved && toInstant(next.zone, place) === key) return;
    const range = lineOf(event, "RECURRENCE-ID")?.parameters.RANGE;
    setLines(event, "RECURRENCE-ID", [wallLine(range ? `RECURRENCE-ID;RANGE=${range}` : "RECURRENCE-ID", place, next)]);
  });
  for (const [name, listed] of Object.entries(dates)) {
    let isSame = !hasMoved;
    // Each time gets a line of its own, with the name of its zone.
    const texts = await mapYielding(listed, ({ key, item }) => {
      if (key === undefined) return `${name}:${item}`;
      const place = placeOf(key);
      isSame &&= place !== undefined && toInstant(next.zone, place) === key;
      if (place === undefined) return [];
      const period = next.isDate ? undefined : durationIn(item);
      return period ? `${wallLine(`${name};VALUE=PERIOD`, place, next)}/${period}` : wallLine(name, place, next);
    });
    if (isSame) continue;
    if (texts.length * wallLine(name, 0, next).length > limits.recordBytes)
      throw new BrokenEvent(message("calendar-ical.event.tooLarge"));
    setLines(master, name, texts.flat());
  }
  if (repeat?.frequency) {
    setLines(master, "EXRULE", []);
    if (rules.length > 1) old.rule = undefined;
  }
  writeSchedule(master, next, series.repeats ? old : { ...old, wall: NaN });
  series.calendar.children = series.calendar.children.filter((child) => !gone.has(child));
  return gone.size;
}
