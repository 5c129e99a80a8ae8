// Whose work is running. The pool and the readers of bodies charge that caller, without its being passed down to them.
import { AsyncLocalStorage } from "node:async_hooks";
import type { Release } from "./semaphore";
import { LARGEST, shares } from "./shares";

export interface Caller {
  /** A user, or the address of someone who has not signed in. */
  key: string;
  isAnonymous: boolean;
  /** What it holds of the `memory` share, or is waiting for. */
  memory?: { bytes: number; granted: Promise<Release> };
  /** Aborts when nobody waits for the answer any more. */
  gone?: AbortSignal;
  /** Timers and streams that it started may live on, and are then nobody's. */
  isOver?: boolean;
}

interface Work {
  caller: Caller | undefined;
  /** Aborts its queries. Without it, they run to their end. */
  signal?: AbortSignal | undefined;
}

// The host and each of Next's bundles load their own copy of this module.
const shared = globalThis as { musterWork?: AsyncLocalStorage<Work> };
const running = (shared.musterWork ??= new AsyncLocalStorage<Work>());

export const userCaller = (userId: number | null): Caller => ({ key: `user ${userId ?? "none"}`, isAnonymous: false });

export function currentWork(): Work {
  const work = running.getStore();
  return work && !work.caller?.isOver ? work : { caller: undefined };
}

export const runFor = <Result>(caller: Caller, work: () => Result): Result => running.run({ caller }, work);

/** Runs `work` so that its queries are cancelled when the signal aborts. */
export const cancellable = <Result>(signal: AbortSignal | undefined, work: () => Result): Result =>
  running.run({ caller: currentWork().caller, signal }, work);

/** Takes from a share for the current caller. Muster's own work counts as one more caller. */
export function take(share: keyof typeof shares): Promise<Release> {
  const { caller, signal } = currentWork();
  return shares[share].acquire(caller?.key ?? "", { signal });
}

export async function withPictureShare<Result>(work: () => Promise<Result>): Promise<Result> {
  const release = await take("pictures");
  return work().finally(release);
}

export function releaseMemory({ memory }: Caller): void {
  memory?.granted.then(
    (release) => release(),
    () => undefined,
  );
}

/** Waits until the request may hold this much in memory, which it then may until it ends. */
export async function reserveMemory(wanted = LARGEST): Promise<void> {
  const [{ caller }, bytes] = [currentWork(), Math.min(wanted, LARGEST)];
  if (!caller) return;
  if (!caller.memory || caller.memory.bytes < bytes) {
    // Two that each kept a little while waiting for more would wait for each other.
    releaseMemory(caller);
    caller.memory = { bytes, granted: shares.memory.acquire(caller.key, { amount: bytes, signal: caller.gone }) };
  }
  await caller.memory.granted;
}
