import { CALENDAR_VIEW, type CalendarImportReport } from "@/lib/contracts/calendar";
import { newCalendar, parseCalendars, writeComponent, type Component } from "@/lib/formats/ical/component";
import { mergeSeries } from "@/lib/formats/ical/merge-series";
import { writeSeries, type CalendarFile, type FileSeries } from "@/lib/formats/ical/read-calendar-file";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { limits } from "@/lib/resources/values/limits";
import type { Access } from "@/lib/server/core/access/access";
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import { inLongTransaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { yieldIfDue } from "@/lib/yielding";
import { describe, faultIn, storeEvents, type Described } from "./store-events";

const MOST_WARNINGS = 100;

const SEQUENCE = String.raw`\nSEQUENCE[^:\n]*:[ +]*(\d{1,15})`;

/** A calendar that is kept in Muster alone. It is made when it is first needed. */
export async function ownCalendar(db: Queryable, name: string): Promise<number> {
  const [made] = await query<{ id: number }>(
    db,
    sql`INSERT INTO "Calendar" (name, "isSynced") VALUES (${name}, true)
        ON CONFLICT (name) WHERE "accountId" IS NULL DO UPDATE SET "isSynced" = true RETURNING id`,
  );
  return made?.id ?? 0;
}

/** By path. It tells which stored events may be newer than the file's, without fetching each. */
async function highestSequences(db: Queryable, calendarId: number): Promise<Map<string, number>> {
  const rows = await query<{ path: string; sequence: number }>(
    db,
    sql`SELECT path, max(found[1]::float8) AS sequence FROM "CalendarEvent", regexp_matches(ics, ${SEQUENCE}, 'gi') AS found
        WHERE "calendarId" = ${calendarId} GROUP BY path HAVING max(found[1]::float8) > 0`,
  );
  return new Map(rows.map(({ path, sequence }) => [path, sequence]));
}

async function storedText(db: Queryable, calendarId: number, path: string): Promise<string | undefined> {
  const [stored] = await query<{ ics: string }>(
    db,
    sql`SELECT ics FROM "CalendarEvent" WHERE "calendarId" = ${calendarId} AND path = ${path}`,
  );
  return stored?.ics;
}

const calendarIn = (ics: string): Component => parseCalendars(ics)[0] ?? newCalendar([]);

async function describeSeries(path: string, series: FileSeries, stored: string | undefined): Promise<Described> {
  const event = { path, etag: null, ics: writeSeries(series) };
  if (series.isTooLarge || event.ics.length > limits.recordBytes)
    return { ...event, fault: t("calendar-ical.event.tooLarge") };
  if (!stored) return describe(event);
  try {
    const held = calendarIn(stored);
    await yieldIfDue();
    const { calendar, isOutdated } = await mergeSeries(held, calendarIn(event.ics));
    const merged = await describe({ ...event, ics: calendar === held ? stored : writeComponent(calendar) });
    return isOutdated ? { ...merged, warnings: [t("calendar.import.outdated"), ...(merged.warnings ?? [])] } : merged;
  } catch (error) {
    return { ...event, fault: faultIn(error) };
  }
}

/** Adds a file's events to a calendar of Muster's own, or updates them by their UID. A broken one is left out and named. */
export async function importCalendar(
  access: Access,
  { name, isCutOff, series: all }: CalendarFile,
  givenName: string,
): Promise<CalendarImportReport> {
  access.requireView(CALENDAR_VIEW, "import");
  if (all.size === 0) throw new Problem(422, message("calendar.import.noEvents"));
  const named = name?.replaceAll("\0", "").slice(0, limits.shortText).toWellFormed();
  return inLongTransaction(runtime().pool, undefined, async (tx) => {
    const calendarId = await ownCalendar(tx, givenName.trim() || named || "Imported");
    const report: CalendarImportReport = {
      calendarId,
      created: 0,
      updated: 0,
      unchanged: 0,
      rejected: 0,
      warnings: [],
    };
    if (isCutOff) report.warnings.push(t("calendar.import.cutOff"));
    const sequences = await highestSequences(tx, calendarId);
    let remarks = 0;
    async function* wholeEvents(): AsyncIterable<Described> {
      for (const [path, series] of all) {
        const needsStored = !series.master || (sequences.get(path) ?? -Infinity) > series.lowestSequence;
        const event = await describeSeries(
          path,
          series,
          needsStored ? await storedText(tx, calendarId, path) : undefined,
        );
        const title = (): string => quote(series.title ?? t("calendar.event.unnamed"));
        for (const warning of event.warnings ?? [])
          if (++remarks <= MOST_WARNINGS)
            report.warnings.push(t("calendar.event.warning", { title: title(), warning }));
        if (!event.fault) yield event;
        else if (++report.rejected <= MOST_WARNINGS)
          report.warnings.push(t("calendar.import.leftOut", { title: title(), fault: event.fault }));
      }
    }
    const stored = await storeEvents(tx, calendarId, wholeEvents());
    for (const { version } of stored) report[version === 1 ? "created" : "updated"]++;
    report.unchanged = all.size - report.rejected - stored.length;
    if (report.rejected === all.size)
      throw new Problem(
        422,
        message("calendar.import.nothingRead", { warnings: report.warnings.join(" ").slice(0, 500) }),
        { ...report },
      );
    return report;
  });
}
