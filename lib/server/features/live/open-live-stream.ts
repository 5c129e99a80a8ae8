import { INCLUDE_HEADER, type LiveEvent } from "@/lib/contracts/live";
import { limits } from "@/lib/resources/values/limits";
import type { Access } from "@/lib/server/core/access/access";
import { liveTopics, type LiveTopic } from "@/lib/server/core/feature";
import type { Announcement } from "@/lib/server/core/records/write/record-change-set";
import { authenticate } from "@/lib/server/http/authenticate";
import { query, sql } from "@/lib/server/platform/db/sql";
import { take } from "@/lib/server/platform/fair-share/caller";
import { runtime } from "@/lib/server/platform/runtime";
import { fingerprint } from "@/lib/server/platform/secrets";
import { Audience, type Listener } from "./audience";
import { visibleEvents } from "./visible-events";

const MOST_REPLAYED = 1_000;
/** A client that lets this many pieces pile up has stopped reading. */
const MOST_UNREAD = 1_000;
// Without no-transform, compression would hold events back. The last is for nginx, which would too.
const HEADERS = {
  "Content-Type": "text/event-stream; charset=utf-8",
  "Cache-Control": "private, no-store, no-transform",
  "X-Accel-Buffering": "no",
};

/** It has no id, so `Last-Event-ID` stays that of a change set. */
const topicAsText = ({ name }: LiveTopic): string => `event: ${name}\ndata: {}\n\n`;

const audiences = new Map<string, Audience>();

const asText = (events: readonly LiveEvent[]): string =>
  events.map((event) => `id: ${event.changeSetId}\ndata: ${JSON.stringify(event)}\n\n`).join("") || ":\n\n";

export async function latestChangeSetId(): Promise<number> {
  const [latest] = await query<{ id: number | null }>(runtime().pool, sql`SELECT max(id) AS id FROM "ChangeSet"`);
  return latest?.id ?? 0;
}

/** What a client missed since its `Last-Event-ID`, and then the latest id, so that it has one before the first event. */
async function catchUp(access: Access, lastSeen: string | null): Promise<string> {
  const latest = await latestChangeSetId();
  const since = /^\d{1,10}$/.test(lastSeen ?? "") ? Math.min(Number(lastSeen), limits.id) : latest;
  const missed = await query<Announcement>(
    runtime().pool,
    sql`SELECT id AS "changeSetId", resources FROM "ChangeSet" WHERE id > ${since} AND id <= ${latest} ORDER BY id DESC LIMIT ${MOST_REPLAYED}`,
  );
  return `retry: 1000\n${asText(await visibleEvents(access, missed.reverse()))}id: ${latest}\n\n`;
}

function audienceOf(headers: Headers): Audience {
  const key = fingerprint(JSON.stringify(["authorization", "x-psk", "cookie"].map((name) => headers.get(name))));
  const audience =
    audiences.get(key) ??
    new Audience(
      () => authenticate(headers),
      () => audiences.delete(key),
    );
  audiences.set(key, audience);
  return audience;
}

/** Server-sent events, one for each change set that the caller may see. The stream ends when their credentials do. */
export async function openLiveStream(access: Access, { headers, signal, method }: Request): Promise<Response> {
  if (method === "HEAD") return new Response(null, { headers: HEADERS });
  await runtime().notifications.listening();
  const release = await take("streams");
  let leave: (() => void) | undefined;
  function close(): boolean {
    if (!leave) return false;
    leave();
    leave = undefined;
    release();
    return true;
  }
  const body = new ReadableStream<Uint8Array>({
    async start(controller) {
      const end = (): void => (close() ? controller.close() : undefined);
      const write = (text: string): void =>
        (controller.desiredSize ?? 0) < -MOST_UNREAD ? end() : leave && controller.enqueue(Buffer.from(text));
      const listener: Listener = {
        send: (events) => write(asText(events)),
        topics: liveTopics().filter(({ name }) => name === headers.get(INCLUDE_HEADER)),
        sendTopic: (topic) => write(topicAsText(topic)),
        end,
      };
      leave = audienceOf(headers).join(listener);
      if (signal.aborted) end();
      signal.addEventListener("abort", end);
      await catchUp(access, headers.get("last-event-id")).then(write, end);
      // A topic's changes cannot be replayed, and there may have been one since the client last read it.
      for (const topic of listener.topics) if (access.can(topic.view, "read")) listener.sendTopic(topic);
    },
    cancel: () => void close(),
  });
  return new Response(body, { headers: HEADERS });
}
