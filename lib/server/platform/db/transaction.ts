import type { Pool, PoolClient } from "pg";
import { cancellable, take } from "../fair-share/caller";
import { PATIENCE_MS } from "../fair-share/shares";
import { lostARace, waitedTooLong } from "./errors";

/** While holding one of these, never ask the pool for another connection: under load that waits for ever. */
export type Transaction = PoolClient & {
  /** Nothing will be saved, so nothing is locked. */
  isDryRun?: boolean;
};

type Work<Result> = (tx: Transaction) => Promise<Result>;

const ATTEMPTS = 4;
/** Renaming a department rewrites its employees in one statement, so a write has longer than a query. */
const BEGIN = "BEGIN; SET LOCAL statement_timeout = '30min'";
/** A write that meets a lock soon lets the next in line have its connection, and begins again. */
const BEGIN_SHORT = `${BEGIN}; SET LOCAL lock_timeout = '250ms'`;

/** Ends whatever transaction is open and hands the connection back, or drops it if it is broken. */
export async function abandon(client: PoolClient): Promise<void> {
  await client.query("ROLLBACK").then(
    () => client.release(),
    () => client.release(true),
  );
}

async function transact<Result>(pool: Pool, begin: string, work: Work<Result>): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    const client = await pool.connect();
    // A connection that is cut between two statements fails the second without saying why.
    let cause: Error | undefined;
    const noteCause = (error: Error): void => void (cause ??= error);
    client.on("error", noteCause);
    try {
      await client.query(begin);
      const result = await work(client);
      await client.query("COMMIT");
      client.off("error", noteCause).release();
      return result;
    } catch (error) {
      await abandon(client.off("error", noteCause));
      if (attempt === ATTEMPTS || !lostARace(error)) throw cause ?? error;
    }
  }
}

/**
 * Runs `work` all or nothing. It may run more than once, so it must not change anything outside the database. It waits for
 * others' locks for `patienceMs` in all.
 */
export async function inTransaction<Result>(
  pool: Pool,
  work: Work<Result>,
  { patienceMs = PATIENCE_MS } = {},
): Promise<Result> {
  for (const deadline = performance.now() + patienceMs; ;) {
    const release = await take("transactions");
    try {
      return await transact(pool, BEGIN_SHORT, work);
    } catch (error) {
      if (!waitedTooLong(error) || performance.now() > deadline) throw error;
    } finally {
      release();
    }
  }
}

/** For work that is too long to begin again at every lock. Few run at once, and the signal cancels it. */
export function inLongTransaction<Result>(
  pool: Pool,
  signal: AbortSignal | undefined,
  work: Work<Result>,
): Promise<Result> {
  return cancellable(signal, async () => {
    const release = await take("longTransactions");
    return transact(pool, BEGIN, work).finally(release);
  });
}

/** From this many records on, a write is a long one. */
const MANY_RECORDS = 500;

export const inTransactionFor = <Result>(records: number, pool: Pool, work: Work<Result>): Promise<Result> =>
  records < MANY_RECORDS ? inTransaction(pool, work) : inLongTransaction(pool, undefined, work);

/** Tries a write. It waits for no other write, and none waits for it. */
export function inDryRun<Result>(pool: Pool, signal: AbortSignal | undefined, work: Work<Result>): Promise<Result> {
  async function unlocked(tx: Transaction): Promise<Result> {
    tx.isDryRun = true;
    return work(tx).finally(() => (tx.isDryRun = false));
  }
  return inLongTransaction(pool, signal, unlocked);
}
