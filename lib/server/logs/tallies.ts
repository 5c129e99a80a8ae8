// Counters whose memory does not grow with the log.
import type { ByStatus, LogReport } from "@/lib/resources/log-report";

const MOST_NAMES = 4_000;

/** A piece of a longer text keeps all of that alive, unless it is copied. */
const copied = (text: string): string => Buffer.from(text.slice(0, 300)).toString();

/** Counts by name. Past a few thousand names the rarest half is forgotten, so only the top stays exact. */
export class Ranking<Item extends { count: number }> {
  #items = new Map<string, Item>();

  constructor(private readonly blank: () => Item) {}

  count(name: string): Item {
    const key = name.slice(0, 300);
    let item = this.#items.get(key);
    if (!item) {
      if (this.#items.size >= MOST_NAMES) this.#items = new Map(this.top(MOST_NAMES / 2));
      this.#items.set(copied(key), (item = this.blank()));
    }
    item.count++;
    return item;
  }

  top(count = MOST_NAMES): [string, Item][] {
    return [...this.#items].sort(([, a], [, b]) => b.count - a.count).slice(0, count);
  }
}

/** Times to three digits, which is exact up to a second. */
export class Durations {
  readonly #counts = new Map<number, number>();
  #total = 0;

  add(ms: number): void {
    const rounded = ms < 1_000 ? Math.round(ms) : Number(Math.min(ms, 1e9).toPrecision(3));
    this.#counts.set(rounded, (this.#counts.get(rounded) ?? 0) + 1);
    this.#total++;
  }

  /** By nearest rank. */
  percentile(share: number): number | null {
    let left = Math.ceil(share * this.#total);
    for (const [ms, count] of [...this.#counts].sort(([a], [b]) => a - b)) if ((left -= count) <= 0) return ms;
    return null;
  }
}

export const noStatuses = (): ByStatus => ({ "2xx": 0, "3xx": 0, "4xx": 0, "5xx": 0, other: 0 });

/** Each width is a multiple of the one before, so buckets merge exactly. */
const WIDTHS = [1, 5, 15, 30, 60, 180, 360, 1_440];
const MOST_BUCKETS = 100;

/** Requests over time, in buckets that widen as the span grows. */
export class Timeline {
  #buckets = new Map<number, ByStatus>();
  #minutes = 1;
  #span = { first: Infinity, last: -Infinity };
  #latest = { text: "", minute: NaN };

  add(time: string, status: keyof ByStatus): void {
    const text = time.slice(0, 16);
    if (text !== this.#latest.text) this.#latest = { text, minute: Date.parse(`${text}:00Z`) / 60_000 };
    const { minute } = this.#latest;
    if (Number.isNaN(minute)) return;
    if (minute < this.#span.first || minute > this.#span.last) this.#stretchTo(minute);
    this.#bucketAt(minute)[status]++;
  }

  #bucketAt(minute: number): ByStatus {
    const start = Math.floor(minute / this.#minutes) * this.#minutes;
    const bucket = this.#buckets.get(start) ?? noStatuses();
    this.#buckets.set(start, bucket);
    return bucket;
  }

  #stretchTo(minute: number): void {
    const span = (this.#span = { first: Math.min(this.#span.first, minute), last: Math.max(this.#span.last, minute) });
    while ((span.last - span.first) / this.#minutes > MOST_BUCKETS) {
      const narrower = this.#buckets;
      [this.#minutes, this.#buckets] = [
        WIDTHS.find((width) => width > this.#minutes) ?? 2 * this.#minutes,
        new Map<number, ByStatus>(),
      ];
      for (const [start, counts] of narrower) {
        for (const [status, count] of Object.entries(counts)) this.#bucketAt(start)[status as keyof ByStatus] += count;
      }
    }
  }

  get report(): LogReport["timeline"] {
    const buckets: LogReport["timeline"]["buckets"] = [];
    for (
      let start = Math.floor(this.#span.first / this.#minutes) * this.#minutes;
      start <= this.#span.last;
      start += this.#minutes
    ) {
      buckets.push({ start: new Date(start * 60_000).toISOString(), ...this.#bucketAt(start) });
    }
    return { minutes: this.#minutes, buckets };
  }
}
