// Clients, exports and open pages still hold the ids and versions that were given out after a backup was taken. So after a
// restore every counter goes on from beyond them, and none of those numbers comes to mean something else.
import { randomInt } from "node:crypto";
import { VERSION_FLOOR } from "../db/installation";
import { identifier, joinSql, query, sql } from "../db/sql";
import type { Transaction } from "../db/transaction";
import { ownSequences, ownTables } from "./own-relations";

/** By the name of its sequence, the highest number that each counter has given out. */
export type Counters = Map<string, number>;

/** Seconds since then fit PostgreSQL's integer until 2093. */
const EPOCH = Date.UTC(2025, 0, 1);
const LONGEST_LEAP = 50_000;

export async function readCounters(tx: Transaction): Promise<Counters> {
  const counters: Counters = new Map((await ownSequences(tx)).map(({ name, value }) => [name, value ?? 0]));
  const versions = (await ownTables(tx))
    .filter(({ columns }) => columns.includes("version"))
    .map(({ table }) => sql`(SELECT max(version) FROM ${identifier(table)})`);
  const [highest] = await query<{ version: number | null }>(tx, sql`SELECT greatest(${joinSql(versions)}) AS version`);
  return counters.set(VERSION_FLOOR, Math.max(counters.get(VERSION_FLOOR) ?? 0, highest?.version ?? 0));
}

/**
 * `replaced` has the counters of the database that the backup has replaced. A new database knows nothing of what was lost,
 * so the clock stands in for it. The leap is random to part two restores that are too close in time for the clock.
 */
export async function advanceCounters(tx: Transaction, replaced: Counters): Promise<void> {
  const restored = await readCounters(tx);
  const [clock, leap] = [Math.floor((Date.now() - EPOCH) / 1_000), randomInt(1, LONGEST_LEAP)];
  for (const { name, limit } of await ownSequences(tx)) {
    const next = Math.max(clock, replaced.get(name) ?? 0, restored.get(name) ?? 0) + leap;
    await query(tx, sql`SELECT setval(${identifier(name).text}::regclass, ${Math.min(next, limit)})`);
  }
}
