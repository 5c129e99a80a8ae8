// A browser opens six connections to a host, so its tabs share one stream: one tab holds it and passes everything on.
import { followStream, type LiveMessage } from "./live-stream";

const NAME = "muster-live";
const CLAIM_MS = 250;

type Saying = { message: LiveMessage } | { asks: true } | { leads: true } | { leaves: true };
type Said = Saying & { tab: string };

/**
 * Web Locks would elect the tab, but exist only under HTTPS. So a tab asks who leads, and leads itself if nobody answers.
 * It asks again whenever it comes into view, which also replaces a leader that has crashed or been frozen.
 */
export function listenLive(onMessage: (message: LiveMessage) => void): () => void {
  const tab = crypto.getRandomValues(new Uint32Array(2)).join("-");
  const channel = new BroadcastChannel(NAME);
  const say = (what: Saying): void => channel.postMessage({ ...what, tab });
  let stream: AbortController | undefined;
  let claim: ReturnType<typeof setTimeout> | undefined;
  let [latest, hasHeard] = [0, false];

  function hear(message: LiveMessage): void {
    if ("latest" in message) latest = Math.max(latest, message.latest);
    if ("changeSetId" in message) latest = Math.max(latest, message.changeSetId);
    hasHeard = true;
    onMessage(message);
  }

  function lead(): void {
    say({ leads: true });
    stream = new AbortController();
    const emit = (message: LiveMessage): void => {
      hear(message);
      say({ message });
    };
    void followStream(stream.signal, emit, hasHeard);
  }

  function ask(): void {
    if (stream) return;
    clearTimeout(claim);
    claim = setTimeout(lead, CLAIM_MS * (1 + Math.random()));
    say({ asks: true });
  }

  function resign(): void {
    clearTimeout(claim);
    stream?.abort();
    stream = undefined;
  }

  channel.onmessage = ({ data: said }: MessageEvent<Said>) => {
    if ("message" in said) hear(said.message);
    else if ("leaves" in said) ask();
    else if ("leads" in said && (!stream || said.tab < tab)) resign();
    else if (stream) for (const what of [{ leads: true }, { message: { latest } }] as const) say(what);
  };

  function leave(): void {
    if (stream) say({ leaves: true });
    resign();
  }
  const listeners = new AbortController();
  function askIfSeen(): void {
    if (!document.hidden) ask();
  }
  const check = setInterval(askIfSeen, 5_000);
  document.addEventListener("visibilitychange", askIfSeen, listeners);
  addEventListener("pagehide", leave, listeners);
  ask();
  return () => {
    leave();
    clearInterval(check);
    listeners.abort();
    channel.close();
  };
}
