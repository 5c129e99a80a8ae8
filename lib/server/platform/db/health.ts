import type { Pool, PoolClient } from "pg";
import { isSilence, noAnswer, READ_ONLY } from "./errors";
import { createPool, cutOff, type PoolOptions } from "./pool";

const PATIENCE_MS = 2_500;
const REST_MS = 1_000;

/** With so little memory, PostgreSQL keeps these numbers in a file. That tries the disk, and leaves nothing to clean up. */
const TRY_THE_DISK = "BEGIN; SET LOCAL work_mem = '64kB'; SELECT count(*) FROM generate_series(1, 20000); COMMIT";

/** Asks the database on a connection of its own, so that a busy pool is not taken for a database that is away. */
export class Health {
  readonly pool: Pool;
  #running: Promise<void> | undefined;
  #checkedAt = -Infinity;
  #diskTriedAt = -Infinity;
  #silentSince: number | undefined;

  constructor(url: string, options: PoolOptions) {
    this.pool = createPool(url, { ...options, max: 1, connectionTimeoutMillis: PATIENCE_MS, idleTimeoutMillis: 0 });
  }

  /** Rejects with what keeps the database from reading and writing. Those who ask at once share one check. */
  check(): Promise<void> {
    return (this.#running ??= this.#ask()
      .then(
        () => void (this.#silentSince = undefined),
        (error: unknown) => {
          this.#silentSince = isSilence(error) ? (this.#silentSince ?? performance.now() - PATIENCE_MS) : undefined;
          throw error;
        },
      )
      .finally(() => ([this.#running, this.#checkedAt] = [undefined, performance.now()])));
  }

  /** For how long checks have met silence, which a refusal is not. While this is asked, they are repeated. */
  silentForMs(): number {
    const now = performance.now();
    // A finding from an earlier outage says nothing about this moment.
    if (!this.#running && now - this.#checkedAt > 2 * REST_MS) this.#silentSince = undefined;
    if (now - this.#checkedAt > REST_MS) this.check().catch(() => undefined);
    return this.#silentSince === undefined ? 0 : now - this.#silentSince;
  }

  async #ask(): Promise<void> {
    const client = await this.pool.connect();
    const timer = setTimeout(() => cutOff(client, noAnswer()), PATIENCE_MS);
    try {
      await this.#tryReadingAndWriting(client);
      client.release();
    } catch (error) {
      client.release(true);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  async #tryReadingAndWriting(client: PoolClient): Promise<void> {
    const { rows } = await client.query("SELECT WHERE current_setting('transaction_read_only')::boolean");
    if (rows.length > 0) throw Object.assign(new Error("The database is read-only."), { code: READ_ONLY });
    if (performance.now() - this.#diskTriedAt < REST_MS) return;
    await client.query(TRY_THE_DISK);
    this.#diskTriedAt = performance.now();
  }
}
