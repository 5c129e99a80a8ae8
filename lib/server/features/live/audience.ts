import { setTimeout as pause } from "node:timers/promises";
import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { HEARTBEAT_MS, type LiveEvent } from "@/lib/contracts/live";
import type { Access } from "@/lib/server/core/access/access";
import type { Announcement } from "@/lib/server/core/records/write/record-change-set";
import { runtime } from "@/lib/server/platform/runtime";
import { visibleEvents } from "./visible-events";

export interface Listener {
  /** With no events, it is a heartbeat. */
  send: (events: readonly LiveEvent[]) => void;
  /** Absent for a stream that has not asked about the calendar. */
  sendCalendarChange?: () => void;
  end: () => void;
}

/** Changes that come in a rush are passed on together, which bounds the work that streams cause. */
const REST_MS = 250;
/** While the calendar keeps changing, as in a long sync, the rest between two tellings doubles up to this. */
const LONGEST_CALENDAR_REST_MS = 4_000;

/** The streams that were opened with the same credentials. Their rights are read again before anything is sent. */
export class Audience {
  readonly #listeners = new Set<Listener>();
  readonly #waiting: Announcement[] = [];
  readonly #leave: () => void;
  readonly #due = { heartbeat: false, calendar: false };
  readonly #calendar = { hasChanged: false, isResting: false };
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
    const unfollow = runtime().notifications.subscribe({
      channel: "muster_calendar",
      onMessage: () => void this.#paceCalendar(),
    });
    this.#leave = () => {
      clearInterval(heartbeat);
      unsubscribe();
      unwatch();
      unfollow();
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
  async #paceCalendar(): Promise<void> {
    const calendar = this.#calendar;
    calendar.hasChanged = [...this.#listeners].some(({ sendCalendarChange }) => sendCalendarChange);
    if (calendar.isResting) return;
    calendar.isResting = true;
    for (let rest = REST_MS; calendar.hasChanged; rest = Math.min(2 * rest, LONGEST_CALENDAR_REST_MS)) {
      calendar.hasChanged = false;
      void this.#deliver("calendar");
      await pause(rest, undefined, { ref: false });
    }
    calendar.isResting = false;
  }

  async #deliver(due?: "heartbeat" | "calendar"): Promise<void> {
    if (due) this.#due[due] = true;
    if (this.#isDelivering) return;
    this.#isDelivering = true;
    try {
      do {
        const announcements = this.#waiting.splice(0);
        const { heartbeat, calendar } = this.#due;
        this.#due.heartbeat = this.#due.calendar = false;
        const access = await this.authenticate();
        const events = await visibleEvents(access, announcements);
        for (const listener of [...this.#listeners]) {
          if (events.length > 0 || heartbeat) listener.send(events);
          if (calendar && access.can(CALENDAR_VIEW, "read")) listener.sendCalendarChange?.();
        }
        await pause(REST_MS, undefined, { ref: false });
      } while ((this.#waiting.length > 0 || Object.values(this.#due).includes(true)) && this.#listeners.size > 0);
    } catch {
      // The credentials no longer hold, or the database is away. A client that connects again is told which.
      this.#endAll();
    }
    this.#isDelivering = false;
  }
}
