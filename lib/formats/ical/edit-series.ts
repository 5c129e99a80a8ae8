// Changes one occurrence or a whole series, and leaves every other line as it is.
import type { RepeatChange } from "@/lib/contracts/calendar";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { DAY, HOUR, ianaZone } from "@/lib/resources/values/time-zones";
import { forEachYielding } from "@/lib/yielding";
import { component, lineOf, linesOf, newCalendar, setLines, textOf, type Component } from "./component";
import {
  attendeesOf,
  clockOf,
  instantLine,
  isDateText,
  setDetails,
  setTimes,
  spanAfter,
  spanOf,
  TEXTS,
  touch,
  type Details,
  type Times,
} from "./event-lines";
import { reschedule } from "./reschedule";
import { Series, type Instance } from "./series";

export interface EventChange extends Details, Times {
  /** Null makes it a single event. */
  repeat?: RepeatChange | null | undefined;
  /** The reader's. An event that begins to repeat is tied to it. */
  timeZone?: string | undefined;
}

export async function findInstance(
  series: Series,
  recurrenceId: string | null | undefined,
): Promise<Instance | undefined> {
  const event = series.master ?? series.events[0];
  if (!recurrenceId) return event && series.own(event);
  const key = Date.parse(recurrenceId);
  return (await series.instances(key, key)).find((instance) => instance.key === key);
}

const DAYS_MOVED = { daily: 0.5, weekly: 3.5, monthly: 15, yearly: 182 };

/** What has become of an occurrence, in a series that someone else may have moved. Undefined if they have taken it out. */
export async function findCounterpart(series: Series, recurrenceId: string): Promise<Instance | undefined> {
  const [same, key, { master }] = [await findInstance(series, recurrenceId), Date.parse(recurrenceId), series];
  if (same ?? !master) return same;
  if (!series.repeats) return series.own(master);
  const isExcluded = (await series.datesIn("EXDATE")).some((date) => date.key === key);
  if (isExcluded || series.events.some((event) => series.own(event).key === key)) return undefined;
  const reach = DAYS_MOVED[series.detailsOf(master).repeat?.frequency ?? "daily"] * DAY;
  const around = await series.instances(key - reach, key + 2 * reach + DAY);
  const distance = (instance: Instance): number => Math.abs((instance.key ?? Infinity) - key);
  const [nearest] = around.filter((instance) => distance(instance) <= reach).sort((a, b) => distance(a) - distance(b));
  // Where a series has been ended, an earlier day is no counterpart.
  const goesOn = around.some((instance) => (instance.key ?? 0) > key);
  return nearest && (goesOn || distance(nearest) <= 12 * HOUR) ? nearest : undefined;
}

/** The first occurrence from this one on, within some years. */
export async function findFollowing(series: Series, recurrenceId: string): Promise<Instance | undefined> {
  const key = Date.parse(recurrenceId);
  for (const days of [8, 1_500]) {
    const later = (await series.instances(key, key + days * DAY)).filter((one) => (one.key ?? 0) >= key);
    if (later.length > 0) return later.reduce((first, one) => ((one.key ?? 0) < (first.key ?? 0) ? one : first));
  }
  return undefined;
}

export async function requireInstance(series: Series, recurrenceId: string | null | undefined): Promise<Instance> {
  const instance = await findInstance(series, recurrenceId);
  if (!instance) throw new Problem(404, message("calendar-ical.change.noOccurrence"));
  return instance;
}

/** The VEVENT that stands for this occurrence alone, which is made if there is none. */
function detach(series: Series, instance: Instance): Component {
  const { event, key } = instance;
  if (key === undefined) return event;
  if (series.own(event).key === key) {
    if (!lineOf(event, "RECURRENCE-ID")?.parameters.RANGE) return event;
    throw new Problem(422, message("calendar-ical.change.standsForLater"));
  }
  const copy = { ...event };
  for (const name of ["RRULE", "RDATE", "EXDATE", "EXRULE"]) setLines(copy, name, []);
  setLines(copy, "RECURRENCE-ID", [instantLine("RECURRENCE-ID", key, clockOf(series, series.master ?? event))]);
  setTimes(series, copy, spanOf(instance));
  series.calendar.children.push(copy);
  return copy;
}

/** A changed occurrence takes a text unless it has its own. People who are added or removed are so everywhere. */
function detailsFor(event: Component, master: Component, seen: Component, change: Details): Details {
  const details: Details = {};
  for (const [member, name] of Object.entries(TEXTS) as [keyof typeof TEXTS, string][]) {
    const own = textOf(event, name);
    const follows = event === seen || own === textOf(master, name) || (member === "title" && own === null);
    if (follows) Object.assign(details, { [member]: change[member] });
  }
  if (!change.attendees) return details;
  const [shown, wanted] = [new Set(attendeesOf(seen)), new Set(change.attendees.map((email) => email.toLowerCase()))];
  const staying = attendeesOf(event).filter((email) => wanted.has(email) || !shown.has(email));
  return { ...details, attendees: [...staying, ...[...wanted].filter((email) => !shown.has(email))] };
}

/** Gives the number of changed occurrences for which a new rule has no place. */
async function changeAll(series: Series, master: Component, seen: Instance, change: EventChange): Promise<number> {
  const { repeat, timeZone = "UTC" } = change;
  const linesBefore = new Map(series.events.map((event) => [event, event.lines]));
  const [masterBefore, seenBefore] = [{ ...master }, { ...seen.event }];
  const span = spanAfter(series, seen, change);
  const dropped =
    (change.start ?? change.end ?? repeat)
      ? await reschedule(series, master, { seen, span, repeat: repeat ?? undefined, timeZone })
      : 0;
  await forEachYielding(series.events, (event) => {
    setDetails(event, detailsFor(event === seen.event ? seenBefore : event, masterBefore, seenBefore, change));
    if (event === master || event.lines !== linesBefore.get(event)) touch(event);
  });
  return dropped;
}

/**
 * Changes the occurrence with this id, or with `isForAll` the series as it is seen from there. Gives the number of
 * changed occurrences that had to go.
 */
export async function changeSeries(
  series: Series,
  change: EventChange,
  recurrenceId: string | null | undefined,
  isForAll: boolean,
): Promise<number> {
  const instance = await requireInstance(series, recurrenceId);
  const { master, repeats, calendar } = series;
  const isWhole = !!master && (repeats ? isForAll || !recurrenceId : !!change.repeat?.frequency);
  if (change.repeat && !isWhole)
    throw fieldProblem(422, [["repeat", message("calendar-ical.change.repeatNeedsSeries")]]);
  if (isWhole && change.repeat !== null) return changeAll(series, master, instance, change);
  const event = detach(series, instance);
  if (change.start ?? change.end) setTimes(series, event, spanAfter(series, instance, change));
  setDetails(event, change);
  touch(event, master);
  if (!isWhole) return 0;
  // It no longer repeats, and this occurrence is what is left.
  if (!lineOf(event, "DTSTART")) setTimes(series, event, spanOf(instance));
  for (const name of ["RECURRENCE-ID", "RRULE", "RDATE", "EXDATE", "EXRULE"]) setLines(event, name, []);
  calendar.children = calendar.children.filter((child) => child === event || child.name !== "VEVENT");
  return series.events.filter((one) => one !== master && one !== event).length;
}

/** Gives false if nothing of the event would be left. */
export async function removeOccurrence(series: Series, recurrenceId: string): Promise<boolean> {
  const { key = 0 } = await requireInstance(series, recurrenceId);
  const { master, calendar } = series;
  const own = new Set<Component>();
  await forEachYielding(series.events, (event) => {
    if (series.own(event).key === key && !lineOf(event, "RECURRENCE-ID")?.parameters.RANGE) own.add(event);
  });
  calendar.children = calendar.children.filter((child) => !own.has(child));
  if (!master) return own.size < series.events.length;
  const excluded = instantLine("EXDATE", key, clockOf(series, master));
  setLines(master, "EXDATE", [...linesOf(master, "EXDATE").map(({ text }) => text), excluded]);
  touch(master);
  return true;
}

export async function newSeries(uid: string, change: EventChange & { start: string }): Promise<Component> {
  const day = change.start.slice(0, 10).replaceAll("-", "");
  const start = isDateText(change.start) ? `DTSTART;VALUE=DATE:${day}` : `DTSTART:${day}T120000Z`;
  const series = new Series(newCalendar([component("VEVENT", [`UID:${uid}`, start])]), ianaZone(change.timeZone ?? ""));
  await changeSeries(series, change, null, false);
  return series.calendar;
}
