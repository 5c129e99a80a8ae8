import { setTimeout as pause } from "node:timers/promises";
import { HEARTBEAT_MS, type LiveEvent } from "@/lib/contracts/live";
import type { Access } from "@/lib/server/core/access/access";
import { liveTopics, type LiveTopic } from "@/lib/server/core/feature";
import type { Announcement } from "@/lib/server/core/records/write/record-change-set";
import { runtime } from "@/lib/server/platform/runtime";
import { visibleEvents } from "./visible-events";

export interface Listener {
  /** With no events, it is a heartbeat. */
  send: (events: readonly LiveEvent[]) => void;
  /** Those that the stream has asked for. */
  topics: readonly LiveTopic[];
  sendTopic: (topic: LiveTopic) => void;
  end: () => void;
}

/** Changes that come in a rush are passed on together, which bounds the work that streams cause. */
const REST_MS = 250;
/** While a topic keeps changing, as a calendar in a long sync, the rest between two tellings doubles up to this. */
const LONGEST_TOPIC_REST_MS = 4_000;

/** The streams that were opened with the same credentials. Their rights are read again before anything is sent. */
export class Audience {
  readonly #listeners = new Set<Listener>();
  readonly #waiting: Announcement[] = [];
  readonly #leave: () => void;
  readonly #due = new Set<LiveTopic | "heartbeat">();
  /** The topics that have just been told of, and whether each has changed since. */
  readonly #resting = new Map<LiveTopic, boolean>();
  #isDelivering = false;

  constructor(
    private readonly authenticate: () => Promise<Access>,
    onEmpty: () => void,
  ) {
    const heartbeat = setInterval(() => void this.#deliver("heartbeat"), HEARTBEAT_MS);
    const unsubscribe = runtime().notifications.subscribe({
      channel: "muster_changes",
      onMessage: (payload) => {
        this.#waiting.push(JSON.parse(payload) as Announcement);
        void this.#deliver();
      },
      onLost: () => this.#endAll(),
    });
    const unwatch = runtime().notifications.subscribe({ channel: "muster_restored", onMessage: () => this.#endAll() });
    const following = liveTopics().map((topic) =>
      runtime().notifications.subscribe({ channel: topic.channel, onMessage: () => void this.#pace(topic) }),
    );
    this.#leave = () => {
      clearInterval(heartbeat);
      unsubscribe();
      unwatch();
      for (const unfollow of following) unfollow();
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

  /** The first change is told at once, and the last is never dropped. */
  async #pace(topic: LiveTopic): Promise<void> {
    if (![...this.#listeners].some(({ topics }) => topics.includes(topic))) return;
    const isResting = this.#resting.has(topic);
    this.#resting.set(topic, true);
    if (isResting) return;
    for (let rest = REST_MS; this.#resting.get(topic); rest = Math.min(2 * rest, LONGEST_TOPIC_REST_MS)) {
      this.#resting.set(topic, false);
      void this.#deliver(topic);
      await pause(rest, undefined, { ref: false });
    }
    this.#resting.delete(topic);
  }

  async #deliver(cause?: LiveTopic | "heartbeat"): Promise<void> {
    if (cause) this.#due.add(cause);
    if (this.#isDelivering) return;
    this.#isDelivering = true;
    try {
      do {
        const announcements = this.#waiting.splice(0);
        const due = new Set(this.#due);
        this.#due.clear();
        const access = await this.authenticate();
        const events = await visibleEvents(access, announcements);
        for (const listener of [...this.#listeners]) {
          if (events.length > 0 || due.has("heartbeat")) listener.send(events);
          for (const topic of listener.topics)
            if (due.has(topic) && access.can(topic.view, "read")) listener.sendTopic(topic);
        }
        await pause(REST_MS, undefined, { ref: false });
      } while ((this.#waiting.length > 0 || this.#due.size > 0) && this.#listeners.size > 0);
    } catch {
      // The credentials no longer hold, or the database is away. A client that connects again is told which.
      this.#endAll();
    }
    this.#isDelivering = false;
  }
}
