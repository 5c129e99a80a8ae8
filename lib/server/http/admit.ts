import { message } from "@/lib/messages/translate";
import type { Access } from "../core/access/access";
import { cancellable, releaseMemory, runFor, userCaller, type Caller } from "../platform/fair-share/caller";
import { awaitTurn, shares, tryAgain } from "../platform/fair-share/shares";
import { exchanges } from "../platform/log/exchange";
import { runtime } from "../platform/runtime";
import { clientOf } from "./client";

export const callerOf = (access: Access | undefined, headers: Headers): Caller =>
  access ? userCaller(access.actor.userId) : { key: `address ${clientOf(headers).address}`, isAnonymous: true };

export async function countAgainstRate({ key }: Caller): Promise<void> {
  const { rateLimiter, settings } = runtime();
  if (settings.rateLimit === 0) return;
  const { consumedPoints, msBeforeNext } = await rateLimiter.penalty(key);
  if (consumedPoints <= settings.rateLimit) return;
  const detail = message("http.rateLimited", { count: settings.rateLimit });
  throw tryAgain(429, detail, Math.ceil(msBeforeNext / 1000));
}

const isLiveStream = (answer: unknown): boolean =>
  answer instanceof Response && !!answer.headers.get("Content-Type")?.startsWith("text/event-stream");

/**
 * Answers a request within its caller's share. It keeps its place until the answer has been sent, so a client that does
 * not read holds up only itself. A write is finished even if its client has left.
 */
export async function admit<Answer>(
  caller: Caller,
  { isWrite, signal }: { isWrite: boolean; signal: AbortSignal | undefined },
  answer: () => Answer | Promise<Answer>,
): Promise<Answer> {
  // Sign-ins are small and throttled. A few stalled ones must not shut out all who share an address.
  const isFree = caller.isAnonymous && isWrite;
  const leave = isFree ? undefined : await shares[isWrite ? "writes" : "reads"].acquire(caller.key, { signal });
  const closed = exchanges.getStore()?.closed;
  function release(): void {
    leave?.();
    releaseMemory(caller);
  }
  let given: Answer | undefined;
  try {
    await awaitTurn("starts", caller.key);
    caller.gone = signal;
    // A sign-in may come back by GET, and what it has begun must be counted.
    const mayDrop = !isWrite && !caller.isAnonymous;
    return (given = await runFor(caller, () => (mayDrop ? cancellable(signal, answer) : answer())));
  } finally {
    caller.isOver = true;
    if (!closed || closed.aborted || isLiveStream(given)) release();
    else closed.addEventListener("abort", release);
  }
}
