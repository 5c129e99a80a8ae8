import type { Occurrence } from "@/lib/resources/calendar";
import { dateText, DAY, startOfDay, toInstant, toWall, UTC, type Zone } from "@/lib/resources/time-zones";
import { childrenOf, lineOf, linesOf, textOf, type Component, type Line } from "./component";
import { dayMeant, endOfRule, expandRule } from "./rules";
import { BrokenEvent, parseDuration, parseReading, type Length, type Reading } from "./times";
import { zoneNamed } from "./zones";

export interface Time extends Reading {
  zone: Zone;
}

/** An occurrence while it is worked on. */
export interface Instance {
  event: Component;
  start: Time;
  length: Length;
  /** Names it within its series: its start by the rule, as an instant or a day. */
  key: number | undefined;
}

/** A whole day counts as if in UTC, so that its date stays the same. */
export const instantOf = ({ wall, zone, isDate }: Time): number => (isDate ? wall : toInstant(zone, wall));
export const endOf = ({ start, length }: Instance): number =>
  instantOf({ ...start, wall: start.wall + length.wall }) + length.exact;

export const emailIn = ({ value, parameters }: Line): string =>
  (/^mailto:/i.test(value) ? value.slice(7) : (parameters.EMAIL ?? "")).trim().toLowerCase();

/** The VEVENTs that share a UID: an event, or a series with the occurrences that differ from it. */
export class Series {
  readonly events: Component[];
  readonly master: Component | undefined;
  #firstTime: Time | undefined;
  #isSeriesPrivate: boolean | undefined;

  /** A time without a zone is taken to be in the reader's. */
  constructor(
    readonly calendar: Component,
    readonly readersZone: Zone = UTC,
  ) {
    this.events = childrenOf(calendar, "VEVENT");
    this.master = this.events.findLast((event) => !lineOf(event, "RECURRENCE-ID"));
    if (this.events.some(({ isCutOff }) => isCutOff)) throw new BrokenEvent("It is cut off.");
  }

  get repeats(): boolean {
    return !!(lineOf(this.master, "RRULE") ?? lineOf(this.master, "RDATE"));
  }

  isPrivate(event: Component): boolean {
    const isMarked = (one: Component | undefined): boolean =>
      (textOf(one, "CLASS")?.toUpperCase() ?? "PUBLIC") !== "PUBLIC";
    return (this.#isSeriesPrivate ??= isMarked(this.master)) || (event !== this.master && isMarked(event));
  }

  timeIn({ parameters: { TZID } }: Line, text: string, otherwise = this.readersZone): Time {
    const reading = parseReading(text);
    return {
      ...reading,
      zone: reading.isUtc || reading.isDate ? UTC : TZID ? zoneNamed(this.calendar, TZID) : otherwise,
    };
  }

  /** An event as it stands, without its rule. One that ends before it starts has no length. */
  own(event: Component): Instance {
    const [id, end, duration] = ["RECURRENCE-ID", "DTEND", "DURATION"].map((name) => lineOf(event, name));
    const first = lineOf(event, "DTSTART") ?? id;
    if (!first) throw new BrokenEvent("It has no start.");
    const start = this.timeIn(first, first.value);
    const exact = end ? Math.max(0, instantOf(this.timeIn(end, end.value, start.zone)) - instantOf(start)) : 0;
    const given = duration && !end ? parseDuration(duration.value) : { wall: 0, exact };
    const length = start.isDate
      ? { wall: Math.max(1, Math.ceil((given.wall + given.exact) / DAY)) * DAY, exact: 0 }
      : given;
    return { event, start, length, key: id && this.#keyOf(id, id.value) };
  }

  get #first(): Time | undefined {
    return (this.#firstTime ??= this.master && this.own(this.master).start);
  }

  #keyOf(line: Line, text: string): number {
    const first = this.#first;
    const time = this.timeIn(line, text, first?.zone);
    if (first?.isDate) return dayMeant(time);
    return first && time.isDate
      ? instantOf({ ...first, wall: time.wall + first.wall - startOfDay(first.wall) })
      : instantOf(time);
  }

  #listed(name: string): { line: Line; text: string; end: string | undefined }[] {
    return (this.master ? linesOf(this.master, name) : []).flatMap((line) =>
      line.value
        .split(",")
        .filter((item) => item.trim())
        .map((item) => ({ line, text: item.replace(/\/.*/, ""), end: item.split("/")[1] })),
    );
  }

  #byRule(first: Instance, from: number, to: number): Instance[] {
    const { start, length } = first;
    const walls = linesOf(first.event, "RRULE").flatMap(({ value }) =>
      expandRule(
        value,
        start,
        start.zone,
        toWall(start.zone, from) - length.wall - length.exact - DAY,
        toWall(start.zone, to) + DAY,
      ),
    );
    const ruled = [start.wall, ...walls].map((wall) => ({
      ...first,
      start: { ...start, wall },
      key: instantOf({ ...start, wall }),
    }));
    const added = this.#listed("RDATE").map(({ line, text, end }) => {
      const key = this.#keyOf(line, text);
      const own = end && (/P/i.test(end) ? parseDuration(end) : { wall: 0, exact: this.#keyOf(line, end) - key });
      return { ...first, start: { ...start, wall: toWall(start.zone, key) }, length: own || length, key };
    });
    return [...ruled, ...added];
  }

  /** At least those that touch the time between two instants. */
  instances(from: number, to: number): Instance[] {
    const changed = this.events.filter((event) => lineOf(event, "RECURRENCE-ID")).map((event) => this.own(event));
    const first = this.master && this.own(this.master);
    const onward = changed
      .filter(({ event }) => lineOf(event, "RECURRENCE-ID")?.parameters.RANGE === "THISANDFUTURE")
      .map((instance) => ({ ...instance, shift: instance.start.wall - toWall(instance.start.zone, instance.key ?? 0) }))
      .sort((a, b) => (a.key ?? 0) - (b.key ?? 0));
    const slack = Math.max(0, ...onward.map(({ shift }) => Math.abs(shift)));
    const byKey = new Map<number | undefined, Instance>();
    for (const instance of !first ? [] : this.repeats ? this.#byRule(first, from - slack, to + slack) : [first]) {
      const key = instance.key ?? instantOf(instance.start);
      const since = onward.findLast((one) => (one.key ?? 0) < key);
      byKey.set(
        key,
        since
          ? { ...since, key, start: { ...since.start, wall: toWall(since.start.zone, key) + since.shift } }
          : instance,
      );
    }
    for (const instance of changed) byKey.set(instance.key, instance);
    for (const { line, text } of this.#listed("EXDATE")) byKey.delete(this.#keyOf(line, text));
    const cancelled = new Set(this.events.filter((event) => textOf(event, "STATUS")?.toUpperCase() === "CANCELLED"));
    return this.master && cancelled.has(this.master)
      ? []
      : [...byKey.values()].filter(({ event }) => !cancelled.has(event));
  }

  /** Two instants that all of it lies between, wherever the reader is. It throws if the series cannot be understood. */
  span(): [first: number, last: number] {
    const first = this.master && this.own(this.master);
    const anchor = first ? instantOf(first.start) : 0;
    const known = [...this.events.map((event) => this.own(event)), ...this.instances(anchor, anchor)];
    const ends = (first ? linesOf(first.event, "RRULE") : []).map(({ value }) =>
      first ? endOfRule(value, first.start, first.start.zone) + endOf(first) - anchor : 0,
    );
    const isShifted = this.events.some((event) => lineOf(event, "RECURRENCE-ID")?.parameters.RANGE);
    return [
      known.reduce((least, { start }) => Math.min(least, instantOf(start)), Infinity) - DAY,
      isShifted ? Infinity : [...ends, ...known.map(endOf)].reduce((most, end) => Math.max(most, end)) + DAY,
    ];
  }

  present(instance: Instance): Occurrence {
    const { event, start, key } = instance;
    const write = (time: number, isDate: boolean): string => (isDate ? dateText(time) : new Date(time).toISOString());
    const isPrivate = this.isPrivate(event);
    const shown = isPrivate ? undefined : event;
    const people = (name: string): string[] => (shown ? linesOf(shown, name).map(emailIn).filter(Boolean) : []);
    return {
      uid: textOf(event, "UID") ?? "",
      title: isPrivate ? "Busy" : (textOf(event, "SUMMARY") ?? textOf(this.master, "SUMMARY") ?? "(no title)"),
      start: write(instantOf(start), start.isDate),
      end: write(endOf(instance), start.isDate),
      allDay: start.isDate,
      isPrivate,
      location: textOf(shown, "LOCATION"),
      description: textOf(shown, "DESCRIPTION"),
      organizer: people("ORGANIZER")[0] ?? null,
      attendees: people("ATTENDEE"),
      recurrenceId: key === undefined ? null : write(key, (this.#first ?? start).isDate),
    };
  }

  /** Those that touch the time from one instant up to another. */
  between(from: number, to: number): Instance[] {
    return this.instances(from, to).filter((instance) => {
      const times = [instantOf(instance.start), endOf(instance)];
      const [start = 0, end = 0] = instance.start.isDate
        ? times.map((wall) => toInstant(this.readersZone, wall))
        : times;
      return start < to && (end > from || start >= from);
    });
  }
}

export const peopleOf = (event: Component): string[] =>
  [...linesOf(event, "ORGANIZER"), ...linesOf(event, "ATTENDEE")].map(emailIn).filter(Boolean);
