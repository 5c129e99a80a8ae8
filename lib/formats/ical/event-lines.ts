// Writes a VEVENT's times and texts. Only the lines that an edit is about are touched.
import { fieldProblem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { DAY, toInstant, toWall, UTC, type Zone } from "@/lib/resources/values/time-zones";
import { escapeValue } from "../text/content-lines";
import { lineOf, linesOf, setLines, textOf, withValue, type Component } from "./component";
import { emailIn, endOf, instantOf, sequenceOf, type Instance, type Series } from "./series";
import { writeInstant, writeDateTime } from "./times";

export interface Details {
  title?: string | undefined;
  location?: string | null | undefined;
  description?: string | null | undefined;
  attendees?: string[] | undefined;
}

export interface Times {
  /** Both dates, or both times. A time without an offset is on the reader's clock. */
  start?: string | undefined;
  end?: string | undefined;
}

export const TEXTS = { title: "SUMMARY", location: "LOCATION", description: "DESCRIPTION" } as const;

/** How an event writes its times. */
export interface Clock {
  zone: Zone;
  isDate: boolean;
  isUtc: boolean;
  tzid?: string | undefined;
}

export const DATES: Clock = { zone: UTC, isDate: true, isUtc: false };
export const IN_UTC: Clock = { zone: UTC, isDate: false, isUtc: true };

export function clockOf(series: Series, event: Component): Clock {
  const { zone, isDate, isUtc } = series.own(event).start;
  return { zone, isDate, isUtc, tzid: (lineOf(event, "DTSTART") ?? lineOf(event, "RECURRENCE-ID"))?.parameters.TZID };
}

export function wallLine(name: string, wall: number, { isDate, isUtc, tzid }: Clock): string {
  const zone = tzid && !isDate && !isUtc ? `;TZID=${/[:;,]/.test(tzid) ? `"${tzid}"` : tzid}` : "";
  return `${name}${isDate ? ";VALUE=DATE" : zone}:${writeDateTime({ wall, isDate, isUtc })}`;
}

export function instantLine(name: string, instant: number, clock: Clock): string {
  const wall = toWall(clock.zone, instant);
  // A reading that comes twice, as the clocks go back, cannot name the second time.
  return toInstant(clock.zone, wall) === instant ? wallLine(name, wall, clock) : wallLine(name, instant, IN_UTC);
}

export interface Span {
  start: number;
  end: number;
  isDate: boolean;
  /** The start as it was typed. On the day that the clocks skip it, `start` reads an hour later. */
  typedWall?: number | undefined;
}

export function setTimes(series: Series, event: Component, { start, end, isDate }: Span): void {
  const own = clockOf(series, event);
  const clock = isDate ? DATES : own.isDate ? IN_UTC : own;
  setLines(event, "DTSTART", [instantLine("DTSTART", start, clock)]);
  setLines(event, "DTEND", [instantLine("DTEND", end, clock)]);
  setLines(event, "DURATION", []);
}

export const isDateText = (text: string): boolean => text.length === 10;
const typedWallOf = (text = ""): number | undefined => (/T[\d:.]+$/.test(text) ? Date.parse(`${text}Z`) : undefined);

export const spanOf = (instance: Instance): Span => ({
  start: instantOf(instance.start),
  end: endOf(instance),
  isDate: instance.start.isDate,
});

/** Where an occurrence lies after a change. With only a new start, it keeps its length. */
export function spanAfter({ readersZone }: Series, instance: Instance, change: Times): Span {
  const was = spanOf(instance);
  const isDate = change.start ? isDateText(change.start) : was.isDate;
  if (change.end ? isDateText(change.end) !== isDate : isDate !== was.isDate)
    throw fieldProblem(422, [["end", message("calendar-ical.change.mixedTimes")]]);
  const [typedWall, typedEnd] = [typedWallOf(change.start), typedWallOf(change.end)];
  const instant = (text: string, wall: number | undefined): number =>
    wall === undefined ? Date.parse(text) : toInstant(readersZone, wall);
  const start = change.start ? instant(change.start, typedWall) : was.start;
  const isSkipped = typedWall !== undefined && toWall(readersZone, start) !== typedWall;
  const end =
    isSkipped && typedEnd !== undefined
      ? start + typedEnd - typedWall
      : change.end
        ? instant(change.end, typedEnd)
        : start + was.end - was.start;
  if (end < start + (isDate ? DAY : 0))
    throw fieldProblem(422, [["end", message("calendar-ical.change.endsBeforeStart")]]);
  return { start, end, isDate, typedWall };
}

/** Marks an event as newer than `than`, so that other calendars take it. */
export function touch(event: Component, than: Component = event): void {
  for (const name of ["DTSTAMP", "LAST-MODIFIED"]) setLines(event, name, [`${name}:${writeInstant(Date.now())}`]);
  const sequences = [event, than].map(sequenceOf);
  setLines(event, "SEQUENCE", [`SEQUENCE:${Math.max(...sequences) + 1}`]);
}

export const attendeesOf = (event: Component): string[] => linesOf(event, "ATTENDEE").map(emailIn).filter(Boolean);

export function setDetails(event: Component, change: Details): void {
  for (const [member, name] of Object.entries(TEXTS) as [keyof typeof TEXTS, string][]) {
    const text = change[member];
    if (text === undefined || (text || null) === textOf(event, name)) continue;
    const old = lineOf(event, name);
    setLines(event, name, text ? [old ? withValue(old, escapeValue(text)) : `${name}:${escapeValue(text)}`] : []);
  }
  const wanted = change.attendees && new Set(change.attendees.map((email) => email.toLowerCase()));
  const present = new Set(attendeesOf(event));
  if (!wanted || (wanted.size === present.size && [...wanted].every((email) => present.has(email)))) return;
  const staying = linesOf(event, "ATTENDEE").filter((line) => !emailIn(line) || wanted.has(emailIn(line)));
  // The server is told to send no invitation in the account owner's name.
  setLines(event, "ATTENDEE", [
    ...staying.map(({ text }) => text),
    ...[...wanted].flatMap((email) => (present.has(email) ? [] : `ATTENDEE;SCHEDULE-AGENT=NONE:mailto:${email}`)),
  ]);
}
