// Counters whose memory does not grow with the log.
import type { ByStatus, LogReport } from "@/lib/contracts/log-report";
import { copyOf } from "@/lib/resources/values/unicode";

const MOST_NAMES = 4_000;
const LONGEST_NAME = 300;

/** Counts by name. Past a few thousand names the rarest half is forgotten, so only the top stays exact. */
export class Ranking<Item extends { count: number }> {
  #items = new Map<string, Item>();

  constructor(private readonly blank: () => Item) {}

  count(name: string): Item {
    const key = name.slice(0, LONGEST_NAME);
    let item = this.#items.get(key);
    if (!item) {
      if (this.#items.size >= MOST_NAMES) this.#items = new Map(this.top(MOST_NAMES / 2));
      this.#items.set(copyOf(key.slice(0, LONGEST_NAME)), (item = this.blank()));
    }
    item.count++;
    return item;
  }

  top(count = MOST_NAMES): [string, Item][] {
    return [...this.#items].sort(([, a], [, b]) => b.count - a.count).slice(0, count);
  }
}

/** One for each millisecond below a second, and then 900 for each power of ten up to 10⁹. */
const SLOTS = 1_000 + 6 * 900 + 1;
const FEW_TIMES = 200;

function slotOf(ms: number): number {
  if (ms < 1_000) return Math.round(ms);
  const [digits, exponent] = Math.min(ms, 1e9).toExponential(2).replace(".", "").split("e");
  return 900 * (Number(exponent) - 2) + Number(digits);
}

const timeIn = (slot: number): number =>
  slot < 1_000 ? slot : (100 + ((slot - 100) % 900)) * 10 ** Math.floor((slot - 100) / 900);

/** Times to three digits, which is exact up to a second. The first few are listed, and more are counted by slot. */
export class Durations {
  readonly #few: number[] = [];
  #counts: Uint32Array | undefined;
  #total = 0;

  add(ms: number): void {
    this.#few.push(slotOf(ms));
    if (++this.#total <= FEW_TIMES) return;
    const counts = (this.#counts ??= new Uint32Array(SLOTS));
    for (const slot of this.#few.splice(0)) counts[slot] = (counts[slot] ?? 0) + 1;
  }

  /** By nearest rank. */
  percentile(share: number): number | null {
    let left = Math.ceil(share * this.#total);
    const slot = this.#counts?.findIndex((count) => (left -= count) <= 0) ?? this.#few.sort((a, b) => a - b)[left - 1];
    return slot === undefined ? null : timeIn(slot);
  }
}

export const noStatuses = (): ByStatus => ({ "2xx": 0, "3xx": 0, "4xx": 0, "5xx": 0, other: 0 });

/** Each width is a multiple of the one before, so buckets merge exactly. */
const WIDTHS = [1, 5, 15, 30, 60, 180, 360, 1_440];
const MOST_BUCKETS = 100;
const LATEST_MINUTE = Date.UTC(10_000, 0) / 60_000;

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
    if (!(Math.abs(minute) < LATEST_MINUTE)) return;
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
