import type { Occurrence, Repeat } from "@/lib/contracts/occurrence";
import { message, t, type Catalogue } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { limits } from "@/lib/resources/values/limits";
import { dateText, DAY, startOfDay, toInstant, toWall, UTC, type Zone } from "@/lib/resources/values/time-zones";
import { copyOf } from "@/lib/resources/values/unicode";
import { forEachYielding, mapYielding } from "@/lib/yielding";
import { childrenOf, lineOf, linesOf, textOf, type Component, type Line } from "./component";
import { readRepeat } from "./repeat";
import { dayMeant, endOfRule, expandRule, flawIn } from "./rules";
import { BrokenEvent, parseDateTime, parseDuration, type DateTimeValue, type Length } from "./times";
import { zoneNamed } from "./zones";

export interface Time extends DateTimeValue {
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

/** What all occurrences of one VEVENT have in common. */
type Details = Omit<Occurrence, "start" | "end" | "allDay" | "recurrenceId">;

const MOST_ZONES = 100;
const MOST_WARNINGS = 3;

/** Of two versions of an event, the one with the higher number counts. */
export const sequenceOf = (event: Component): number => parseInt(textOf(event, "SEQUENCE") ?? "") || 0;

/** The last of a sorted list that `isBefore` holds for. */
function lastBefore<Item>(items: readonly Item[], isBefore: (item: Item) => boolean): Item | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}

/** A whole day counts as if in UTC, so that its date stays the same. */
export const instantOf = ({ wall, zone, isDate }: Time): number => (isDate ? wall : toInstant(zone, wall));
export const endOf = ({ start, length }: Instance): number =>
  instantOf({ ...start, wall: start.wall + length.wall }) + length.exact;

export const emailIn = ({ value, parameters }: Line): string =>
  (/^mailto:/i.test(value) ? value.slice(7) : (parameters.EMAIL ?? "")).trim().toLowerCase();

/** The VEVENTs that share a UID: an event, or a series with the occurrences that differ from it. */
export class Series {
  /** Without the changed occurrences that cannot be read. Those stay in `calendar`, to be written back as they are. */
  readonly events: Component[];
  readonly master: Component | undefined;
  /** About the parts that could not be read so far, and that the rest is shown without. */
  readonly warnings = new Set<string>();
  readonly #unreadable: Component[] = [];
  #firstTime: Time | undefined;
  #isSeriesPrivate: boolean | undefined;
  #isSeriesScheduled: boolean | undefined;
  #knownRepeat: Repeat | undefined;
  #seriesTitle: string | undefined;
  readonly #zones = new Map<string, Zone | BrokenEvent>();
  readonly #details = new Map<Component, Details>();

  /** A time without a zone is taken to be in the reader's. */
  constructor(
    readonly calendar: Component,
    readonly readersZone: Zone = UTC,
  ) {
    const all = childrenOf(calendar, "VEVENT");
    if (all.some(({ isCutOff }) => isCutOff)) throw new BrokenEvent(message("calendar-ical.event.cutOff"));
    this.events = [];
    let highest = -Infinity;
    for (const event of all) {
      const isChange = !!lineOf(event, "RECURRENCE-ID");
      if (!isChange && sequenceOf(event) >= highest) [this.master, highest] = [event, sequenceOf(event)];
      const isReadable = !isChange || this.#orWarn("change", () => this.#timesOf(event));
      (isReadable ? this.events : this.#unreadable).push(event);
    }
    // With nothing left to show, the first fault is the whole event's.
    if (this.events.length === 0 && all[0]) this.#timesOf(all[0]);
  }

  /** Reads a part that the series can do without. */
  #orWarn<Result>(
    consequence: keyof Catalogue["calendar-ical"]["skipped"] | null,
    read: () => Result,
  ): Result | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof BrokenEvent) || this.#zones.size > MOST_ZONES) throw error;
      if (consequence && this.warnings.size < MOST_WARNINGS)
        this.warnings.add(t(`calendar-ical.skipped.${consequence}`, { fault: error.message }));
      return undefined;
    }
  }

  get repeats(): boolean {
    return !!(lineOf(this.master, "RRULE") ?? lineOf(this.master, "RDATE"));
  }

  isPrivate(event: Component): boolean {
    const isMarked = (one: Component | undefined): boolean =>
      (textOf(one, "CLASS")?.toUpperCase() ?? "PUBLIC") !== "PUBLIC";
    return (this.#isSeriesPrivate ??= isMarked(this.master)) || (event !== this.master && isMarked(event));
  }

  #zoneNamed(name: string): Zone {
    let zone = this.#zones.get(name);
    try {
      zone ??= zoneNamed(this.calendar, name);
    } catch (error) {
      if (!(error instanceof BrokenEvent)) throw error;
      zone = error;
    }
    if (this.#zones.set(name, zone).size > MOST_ZONES)
      throw new BrokenEvent(message("calendar-ical.zone.tooMany", { limit: MOST_ZONES }));
    if (zone instanceof BrokenEvent) throw zone;
    return zone;
  }

  timeIn({ parameters: { TZID } }: Line, text: string, otherwise = this.readersZone): Time {
    const reading = parseDateTime(text);
    return {
      ...reading,
      zone: reading.isUtc || reading.isDate ? UTC : TZID ? this.#zoneNamed(TZID) : otherwise,
    };
  }

  /** Only reads them, which is quick. To place them in their zones is not. */
  #timesOf(event: Component): { start: Time; end: Time | undefined; duration: Length | undefined } {
    const [id, end, duration] = ["RECURRENCE-ID", "DTEND", "DURATION"].map((name) => lineOf(event, name));
    const [named, first] = [id && this.timeIn(id, id.value), lineOf(event, "DTSTART")];
    const start = first ? this.timeIn(first, first.value) : named;
    if (!start) throw new BrokenEvent(message("calendar-ical.event.noStart"));
    return {
      start,
      end: end && this.timeIn(end, end.value, start.zone),
      duration: duration && !end ? parseDuration(duration.value) : undefined,
    };
  }

  /** An event as it stands, without its rule. One that ends before it starts has no length. */
  own(event: Component): Instance {
    const [id, { start, end, duration }] = [lineOf(event, "RECURRENCE-ID"), this.#timesOf(event)];
    const given = duration ?? { wall: 0, exact: end ? Math.max(0, instantOf(end) - instantOf(start)) : 0 };
    const length = start.isDate
      ? { wall: Math.max(1, Math.ceil((given.wall + given.exact) / DAY)) * DAY, exact: 0 }
      : given;
    return { event, start, length, key: id && this.#keyOf(id, id.value) };
  }

  /** Equal for two versions of the same occurrence, however each writes its time. Undefined for the series itself. */
  idOf(event: Component): number | string | undefined {
    const id = lineOf(event, "RECURRENCE-ID");
    return id && (this.#orWarn(null, () => this.#keyOf(id, id.value)) ?? id.value);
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

  *#listed(name: string): Iterable<{ line: Line; text: string; end: string | undefined }> {
    for (const line of this.master ? linesOf(this.master, name) : []) {
      for (const item of line.value.split(",")) {
        const [text = "", end] = item.split("/", 2);
        if (item.trim()) yield { line, text, end };
      }
    }
  }

  async #byRule(first: Instance, from: number, to: number): Promise<Instance[]> {
    const { start, length } = first;
    const [rules, exclusions] = [linesOf(first.event, "RRULE"), linesOf(first.event, "EXRULE")];
    const ruleCount = rules.length + exclusions.length;
    if (ruleCount > limits.eventRules)
      throw new BrokenEvent(message("calendar-ical.rule.tooMany", { limit: limits.eventRules }));
    const flaw = [...rules, ...exclusions].map(({ value }) => flawIn(value)).find(Boolean);
    if (flaw) this.warnings.add(t("calendar-ical.rule.flawed", { flaw: quote(flaw) }));
    const expand = ({ value }: Line, kind?: "EXRULE"): number[] =>
      expandRule(
        value,
        start,
        start.zone,
        [toWall(start.zone, from) - length.wall - length.exact - DAY, toWall(start.zone, to) + DAY],
        1 / ruleCount,
        kind,
      );
    const walls = await mapYielding(rules, (line) => expand(line));
    const all: Instance[] = await mapYielding([start.wall].concat(...walls), (wall) => ({
      ...first,
      start: { ...start, wall },
      key: instantOf({ ...start, wall }),
    }));
    await forEachYielding(this.#listed("RDATE"), ({ line, text, end }) =>
      this.#orWarn("addedDate", () => {
        const key = this.#keyOf(line, text);
        const own = end && (/P/i.test(end) ? parseDuration(end) : { wall: 0, exact: this.#keyOf(line, end) - key });
        all.push({ ...first, start: { ...start, wall: toWall(start.zone, key) }, length: own || length, key });
      }),
    );
    const excludedWalls = await mapYielding(
      exclusions,
      (line) => this.#orWarn("exceptionRule", () => expand(line, "EXRULE")) ?? [],
    );
    const excluded = new Set(excludedWalls.flat());
    return all.filter((instance) => !excluded.has(instance.start.wall));
  }

  /** The newest version of each occurrence that has a VEVENT of its own. */
  async #changed(): Promise<Instance[]> {
    const newest = new Map<number | undefined, { instance: Instance; sequence: number }>();
    await forEachYielding(this.events, (event) => {
      if (!lineOf(event, "RECURRENCE-ID")) return;
      const [instance, sequence] = [this.own(event), sequenceOf(event)];
      if (sequence >= (newest.get(instance.key)?.sequence ?? -Infinity))
        newest.set(instance.key, { instance, sequence });
    });
    return Array.from(newest.values(), ({ instance }) => instance);
  }

  /** At least those that touch the time between two instants. */
  async instances(from: number, to: number): Promise<Instance[]> {
    const changed = await this.#changed();
    const first = this.master && this.own(this.master);
    const onward = await mapYielding(
      changed.filter(({ event }) => lineOf(event, "RECURRENCE-ID")?.parameters.RANGE === "THISANDFUTURE"),
      (instance) => ({ ...instance, shift: instance.start.wall - toWall(instance.start.zone, instance.key ?? 0) }),
    );
    onward.sort((a, b) => (a.key ?? 0) - (b.key ?? 0));
    const slack = onward.reduce((most, { shift }) => Math.max(most, Math.abs(shift)), 0);
    const byKey = new Map<number | string | undefined, Instance>();
    const usual = !first ? [] : this.repeats ? await this.#byRule(first, from - slack, to + slack) : [first];
    await forEachYielding(usual, (instance) => {
      const key = instance.key ?? instantOf(instance.start);
      const since = lastBefore(onward, (one) => (one.key ?? 0) < key);
      byKey.set(
        key,
        since
          ? { ...since, key, start: { ...since.start, wall: toWall(since.start.zone, key) + since.shift } }
          : instance,
      );
    });
    // Such an occurrence has been moved or called off, so the time that the rule gives it would mislead.
    await forEachYielding(this.#unreadable, (event) => byKey.delete(this.idOf(event)));
    for (const instance of changed) byKey.set(instance.key, instance);
    await forEachYielding(this.#listed("EXDATE"), ({ line, text }) =>
      this.#orWarn("excludedDate", () => byKey.delete(this.#keyOf(line, text))),
    );
    const cancelled = new Set(this.events.filter((event) => textOf(event, "STATUS")?.toUpperCase() === "CANCELLED"));
    return this.master && cancelled.has(this.master)
      ? []
      : [...byKey.values()].filter(({ event }) => !cancelled.has(event));
  }

  /** Two instants that all of it lies between, wherever the reader is. It throws if the series cannot be understood. */
  async span(): Promise<[first: number, last: number]> {
    const first = this.master && this.own(this.master);
    const anchor = first ? instantOf(first.start) : 0;
    let [earliest, latest] = [Infinity, -Infinity];
    function include(instance: Instance): void {
      [earliest, latest] = [Math.min(earliest, instantOf(instance.start)), Math.max(latest, endOf(instance))];
    }
    await forEachYielding(this.events, (event) => include(this.own(event)));
    await forEachYielding(await this.instances(anchor, anchor), include);
    const ends = (first ? linesOf(first.event, "RRULE") : []).map(({ value }) =>
      first ? endOfRule(value, first.start, first.start.zone) + endOf(first) - anchor : 0,
    );
    const isShifted = this.events.some((event) => lineOf(event, "RECURRENCE-ID")?.parameters.RANGE);
    return [earliest - DAY, isShifted ? Infinity : Math.max(latest, ...ends) + DAY];
  }

  get #repeat(): Repeat | null {
    const [{ master }, first] = [this, this.#first];
    return master && first && this.repeats ? (this.#knownRepeat ??= readRepeat(master, first, this.readersZone)) : null;
  }

  /** The items of the series' EXDATE or RDATE lines. One that cannot be read has no key. */
  datesIn(name: "EXDATE" | "RDATE"): Promise<{ key: number | undefined; line: Line; item: string }[]> {
    return mapYielding(this.#listed(name), ({ line, text, end }) => ({
      key: this.#orWarn(null, () => this.#keyOf(line, text)),
      line,
      item: end === undefined ? text : `${text}/${end}`,
    }));
  }

  detailsOf(event: Component): Details {
    const known = this.#details.get(event);
    if (known) return known;
    const isPrivate = this.isPrivate(event);
    const shown = isPrivate ? undefined : event;
    const people = (name: string): string[] =>
      shown ? linesOf(shown, name).map(emailIn).filter(Boolean).map(copyOf) : [];
    // A list holds these, and should not hold the text of each event with them.
    const own = (from: Component | undefined, name: string): string | null => copyOf(textOf(from, name) ?? "") || null;
    const details = {
      uid: own(event, "UID") ?? "",
      title: isPrivate
        ? t("calendar-ical.event.busy")
        : (own(event, "SUMMARY") ??
          (this.#seriesTitle ??= own(this.master, "SUMMARY") ?? t("calendar-ical.event.untitled"))),
      isPrivate,
      location: own(shown, "LOCATION"),
      description: own(shown, "DESCRIPTION"),
      organizer: people("ORGANIZER")[0] ?? null,
      attendees: people("ATTENDEE"),
      repeat: shown ? this.#repeat : null,
      mayMail: !!shown && (this.#isSeriesScheduled ??= this.events.some(isScheduled)),
    };
    this.#details.set(event, details);
    return details;
  }

  present(instance: Instance): Occurrence {
    const { event, start, key } = instance;
    const write = (time: number, isDate: boolean): string => (isDate ? dateText(time) : new Date(time).toISOString());
    const { uid, title, ...details } = this.detailsOf(event);
    return {
      uid,
      title,
      start: write(instantOf(start), start.isDate),
      end: write(endOf(instance), start.isDate),
      allDay: start.isDate,
      ...details,
      recurrenceId: key === undefined ? null : write(key, (this.#first ?? start).isDate),
    };
  }

  /** Those that touch the time from one instant up to another. */
  async between(from: number, to: number): Promise<Instance[]> {
    const touching: Instance[] = [];
    await forEachYielding(await this.instances(from, to), (instance) => {
      const times = [instantOf(instance.start), endOf(instance)];
      const [start = 0, end = 0] = instance.start.isDate
        ? times.map((wall) => toInstant(this.readersZone, wall))
        : times;
      if (start < to && (end > from || start >= from)) touching.push(instance);
    });
    return touching;
  }
}

/** By RFC 6638, a server writes to each attendee for whom it is not told otherwise. */
const isScheduled = (event: Component): boolean =>
  !!lineOf(event, "ORGANIZER") &&
  linesOf(event, "ATTENDEE").some(
    ({ parameters }) => (parameters["SCHEDULE-AGENT"] ?? "SERVER").toUpperCase() === "SERVER",
  );

export const peopleOf = (event: Component): string[] =>
  [...linesOf(event, "ORGANIZER"), ...linesOf(event, "ATTENDEE")].map(emailIn).filter(Boolean);
