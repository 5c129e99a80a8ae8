// An event of a synced calendar belongs to its server, so a write goes there first, and Muster stores what came of it.
import { digestOf } from "@/lib/formats/ical/read-calendar-file";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { Calendar, CalendarAccount, CalendarEvent } from "@/lib/server/platform/db/generated/client";
import { query, sql } from "@/lib/server/platform/db/sql";
import { inTransaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { announceCalendarChange } from "./announce-change";
import { connect } from "./connect";
import { fetchEvents, pathOf, putEvent } from "./remote-changes";
import { describe, forgetSyncToken, storeEvents } from "./store-events";

export type Home = Calendar & { account: CalendarAccount | null };
type Held = Pick<CalendarEvent, "path" | "etag"> & { version?: number };

export const storedAt = (calendarId: number, path: string): Promise<CalendarEvent | null> =>
  runtime().prisma.calendarEvent.findUnique({ where: { calendarId_path: { calendarId, path } } });

export const pathFor = ({ url }: Home, uid: string): string =>
  url ? pathOf(new URL(`${uid}.ics`, url)) : digestOf(uid);

async function forget(where: { calendarId: number; path: string; version?: number | undefined }): Promise<boolean> {
  const { count } = await runtime().prisma.calendarEvent.deleteMany({ where });
  await announceCalendarChange(runtime().pool);
  return count > 0;
}

/** Writes or, with no `ics`, deletes. Gives false if someone else was first; Muster then has their version. */
export async function saveEvent(
  { id, url, account }: Home,
  { path, etag, version }: Held,
  ics: string | undefined,
): Promise<boolean> {
  const { pool } = runtime();
  const where = { calendarId: id, path };
  const described = ics ? await describe({ path, etag, ics }) : undefined;
  if (described?.fault) throw new Problem(422, message("calendar.event.notSaved", { fault: described.fault }));
  if (!account || !url) {
    if (!described) return forget({ ...where, version });
    return inTransaction(pool, async (tx) => {
      const [now] = await query<{ version: number }>(
        tx,
        sql`SELECT version FROM "CalendarEvent" WHERE "calendarId" = ${id} AND path = ${path} FOR UPDATE`,
      );
      if (now?.version === version) await storeEvents(tx, id, [described]);
      return now?.version === version;
    });
  }
  const dav = await connect(account);
  const isSaved =
    (!!etag || version === undefined) && (await putEvent(dav, new URL(new URL(url).origin + path), ics, etag));
  // A server may change what it is given. If it cannot be asked now, the next sync does that.
  const asSent = isSaved ? (ics ? { path, etag: null, ics } : null) : undefined;
  const now =
    asSent === null
      ? null
      : await fetchEvents(dav, new URL(url), [path]).then(
          (found) => (found.has(path) ? found.get(path) : asSent),
          () => asSent,
        );
  if (now && !etag) await forgetSyncToken(pool, id);
  if (now) await storeEvents(pool, id, [await describe(now)]);
  else if (now === null) await forget(where);
  return isSaved;
}

export function requireWritable(calendar: Home | null): Home {
  if (!calendar?.isSynced) throw fieldProblem(422, [["calendarId", message("calendar.event.noSuchCalendar")]]);
  if (calendar.isReadOnly) throw new Problem(403, message("calendar.event.readOnly", { calendar: calendar.name }));
  return calendar;
}
