import { createHash } from "node:crypto";
import { setImmediate as letOthersRun } from "node:timers/promises";
import {
  childrenOf,
  lineOf,
  newCalendar,
  setLines,
  textOf,
  writeComponent,
  type Component,
} from "@/lib/formats/ical/component";
import { wellKnownZone } from "@/lib/formats/ical/zones";
import { CALENDAR_VIEW, type CalendarImportReport } from "@/lib/resources/calendar";
import { limits } from "@/lib/resources/limits";
import { Problem } from "@/lib/resources/problem";
import { formatCount, quote } from "@/lib/resources/wording";
import { inBatches, query, sql, type Queryable } from "../db/sql";
import { inLongTransaction } from "../db/transaction";
import type { Access } from "../identity/access";
import { runtime } from "../runtime";
import { describe, seriesOf, storeEvents } from "./store-events";

const MOST_WARNINGS = 100;

export const digestOf = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 32);

/** A calendar that is kept in Muster alone. It is made when it is first needed. */
export async function ownCalendar(db: Queryable, name: string): Promise<number> {
  const [made] = await query<{ id: number }>(
    db,
    sql`INSERT INTO "Calendar" (name, "isSynced") VALUES (${name}, true)
        ON CONFLICT (name) WHERE "accountId" IS NULL DO UPDATE SET "isSynced" = true RETURNING id`,
  );
  return made?.id ?? 0;
}

const sequenceOf = (event: Component): number => parseInt(textOf(event, "SEQUENCE") ?? "") || 0;

/** A file may have only one changed occurrence of a series, as an update by mail has. The rest of the series then stays. */
function withStored(series: Component, stored: string | undefined): Component {
  const idOf = (part: Component): string =>
    [part.name, textOf(part, "TZID") ?? lineOf(part, "RECURRENCE-ID")?.value].join();
  const given = new Set(series.children.map(idOf));
  if (!stored || given.has("VEVENT,")) return series;
  return newCalendar([
    ...seriesOf(stored).calendar.children.filter((part) => !given.has(idOf(part))),
    ...series.children,
  ]);
}

/** One calendar for each UID, as a server would have them, with the zones that only the file defines. */
function bySeries(calendars: Component[]): Map<string, Component> {
  const all = new Map<string, Component>();
  for (const calendar of calendars) {
    const zones = new Map(childrenOf(calendar, "VTIMEZONE").map((zone) => [textOf(zone, "TZID") ?? "", zone]));
    for (const name of zones.keys()) if (wellKnownZone(name)) zones.delete(name);
    for (const event of childrenOf(calendar, "VEVENT")) {
      if (!textOf(event, "UID"))
        setLines(event, "UID", [
          `UID:${digestOf(["DTSTART", "DTEND", "SUMMARY"].map((name) => textOf(event, name)).join())}`,
        ]);
      const uid = textOf(event, "UID") ?? "";
      const isMaster = (one: Component): boolean => one.name === "VEVENT" && !lineOf(one, "RECURRENCE-ID");
      const rival = isMaster(event) ? all.get(digestOf(uid))?.children.find(isMaster) : undefined;
      // Some programs give different events one UID.
      const isOther =
        rival && sequenceOf(rival) === sequenceOf(event) && textOf(rival, "DTSTART") !== textOf(event, "DTSTART");
      const path = digestOf(isOther ? `${uid} ${textOf(event, "DTSTART") ?? ""}` : uid);
      const series = all.get(path) ?? newCalendar([]);
      for (const { parameters } of event.lines) {
        const zone = zones.get(parameters.TZID ?? "");
        if (zone && !series.children.includes(zone)) series.children.unshift(zone);
      }
      series.children.push(event);
      all.set(path, series);
    }
  }
  return all;
}

/** Adds a file's events to a calendar of Muster's own, or updates them by their UID. A broken one is left out and named. */
export async function importCalendar(
  access: Access,
  calendars: Component[],
  givenName: string,
): Promise<CalendarImportReport> {
  access.requireView(CALENDAR_VIEW, "import");
  const all = bySeries(calendars);
  if (all.size === 0) throw new Problem(422, "The file has no events.");
  if (all.size > limits.calendarEvents)
    throw new Problem(413, `The file has more than the limit of ${formatCount(limits.calendarEvents)} events.`);
  const named = textOf(calendars[0], "X-WR-CALNAME")?.replaceAll("\0", "").slice(0, limits.shortText).toWellFormed();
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
    if (calendars.some(({ isCutOff }) => isCutOff))
      report.warnings.push("The file is cut off, so events may be missing.");
    for (const batch of inBatches([...all], 200)) {
      const whole = [];
      const held = await query<{ path: string; ics: string }>(
        tx,
        sql`SELECT path, ics FROM "CalendarEvent" WHERE "calendarId" = ${calendarId} AND path = ANY(${batch.map(([path]) => path)}::text[])`,
      );
      for (const [path, series] of batch) {
        const event = await letOthersRun(
          describe({
            path,
            etag: null,
            ics: writeComponent(withStored(series, held.find((one) => one.path === path)?.ics)),
          }),
        );
        if (!event.fault) whole.push(event);
        else if (++report.rejected <= MOST_WARNINGS)
          report.warnings.push(
            `${quote(textOf(series.children.at(-1), "SUMMARY") ?? "An event")} was left out. ${event.fault}`,
          );
      }
      const stored = await storeEvents(tx, calendarId, whole);
      for (const { version } of stored) report[version === 1 ? "created" : "updated"]++;
      report.unchanged += whole.length - stored.length;
    }
    if (report.rejected === all.size)
      throw new Problem(422, `No event could be read. ${report.warnings.join(" ").slice(0, 500)}`, { ...report });
    return report;
  });
}
