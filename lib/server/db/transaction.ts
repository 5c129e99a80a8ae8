import type { Pool, PoolClient } from "pg";
import { lostARace } from "./errors";

/** While holding one of these, never ask the pool for another connection: under load that waits for ever. */
export type Transaction = PoolClient;

const ATTEMPTS = 4;

/** Ends whatever transaction is open and hands the connection back, or drops it if it is broken. */
export async function abandon(client: PoolClient): Promise<void> {
  await client.query("ROLLBACK").then(
    () => client.release(),
    () => client.release(true),
  );
}

/** Long transactions take turns for a few connections, so that they cannot use up the pool. */
const MOST_LONG = 2;
const waiting = new Set<() => void>();
let longRunning = 0;

export async function inLongTransaction<Result>(
  pool: Pool,
  signal: AbortSignal | undefined,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  while (longRunning >= MOST_LONG) await new Promise<void>((resolve) => waiting.add(resolve));
  signal?.throwIfAborted();
  longRunning++;
  try {
    return await inTransaction(pool, work);
  } finally {
    longRunning--;
    for (const resume of waiting) resume();
    waiting.clear();
  }
}

/** Runs `work` all or nothing. It may run more than once, so it must not change anything outside the database. */
export async function inTransaction<Result>(pool: Pool, work: (tx: Transaction) => Promise<Result>): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    const client = await pool.connect();
    try {
      await client.query("BEGIN");
      const result = await work(client);
      await client.query("COMMIT");
      client.release();
      return result;
    } catch (error) {
      await abandon(client);
      if (attempt === ATTEMPTS || !lostARace(error)) throw error;
    }
  }
}
