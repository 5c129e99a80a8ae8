import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { describe, type EventText } from "./store-events";

/** Each may have a megabyte. */
const EVENTS_AT_ONCE = 10;

/**
 * A sync fetches an event again only when it has changed. So those that an earlier release could not read are read again
 * from their stored text. One that was too large has none.
 */
export async function rereadBrokenEvents(signal: AbortSignal): Promise<void> {
  const { pool } = runtime();
  for (let after = 0; !signal.aborted;) {
    const events = await query<EventText & { id: number; version: number }>(
      pool,
      sql`SELECT id, version, path, etag, ics FROM "CalendarEvent" WHERE fault IS NOT NULL AND ics <> '' AND id > ${after}
          ORDER BY id LIMIT ${EVENTS_AT_ONCE}`,
    );
    for (const { id, version, ...event } of events) {
      after = id;
      const { fault, firstAt = null, lastAt = null, people = [] } = await describe(event);
      if (fault) continue;
      await query(
        pool,
        sql`UPDATE "CalendarEvent" SET fault = NULL, "firstAt" = ${firstAt}::float8, "lastAt" = ${lastAt}::float8, people = ${people}::text[]
            WHERE id = ${id} AND version = ${version}`,
      );
    }
    if (events.length < EVENTS_AT_ONCE) return;
  }
}
