import type { Problem } from "@/lib/messages/problem";

/** Gives back what was acquired. Calling it again does nothing. */
export type Release = () => void;

export interface Share {
  /** The most that one caller holds at once. */
  each: number;
  /** The most that all hold together. */
  all?: number;
  /** How long a caller waits before it is refused. Without it, until its signal aborts. */
  patienceMs?: number;
  /** The longest that one caller's queue may be. */
  queue?: number;
  /** `isOwn` says that the caller's own share is used up, and not the whole. */
  refusal: (isOwn: boolean) => Problem;
}

interface Waiter {
  amount: number;
  grant: () => void;
}

/** Shares something scarce among callers. Each has its own queue, and the queues are served round-robin. */
export class FairSemaphore {
  readonly #held = new Map<string, number>();
  readonly #queues = new Map<string, Set<Waiter>>();
  #total = 0;

  constructor(private readonly share: Share) {}

  async acquire(
    caller: string,
    { amount = 1, signal }: { amount?: number; signal?: AbortSignal | undefined } = {},
  ): Promise<Release> {
    signal?.throwIfAborted();
    if (!this.#queues.has(caller) && this.#fits(caller, amount)) this.#add(caller, amount);
    else await this.#wait(caller, amount, signal);
    let isHeld = true;
    return () => {
      if (!isHeld) return;
      isHeld = false;
      this.#add(caller, -amount);
      this.#serve();
    };
  }

  #isWithinShare(caller: string, amount: number): boolean {
    return (this.#held.get(caller) ?? 0) + amount <= this.share.each;
  }

  #fits(caller: string, amount: number): boolean {
    return this.#isWithinShare(caller, amount) && this.#total + amount <= (this.share.all ?? Infinity);
  }

  #add(caller: string, amount: number): void {
    const held = (this.#held.get(caller) ?? 0) + amount;
    if (held > 0) this.#held.set(caller, held);
    else this.#held.delete(caller);
    this.#total += amount;
  }

  #wait(caller: string, amount: number, signal: AbortSignal | undefined): Promise<void> {
    const { patienceMs, queue: longest = Infinity, refusal } = this.share;
    const refuse = (): Problem => refusal(!this.#isWithinShare(caller, amount));
    const queue = this.#queues.get(caller) ?? new Set();
    if (queue.size >= longest) throw refuse();
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", giveUp);
        if (queue.delete(waiter) && queue.size === 0) this.#queues.delete(caller);
      };
      const giveUp = (): void => {
        reject(signal?.aborted ? (signal.reason as Error) : refuse());
        leave();
        this.#serve();
      };
      const waiter: Waiter = { amount, grant: () => resolve(leave()) };
      const timer = patienceMs === undefined ? undefined : setTimeout(giveUp, patienceMs);
      signal?.addEventListener("abort", giveUp);
      this.#queues.set(caller, queue.add(waiter));
    });
  }

  /** A caller who has been served goes to the back, where the loop meets it again. */
  #serve(): void {
    for (const [caller, queue] of this.#queues) {
      const [first] = queue;
      if (!first || !this.#fits(caller, first.amount)) continue;
      this.#add(caller, first.amount);
      first.grant();
      if (this.#queues.delete(caller)) this.#queues.set(caller, queue);
    }
  }
}
