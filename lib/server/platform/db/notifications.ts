import pg from "pg";

const CHANNELS = ["muster_changes", "muster_jobs", "muster_restored"];
const RETRY_MS = 1_000;

export interface Subscriber {
  channel: string;
  onMessage: (payload: string) => void;
  /** The connection has gone, or Muster is stopping. Messages are being missed. */
  onLost?: () => void;
}

/** One connection that listens for all of an instance. It is opened for the first subscriber, and again when it is lost. */
export class Notifications {
  readonly #subscribers = new Set<Subscriber>();
  #connection: Promise<pg.Client> | undefined;
  #retry: NodeJS.Timeout | undefined;
  #isClosed = false;

  /** `moreChannels` are those of the features. */
  constructor(
    private readonly pool: pg.Pool,
    private readonly moreChannels: readonly string[],
  ) {}

  subscribe(subscriber: Subscriber): () => void {
    this.#subscribers.add(subscriber);
    this.#connectQuietly();
    return () => void this.#subscribers.delete(subscriber);
  }

  /** From when this resolves, no message is missed without `onLost`. */
  async listening(): Promise<void> {
    if (this.#isClosed) throw Object.assign(new Error("Muster is stopping."), { code: "57P01" });
    await (this.#connection ??= this.#connect());
  }

  async isDatabaseAway(): Promise<boolean> {
    return (
      !this.#isClosed &&
      this.listening().then(
        () => false,
        () => true,
      )
    );
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#retry);
    for (const { onLost } of [...this.#subscribers]) onLost?.();
    await this.#connection?.then((client) => client.end()).catch(() => undefined);
  }

  #connectQuietly(): void {
    this.listening().catch(() => undefined);
  }

  async #connect(): Promise<pg.Client> {
    const client = new pg.Client(this.pool.options);
    let isLost = false;
    const lose = (): void => {
      if (isLost || this.#isClosed) return;
      [isLost, this.#connection] = [true, undefined];
      client.end().catch(() => undefined);
      for (const { onLost } of [...this.#subscribers]) onLost?.();
      clearTimeout(this.#retry);
      this.#retry = setTimeout(() => this.#connectQuietly(), RETRY_MS).unref();
    };
    client.on("error", lose).on("end", lose);
    client.on("notification", ({ channel, payload = "" }) => {
      for (const subscriber of this.#subscribers) if (subscriber.channel === channel) subscriber.onMessage(payload);
    });
    try {
      await client.connect();
      await client.query([...CHANNELS, ...this.moreChannels].map((channel) => `LISTEN ${channel}`).join("; "));
      return client;
    } catch (error) {
      lose();
      throw error;
    }
  }
}
