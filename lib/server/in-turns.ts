import { setImmediate as letOthersRun } from "node:timers/promises";

const TURN_MS = 20;

/** As `map`, but other requests are answered in between. */
export async function mapInTurns<Item, Result>(items: Iterable<Item>, work: (item: Item) => Result): Promise<Result[]> {
  const results: Result[] = [];
  let since = performance.now();
  for (const item of items) {
    results.push(work(item));
    if (results.length % 100 > 0 || performance.now() - since < TURN_MS) continue;
    await letOthersRun();
    since = performance.now();
  }
  return results;
}
