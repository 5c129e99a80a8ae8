import { onTestFinished } from "vitest";
import { basic } from "./users";

/** Opens /api/live. `events` fills as they arrive, and `isOpen` says whether more can. */
export async function liveStream(send, origin, user, headers = {}) {
  const response = await send(
    new Request(`${origin}/api/live`, { headers: { authorization: basic(user), ...headers } }),
  );
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  const stream = { events: [], calendarChanges: 0, isOpen: true, headers: response.headers };
  let text = "";
  async function readOn() {
    const { done, value = "" } = await reader.read().catch(() => ({ done: true }));
    text += value;
    stream.events = Array.from(text.matchAll(/(?<!event: calendar\n)^data: (.*)\n/gm), ([, data]) => JSON.parse(data));
    stream.calendarChanges = text.split("event: calendar\n").length - 1;
    return (stream.isOpen = !done);
  }
  await readOn();
  void (async () => {
    while (await readOn());
  })();
  onTestFinished(() => reader.cancel().catch(() => {}));
  return stream;
}
