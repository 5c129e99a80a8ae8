// Long work shares the one thread with every other request, so it yields to the event loop every few milliseconds.

const SLICE_MS = 10;
const PIECE_LENGTH = 262_144;

let sliceStart = performance.now();

const waiting: (() => void)[] = [];

/** One at a time, with the network served in between. Else ten long jobs would make every wait ten slices long. */
function resumeNext(): void {
  waiting.shift()?.();
  if (waiting.length > 0) setImmediate(resumeNext);
}

/** For a loop whose steps are too small to await each one. */
export const shouldYield = (): boolean => performance.now() - sliceStart > SLICE_MS;

/** Lets other requests be answered, if the time slice is used up. */
export async function yieldIfDue(): Promise<void> {
  if (!shouldYield()) return;
  await new Promise<void>((resume) => waiting.push(resume) === 1 && setImmediate(resumeNext));
  sliceStart = performance.now();
}

/** As `for … of`, but other requests are answered in between. */
export async function forEachYielding<Item>(items: Iterable<Item>, work: (item: Item) => unknown): Promise<void> {
  for (const item of items) {
    work(item);
    if (shouldYield()) await yieldIfDue();
  }
}

/** As `map`, but other requests are answered in between. */
export async function mapYielding<Item, Result>(
  items: Iterable<Item>,
  work: (item: Item) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  await forEachYielding(items, (item) => results.push(work(item)));
  return results;
}

/** The items as text, in pieces of a size for sending. */
export async function* joinYielding<Item>(
  items: Iterable<Item>,
  write: (item: Item) => string,
  separator = "",
): AsyncIterable<string> {
  let [piece, before] = ["", ""];
  for (const item of items) {
    piece += before + write(item);
    before = separator;
    if (shouldYield()) await yieldIfDue();
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  if (piece !== "") yield piece;
}
