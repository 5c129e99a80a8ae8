import { query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";

const AT_ONCE = 10_000;
/** Long enough for a client to look up the `Change-Set-Id` that it was given. */
const EMPTY_CHANGE_SET_DAYS = 7;

async function deleteOlder(days: number, table: Sql, condition: Sql, signal: AbortSignal): Promise<void> {
  const statement = sql`DELETE FROM ${table} WHERE id = ANY(ARRAY(
    SELECT id FROM ${table} WHERE ${condition} AND "createdAt" < now() - make_interval(days => ${days})
    LIMIT ${AT_ONCE} FOR UPDATE SKIP LOCKED)) RETURNING id`;
  while (!signal.aborted && (await query(runtime().pool, statement)).length === AT_ONCE);
}

/** Deletes what would otherwise pile up for ever: old security events, the earlier texts of events, and the change sets that changed nothing. */
export async function prune(signal: AbortSignal): Promise<void> {
  const { securityEventDays } = runtime().settings;
  if (securityEventDays > 0) await deleteOlder(securityEventDays, sql`"SecurityEvent"`, sql`true`, signal);
  await deleteOlder(1, sql`"CalendarChange"`, sql`true`, signal);
  await deleteOlder(EMPTY_CHANGE_SET_DAYS, sql`"ChangeSet"`, sql`resources = '{}' AND "undoesId" IS NULL`, signal);
}
