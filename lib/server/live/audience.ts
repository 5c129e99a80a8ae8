import { setTimeout as pause } from "node:timers/promises";
import { HEARTBEAT_MS, type LiveEvent } from "@/lib/resources/live";
import type { Announcement } from "../history/record-change-set";
import type { Access } from "../identity/access";
import { runtime } from "../runtime";
import { visibleEvents } from "./visible-events";

export interface Listener {
  /** With no events, it is a heartbeat. */
  send: (events: readonly LiveEvent[]) => void;
  end: () => void;
}

/** Changes that come in a rush are passed on together, which bounds the work that streams cause. */
const REST_MS = 250;

/** The streams that were opened with the same credentials. Their rights are read again before anything is sent. */
export class Audience {
  readonly #listeners = new Set<Listener>();
  readonly #waiting: Announcement[] = [];
  readonly #leave: () => void;
  #isDelivering = false;

  constructor(
    private readonly authenticate: () => Promise<Access>,
    onEmpty: () => void,
  ) {
    const heartbeat = setInterval(() => void this.#deliver(true), HEARTBEAT_MS);
    const unsubscribe = runtime().notifications.subscribe({
      channel: "muster_changes",
      onMessage: (payload) => {
        this.#waiting.push(JSON.parse(payload) as Announcement);
        void this.#deliver(false);
      },
      onLost: () => this.#endAll(),
    });
    const unwatch = runtime().notifications.subscribe({ channel: "muster_restored", onMessage: () => this.#endAll() });
    this.#leave = () => {
      clearInterval(heartbeat);
      unsubscribe();
      unwatch();
      onEmpty();
    };
  }

  /** Gives the function by which the listener leaves. */
  join(listener: Listener): () => void {
    this.#listeners.add(listener);
    return () => {
      if (this.#listeners.delete(listener) && this.#listeners.size === 0) this.#leave();
    };
  }

  #endAll(): void {
    for (const listener of [...this.#listeners]) listener.end();
  }

  async #deliver(isHeartbeat: boolean): Promise<void> {
    if (this.#isDelivering) return;
    this.#isDelivering = true;
    try {
      do {
        const announcements = this.#waiting.splice(0);
        const events = await visibleEvents(await this.authenticate(), announcements);
        if (events.length > 0 || isHeartbeat) for (const listener of [...this.#listeners]) listener.send(events);
        await pause(REST_MS, undefined, { ref: false });
      } while (this.#waiting.length > 0 && this.#listeners.size > 0);
    } catch {
      // The credentials no longer hold, or the database is away. A client that connects again is told which.
      this.#endAll();
    }
    this.#isDelivering = false;
  }
}
