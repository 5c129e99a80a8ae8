// Long work shares the one thread with every other request, so it is done in turns of a few milliseconds.

const TURN_MS = 10;
const PIECE_LENGTH = 262_144;

let turnStart = performance.now();

const waiting: (() => void)[] = [];

/** One at a time, with the network served in between. Else ten long jobs would make every wait ten turns long. */
function resumeNext(): void {
  waiting.shift()?.();
  if (waiting.length > 0) setImmediate(resumeNext);
}

/** For a loop whose steps are too small to await each one. */
export const isTurnOver = (): boolean => performance.now() - turnStart > TURN_MS;

/** Lets other requests be answered, if the turn is over. */
export async function giveWay(): Promise<void> {
  if (!isTurnOver()) return;
  await new Promise<void>((resume) => waiting.push(resume) === 1 && setImmediate(resumeNext));
  turnStart = performance.now();
}

/** As `for … of`, but other requests are answered in between. */
export async function forEachInTurns<Item>(items: Iterable<Item>, work: (item: Item) => unknown): Promise<void> {
  for (const item of items) {
    work(item);
    if (isTurnOver()) await giveWay();
  }
}

/** As `map`, but other requests are answered in between. */
export async function mapInTurns<Item, Result>(items: Iterable<Item>, work: (item: Item) => Result): Promise<Result[]> {
  const results: Result[] = [];
  await forEachInTurns(items, (item) => results.push(work(item)));
  return results;
}

/** The items as text, in pieces of a size for sending. */
export async function* writeInTurns<Item>(
  items: Iterable<Item>,
  write: (item: Item) => string,
  separator = "",
): AsyncIterable<string> {
  let [piece, before] = ["", ""];
  for (const item of items) {
    piece += before + write(item);
    before = separator;
    if (isTurnOver()) await giveWay();
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = "";
  }
  if (piece !== "") yield piece;
}
