import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Problem } from "@/lib/messages/problem";
import { FairSemaphore } from "@/lib/server/platform/fair-share/semaphore";

const refusal = (isOwn) => new Problem(isOwn ? 429 : 503, "");
const settled = () => new Promise((resolve) => setImmediate(resolve));

test("whatever is asked, given up and released, no limit is passed and everyone who waits is served", async () => {
  const asking = fc.record({ caller: fc.constantFrom("a", "b", "c"), amount: fc.integer({ min: 1, max: 3 }) });
  const steps = fc.array(fc.oneof(asking, fc.record({ release: fc.nat() }), fc.record({ abort: fc.nat() })));
  const property = fc.asyncProperty(steps, async (steps) => {
    const semaphore = new FairSemaphore({ each: 3, all: 5, refusal });
    const [holding, waiting] = [[], new Set()];
    const held = (caller?) => holding.reduce((sum, one) => sum + (caller && one.caller !== caller ? 0 : one.amount), 0);
    for (const step of steps) {
      if ("caller" in step) {
        const controller = new AbortController();
        waiting.add(controller);
        void semaphore
          .acquire(step.caller, { amount: step.amount, signal: controller.signal })
          .then((release) => holding.push({ ...step, release }), String)
          .finally(() => waiting.delete(controller));
      } else if ("abort" in step) [...waiting][step.abort % waiting.size]?.abort();
      else holding.splice(step.release % holding.length, 1)[0]?.release();
      await settled();
      expect(held()).toBeLessThanOrEqual(5);
      expect(Math.max(held("a"), held("b"), held("c"))).toBeLessThanOrEqual(3);
    }
    while (holding.length > 0) await settled(holding.pop().release());
    expect(waiting.size).toBe(0);
  });
  await fc.assert(property);
});

test("a caller with a long queue takes turns with one who comes later", async () => {
  const semaphore = new FairSemaphore({ each: 1, all: 1, refusal });
  const order = [];
  const use = (caller) => semaphore.acquire(caller).then((release) => release(order.push(caller)));
  await Promise.all([..."aaaaabb"].map(use));
  expect(order.join("")).toBe("aababaa");
});

test("a full queue and a long wait are refused, saying whether it was the caller's own share", async () => {
  vi.useFakeTimers();
  const semaphore = new FairSemaphore({ each: 1, all: 1, queue: 1, patienceMs: 1_000, refusal });
  const statusOf = (caller) => semaphore.acquire(caller).catch(({ status }) => status);
  const release = await semaphore.acquire("a");
  const refused = ["a", "b"].map(statusOf);
  expect(await statusOf("a")).toBe(429);
  vi.advanceTimersByTime(1_000);
  vi.useRealTimers();
  expect(await Promise.all(refused)).toEqual([429, 503]);
  release();
  release();
  await semaphore.acquire("b");
  expect(await Promise.race([semaphore.acquire("c").catch(String), settled()])).toBeUndefined();
});
