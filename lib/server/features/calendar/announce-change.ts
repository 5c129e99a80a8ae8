import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";

export const CALENDAR_CHANNEL = "muster_calendar";

/** Has open pages, on every instance, read the calendar again. In a transaction it is sent once, with the commit. */
export async function announceCalendarChange(db: Queryable): Promise<void> {
  await query(db, sql`SELECT pg_notify(${CALENDAR_CHANNEL}, '')`);
}
