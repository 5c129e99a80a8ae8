import { newCalendar, parseCalendars } from "@/lib/formats/ical/component";
import { peopleOf, Series } from "@/lib/formats/ical/series";
import { BrokenEvent } from "@/lib/formats/ical/times";
import { t } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import type { Zone } from "@/lib/resources/values/time-zones";
import { copyOf } from "@/lib/resources/values/unicode";
import { batchesBySize } from "@/lib/server/platform/db/batches-by-size";
import { unusedVersion } from "@/lib/server/platform/db/installation";
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import { yieldIfDue } from "@/lib/yielding";
import { announceCalendarChange } from "./announce-change";

export interface EventText {
  path: string;
  etag: string | null;
  ics: string;
}

/** What is kept beside an event's text, to find it by. */
export interface Described extends EventText {
  firstAt?: string;
  lastAt?: string;
  people?: string[];
  fault?: string;
  /** About parts that it is shown without. They are not stored, since each list finds them again. */
  warnings?: string[];
}

interface Stored {
  id: number;
  version: number;
}

export const seriesOf = (ics: string, readersZone?: Zone): Series =>
  new Series(parseCalendars(ics)[0] ?? newCalendar([]), readersZone);

export function faultIn(error: unknown): string {
  if (error instanceof BrokenEvent) return error.message;
  if (error instanceof RangeError) return t("calendar-ical.event.outOfRange");
  throw error;
}

/** A task or a note has no span, and is never listed. */
export async function describe(given: EventText): Promise<Described> {
  await yieldIfDue();
  if (given.ics.length > limits.recordBytes) return { ...given, ics: "", fault: t("calendar-ical.event.tooLarge") };
  const event = { ...given, ics: given.ics.replaceAll("\0", "").toWellFormed() };
  try {
    const series = seriesOf(event.ics);
    if (series.events.length === 0) return event;
    const [firstAt, lastAt] = (await series.span()).map(String);
    const warnings = Array.from(series.warnings, (warning) => copyOf(warning.toWellFormed()));
    return { ...event, firstAt, lastAt, people: [...new Set(series.events.flatMap(peopleOf))], warnings };
  } catch (error) {
    return { ...event, fault: faultIn(error).toWellFormed() };
  }
}

/**
 * Has the next sync list the whole calendar. It is due when an event is stored that the sync token does not cover: a server
 * that compares two states never mentions one that came and went between them.
 */
export async function forgetSyncToken(db: Queryable, calendarId: number): Promise<void> {
  await query(db, sql`UPDATE "Calendar" SET "syncToken" = NULL, ctag = NULL WHERE id = ${calendarId}`);
}

/** Adds or replaces by path. Gives those that are new or different. */
export async function storeEvents(
  db: Queryable,
  calendarId: number,
  events: AsyncIterable<Described> | Described[],
): Promise<Stored[]> {
  const stored: Stored[] = [];
  for await (const batch of batchesBySize(events, ({ ics }) => ics.length))
    stored.push(...(await storeBatch(db, calendarId, batch)));
  if (stored.length > 0) await announceCalendarChange(db);
  return stored;
}

function storeBatch(db: Queryable, calendarId: number, events: Described[]): Promise<Stored[]> {
  return query(
    db,
    sql`INSERT INTO "CalendarEvent" AS held ("calendarId", path, etag, ics, "firstAt", "lastAt", people, fault)
        SELECT ${calendarId}, path, etag, ics, "firstAt", "lastAt", coalesce(people, '{}'), fault
        FROM json_populate_recordset(NULL::"CalendarEvent", ${JSON.stringify(events)}::json)
        ON CONFLICT ("calendarId", path) DO UPDATE SET etag = excluded.etag, ics = excluded.ics, "firstAt" = excluded."firstAt",
          "lastAt" = excluded."lastAt", people = excluded.people, fault = excluded.fault, version = ${unusedVersion(sql`held.version + 1`)}
        WHERE (held.ics, held.etag) IS DISTINCT FROM (excluded.ics, excluded.etag)
        RETURNING id, version`,
  );
}
