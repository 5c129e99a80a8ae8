import { setTimeout as pause } from "node:timers/promises";
import { isDatabaseDown } from "../db/errors";
import { query, sql, type Sql } from "../db/sql";
import { logError } from "../log/log";
import { runtime } from "../runtime";

/** Every instance repeats it, so it must be safe beside itself. */
export interface PeriodicTask {
  name: string;
  restMs: number;
  run: (signal: AbortSignal) => Promise<void>;
}

export async function repeat({ name, restMs, run }: PeriodicTask, signal: AbortSignal): Promise<void> {
  let lastFault = "";
  do {
    try {
      await run(signal);
      lastFault = "";
    } catch (error) {
      if (!signal.aborted && !isDatabaseDown(error) && String(error) !== lastFault) logError(name, error);
      lastFault = String(error);
    }
  } while (await pause(restMs, true, { signal }).catch(() => false));
}

export const HOURLY = 3_600_000;
const AT_ONCE = 10_000;

/** For what would otherwise pile up for ever. */
export async function deleteOlder(days: number, table: Sql, condition: Sql, signal: AbortSignal): Promise<void> {
  const statement = sql`DELETE FROM ${table} WHERE id = ANY(ARRAY(
    SELECT id FROM ${table} WHERE ${condition} AND "createdAt" < now() - make_interval(days => ${days})
    LIMIT ${AT_ONCE} FOR UPDATE SKIP LOCKED)) RETURNING id`;
  while (!signal.aborted && (await query(runtime().pool, statement)).length === AT_ONCE);
}
