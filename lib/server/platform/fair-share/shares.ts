// What an instance has little of, and how much of it one caller may take. docs/fair-share.md states these figures.
import { Problem } from "@/lib/messages/problem";
import { message, t, type Catalogue, type Message } from "@/lib/messages/translate";
import { MEGABYTE } from "@/lib/resources/values/limits";
import { FairSemaphore, type Share } from "./semaphore";

/** Transactions and exports cannot take them all, even together, so some are always left for reads. */
export const CONNECTIONS = 16;
/** How long a write waits for a connection, and for records that another has locked. */
export const PATIENCE_MS = 15_000;
/** The most that one request holds in memory of its body, or of its answer. */
export const LARGEST = 50 * MEGABYTE;

/** For work whose size is not known beforehand, and may be large. One caller then runs two at once. */
export const MEDIUM = LARGEST / 2;

export function tryAgain(status: 429 | 503, reason: Message, seconds = 5, members = {}): Problem {
  const detail = { ...reason, text: t("platform.tryAgain", { reason: reason.text }) };
  return new Problem(status, detail, members, { "Retry-After": String(seconds) });
}

function share(what: keyof Catalogue["platform"]["shares"], limits: Omit<Share, "refusal">, unit = 1): Share {
  const most = (amount = 0): string => t(`platform.shares.${what}`, { count: amount / unit });
  return {
    ...limits,
    refusal: (isOwn) =>
      isOwn
        ? tryAgain(429, message("platform.overShare", { amount: most(limits.each) }))
        : tryAgain(503, message("platform.busy", { amount: most(limits.all) })),
  };
}

const SHARES = {
  // In one turn of the event loop. Fewer would slow a client that sends ten at once.
  arrivals: share("arrivals", { each: 8, all: 16 }),
  starts: share("starts", { each: 4 }),
  reads: share("reads", { each: 16, queue: 2_000, patienceMs: 60_000 }),
  writes: share("writes", { each: 48, queue: 2_000, patienceMs: 60_000 }),
  streams: share("streams", { each: 200, all: 2_000, queue: 0 }),
  memory: share(
    "memory",
    // However slowly one caller sends or reads, the largest request of another still fits.
    { each: LARGEST + 10 * MEGABYTE, all: 2 * LARGEST + 10 * MEGABYTE, patienceMs: 300_000 },
    MEGABYTE,
  ),
  // A large one takes much memory, and one of the four threads that sign-ins and files need too.
  pictures: share("pictures", { each: 1, all: 2 }),
  statements: share("statements", { each: 4, patienceMs: 60_000 }),
  transactions: {
    each: 4,
    all: 6,
    patienceMs: PATIENCE_MS,
    refusal: () => tryAgain(503, message("platform.changesRunning")),
  },
  longTransactions: share("longTransactions", { each: 2, all: 3 }),
  // Each holds a connection for as long as its client takes.
  exports: share("exports", { each: 4, all: 5, queue: 0 }),
} satisfies Record<string, Share>;

type Shares = Record<keyof typeof SHARES, FairSemaphore>;

// The host and each of Next's bundles load their own copy of this module.
const shared = globalThis as { musterShares?: Shares };
export const shares = (shared.musterShares ??= Object.fromEntries(
  Object.entries(SHARES).map(([name, share]) => [name, new FairSemaphore(share)]),
) as Shares);

/** Holds a share for one turn of the event loop, so that a burst of requests is spread out and others get in between. */
export async function awaitTurn(share: "arrivals" | "starts", caller: string, amount = 1): Promise<void> {
  setImmediate(await shares[share].acquire(caller, { amount }));
}
