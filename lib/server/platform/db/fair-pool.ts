import pg from "pg";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { MEGABYTE } from "@/lib/resources/values/limits";
import { currentWork, reserveMemory, take } from "../fair-share/caller";
import { heap } from "../fair-share/heap";
import { CONNECTIONS, LARGEST } from "../fair-share/shares";
import { noAnswer } from "./errors";
import type { Health } from "./health";
import { cutOff, poolConfig, wireOf, type PoolOptions } from "./pool";

/** A connection that is in use. */
interface Lease {
  since: number;
  signal: AbortSignal | undefined;
  /** For a single statement, the most that it may bring. */
  budget?: number;
  received: number;
  /** How much of `received` belongs to statements that have ended. */
  handedOver: number;
}

/** A statement that is quicker than this ends sooner than a new connection could be opened, so it is left alone. */
const WATCH_EVERY_MS = 250;
const SLOW_MS = 2_000;
/** A transaction may be an hour's work, so it is given up only when the database has been silent for this long. */
const LOST_MS = 30_000;
/** Up to this much is read without asking whether there is room. */
const SMALL = 4 * MEGABYTE;
/** What has been read is usually copied once, and written out once. */
const COPIES = 2;

class OverBudget extends Problem {
  constructor() {
    super(413, message("platform.answerTooLarge", { megabytes: LARGEST / MEGABYTE }));
  }
}

/**
 * The pool that requests use. One caller's queries take only a share of it, and a query is cut off when its client has
 * left, when it brings more than there is room for, or when the database has stopped answering.
 */
export class FairPool extends pg.Pool {
  readonly #leases = new Map<pg.ClientBase, Lease>();
  readonly #watch = setInterval(() => this.#cutWhatIsLost(), WATCH_EVERY_MS).unref();

  constructor(
    url: string,
    options: PoolOptions,
    private readonly health: Health,
  ) {
    super(poolConfig(url, { ...options, max: CONNECTIONS, idleTimeoutMillis: 300_000 }));
    this.on("error", () => undefined);
    this.on("connect", (client) => this.#meter(client));
    this.on("release", (_error, client) => this.#leases.delete(client));
  }

  override connect(): Promise<pg.PoolClient> {
    return this.#lease();
  }

  override readonly query = (async (statement: string | pg.QueryConfig, values?: unknown[]) => {
    if (!currentWork().caller) return this.#run(statement, values, Infinity);
    try {
      return await this.#runInShare(statement, values, SMALL);
    } catch (error) {
      if (!(error instanceof OverBudget)) throw error;
      // Waiting for room with the connection in hand would keep it from those who are about to make room.
      await reserveMemory();
      return this.#runInShare(statement, values, LARGEST);
    }
  }) as pg.Pool["query"];

  override end(): Promise<void> {
    return super.end().finally(() => clearInterval(this.#watch));
  }

  async #lease(budget?: number): Promise<pg.PoolClient> {
    const { signal } = currentWork();
    const client = await super.connect();
    this.#leases.set(client, { since: performance.now(), signal, budget, received: 0, handedOver: 0 });
    return client;
  }

  async #run(statement: string | pg.QueryConfig, values: unknown[] | undefined, budget: number): Promise<unknown> {
    const client = await this.#lease(budget);
    try {
      const result = await client.query(statement, values);
      client.release();
      return result;
    } catch (error) {
      client.release(true);
      throw error;
    }
  }

  async #runInShare(
    statement: string | pg.QueryConfig,
    values: unknown[] | undefined,
    budget: number,
  ): Promise<unknown> {
    const release = await take("statements");
    return this.#run(statement, values, budget).finally(release);
  }

  #meter(client: pg.ClientBase): void {
    wireOf(client).stream.prependListener("data", ({ length }: Buffer) => {
      const lease = this.#leases.get(client);
      if (!lease || (lease.received += length) <= SMALL) return;
      const refusal =
        lease.received > (lease.budget ?? Infinity)
          ? new OverBudget()
          : heap.refusalOf(lease.received, COPIES * (lease.received - lease.handedOver));
      if (refusal) cutOff(client, refusal);
    });
    wireOf(client).on("readyForQuery", () => {
      const lease = this.#leases.get(client);
      if (lease) lease.handedOver = lease.received;
    });
  }

  #cutWhatIsLost(): void {
    for (const [client, { since, signal, budget }] of this.#leases) {
      const age = performance.now() - since;
      if (age >= WATCH_EVERY_MS && signal?.aborted) cutOff(client, new Error("Nobody waits for the answer."));
      else if (age >= SLOW_MS && this.health.silentForMs() > (budget ? 0 : LOST_MS)) cutOff(client, noAnswer());
    }
  }
}
