import { CALENDAR_CHANGE, HEARTBEAT_MS, INCLUDE_HEADER, type LiveEvent } from "@/lib/contracts/live";
import { PORTAL_HEADER } from "@/lib/contracts/portal";

/** `latest` is the newest change set that there is. `missed` says that events may have been lost. */
export type LiveMessage = LiveEvent | { latest: number } | { missed: true } | { calendar: true };

const RETRY = { firstMs: 500, longestMs: 5_000 };

/** Not an EventSource, which cannot send the header that keeps the browser's password dialog away, nor see a heartbeat. */
async function readStream(
  signal: AbortSignal,
  onOpen: () => void,
  emit: (message: LiveMessage) => void,
): Promise<number> {
  const connection = new AbortController();
  let watchdog = setTimeout(() => connection.abort(), 2.5 * HEARTBEAT_MS);
  try {
    const response = await fetch("/api/live", {
      headers: { [PORTAL_HEADER]: "1", [INCLUDE_HEADER]: CALENDAR_CHANGE },
      signal: AbortSignal.any([signal, connection.signal]),
    });
    const reader = response.ok ? response.body?.pipeThrough(new TextDecoderStream()).getReader() : undefined;
    if (!reader) return response.status;
    onOpen();
    for (let [rest, piece] = ["", await reader.read()]; !piece.done; piece = await reader.read()) {
      clearTimeout(watchdog);
      watchdog = setTimeout(() => connection.abort(), 2.5 * HEARTBEAT_MS);
      const blocks = (rest + piece.value).split("\n\n");
      rest = blocks.pop() ?? "";
      for (const block of blocks) {
        const [id, name, data] = [/^id: (.*)/m, /^event: (.*)/m, /^data: (.*)/m].map((line) => line.exec(block)?.[1]);
        if (name === CALENDAR_CHANGE) emit({ calendar: true });
        else if (id) emit(data ? (JSON.parse(data) as LiveEvent) : { latest: Number(id) });
      }
    }
    return response.status;
  } finally {
    clearTimeout(watchdog);
  }
}

/** Connects, and connects again, until the signal aborts. `isLate` says that some time has passed without a stream. */
export async function followStream(
  signal: AbortSignal,
  emit: (message: LiveMessage) => void,
  isLate = false,
): Promise<void> {
  let [delay, hasGap, wasRefused] = [RETRY.firstMs, isLate, false];
  function onOpen(): void {
    if (hasGap) emit({ missed: true });
    delay = RETRY.firstMs;
  }
  while (!signal.aborted) {
    const isRefused = (await readStream(signal, onOpen, emit).catch(() => 0)) === 401;
    // Reading their lists again is how the pages learn that the user has been signed out.
    if (isRefused && !wasRefused) emit({ missed: true });
    [hasGap, wasRefused] = [true, isRefused];
    await new Promise((resolve) => setTimeout(resolve, delay));
    delay = Math.min(2 * delay, RETRY.longestMs);
  }
}
