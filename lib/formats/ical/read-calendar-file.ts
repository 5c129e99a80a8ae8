// A file's events are kept as text, one by one as they arrive. Parsed, they would take ten times the memory.
import { createHash } from "node:crypto";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import { copyOf } from "@/lib/resources/values/unicode";
import { forEachYielding } from "@/lib/yielding";
import type { Input } from "../base/formatter";
import { bytesWithoutFolds, withoutFolds } from "../text/content-lines";
import { decodeFile } from "../text/decode";
import { linesOf } from "../text/lines";
import {
  calendarFrame,
  ComponentReader,
  FOLD,
  lineOf,
  parseLine,
  setLines,
  textOf,
  writeComponent,
  type Component,
} from "./component";
import { sequenceOf } from "./series";
import { wellKnownZone } from "./zones";

/** The events that share a UID, as a server would have them. */
export interface FileSeries {
  title: string | null;
  events: string[];
  /** Those that only the file defines. */
  zones: string[];
  /** Of its first event that is no changed occurrence. */
  master?: { sequence: number; start: string };
  lowestSequence: number;
  isTooLarge: boolean;
}

export interface CalendarFile {
  name: string | null;
  isCutOff: boolean;
  /** By a digest of the UID. */
  series: Map<string, FileSeries>;
}

/** Changed occurrences, zones, tasks and calendars count too. */
const MOST_COMPONENTS = 5 * limits.calendarEvents;
const MOST_ZONE_USES = 1_000_000;

export const digestOf = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 32);

const tooMany = (
  limit: number,
  what: "tooManyEvents" | "tooManyComponents" | "tooManyZoneUses" | "tooLarge",
): Problem => new Problem(413, message(`calendar-ical.file.${what}`, { limit }));

export function writeSeries({ zones, events }: FileSeries): string {
  const [start, end] = calendarFrame();
  return [...zones.toReversed(), ...events].reduce((text, part) => text + part, start) + end;
}

class SeriesSorter {
  readonly series = new Map<string, FileSeries>();
  /** Of the calendar that is being read. A zone may be defined after the events that use it. */
  readonly #zones = new Map<string, string>();
  readonly #uses = new Map<FileSeries, Set<string>>();
  readonly #counted = { uses: 0, characters: 0 };

  add(part: Component, isTooLarge: boolean): void {
    if (part.name === "VEVENT") this.#addEvent(part, isTooLarge);
    const name = part.name === "VTIMEZONE" ? (textOf(part, "TZID") ?? "") : undefined;
    if (name !== undefined && !isTooLarge && !wellKnownZone(name))
      this.#zones.set(copyOf(name), this.#kept(writeComponent(part)));
  }

  #addEvent(event: Component, isTooLarge: boolean): void {
    if (!textOf(event, "UID")) {
      const made = digestOf(["DTSTART", "DTEND", "SUMMARY"].map((name) => textOf(event, name)).join());
      setLines(event, "UID", [`UID:${made}`]);
    }
    const [uid, start] = [textOf(event, "UID") ?? "", textOf(event, "DTSTART") ?? ""];
    const sequence = sequenceOf(event);
    const master = lineOf(event, "RECURRENCE-ID")
      ? undefined
      : { sequence, start: copyOf(start.slice(0, limits.shortText)) };
    const ownPath = digestOf(uid);
    const rival = master && this.series.get(ownPath)?.master;
    // Some programs give different events one UID.
    const path = rival?.sequence === sequence && rival.start !== master?.start ? digestOf(`${uid} ${start}`) : ownPath;
    const series = this.series.get(path) ?? {
      title: null,
      events: [],
      zones: [],
      lowestSequence: sequence,
      isTooLarge,
    };
    if (this.series.set(path, series).size > limits.calendarEvents)
      throw tooMany(limits.calendarEvents, "tooManyEvents");
    const title = textOf(event, "SUMMARY");
    series.title = title && copyOf(title.slice(0, limits.shortText));
    series.master ??= master;
    series.lowestSequence = Math.min(series.lowestSequence, sequence);
    series.isTooLarge ||= isTooLarge;
    if (series.isTooLarge) return;
    series.events.push(this.#kept(writeComponent(event)));
    const used = this.#uses.get(series) ?? new Set<string>();
    for (const TZID of event.lines.map(({ parameters }) => parameters.TZID)) {
      if (TZID === undefined || used.has(TZID)) continue;
      if (++this.#counted.uses > MOST_ZONE_USES) throw tooMany(MOST_ZONE_USES, "tooManyZoneUses");
      this.#uses.set(series, used.add(copyOf(TZID)));
    }
  }

  async endCalendar(): Promise<void> {
    await forEachYielding(this.#uses, ([series, names]) => {
      for (const name of names) {
        const zone = this.#zones.get(name);
        if (zone) series.zones.push(this.#count(zone));
      }
    });
    this.#zones.clear();
    this.#uses.clear();
  }

  #kept(text: string): string {
    return this.#count(copyOf(text));
  }

  /** Each series is stored with its zones, so a small file may stand for any amount. */
  #count(text: string): string {
    if ((this.#counted.characters += text.length) <= limits.importBytes) return text;
    throw tooMany(limits.importBytes / MEGABYTE, "tooLarge");
  }
}

export async function readCalendarFile({ bytes, charset }: Input): Promise<CalendarFile> {
  const text = await decodeFile({ bytes: bytesWithoutFolds(bytes, FOLD), charset }, { format: "ics" });
  const [reader, sorter] = [new ComponentReader(), new SeriesSorter()];
  const file: CalendarFile = { name: null, isCutOff: false, series: sorter.series };
  let [calendars, components, size, lines] = [0, 0, 0, 0];
  const isTooLarge = (): boolean => size > limits.recordBytes || lines > limits.eventLines;

  /** Of the two that were open, takes those that no longer are. */
  async function takeClosed(calendar: Component | undefined, part: Component | undefined): Promise<void> {
    const isCalendar = calendar?.name === "VCALENDAR";
    if (part && part !== reader.open[2]) {
      if (++components > MOST_COMPONENTS) throw tooMany(MOST_COMPONENTS, "tooManyComponents");
      if (isCalendar) sorter.add(part, isTooLarge());
      [size, lines] = [0, 0];
      calendar?.children.shift();
    }
    if (!calendar || calendar === reader.open[1]) return;
    reader.root.children.shift();
    if (!isCalendar) return;
    if (calendars++ === 0) file.name = textOf(calendar, "X-WR-CALNAME");
    file.isCutOff ||= !!calendar.isCutOff;
    await sorter.endCalendar();
  }

  // The first unfolding finds no folds in UTF-16.
  for await (const { text: row } of linesOf(withoutFolds(text, FOLD), limits.calendarBytes)) {
    if (row === "") continue;
    const [, calendar, part] = reader.open;
    const line = parseLine(row.slice(0, limits.recordBytes + 1));
    if (part) [size, lines] = [size + row.length, lines + 1];
    if ((line.name === "BEGIN" || line.name === "END") && line.value.trim()) {
      if (part && isTooLarge()) for (const { children } of reader.open.slice(2)) children.length = 0;
      reader.add(line);
      await takeClosed(calendar, part);
    } else if (part ? !isTooLarge() : line.name === "X-WR-CALNAME" && calendar?.lines.length === 0) reader.add(line);
  }
  const [, calendar, part] = reader.open;
  reader.closeFrom(1);
  await takeClosed(calendar, part);
  if (calendars === 0) throw new Problem(400, message("calendar-ical.file.notIcalendar"));
  return file;
}
