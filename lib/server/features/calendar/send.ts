import { request as plainRequest, type IncomingHttpHeaders, type IncomingMessage } from "node:http";
import { request as secureRequest } from "node:https";
import { Problem } from "@/lib/messages/problem";
import { message, type Message } from "@/lib/messages/translate";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import { DAY, MINUTE } from "@/lib/resources/values/time-zones";
import { errorCode } from "@/lib/server/platform/db/errors";
import { runtime } from "@/lib/server/platform/runtime";
import { guardedLookup } from "./address-guard";

export interface Outgoing {
  method: string;
  headers: Record<string, string>;
  body?: string | undefined;
  signal?: AbortSignal | undefined;
  /** Only discovery's well-known address may lead to another host. */
  mayLeaveHost?: boolean | undefined;
}

export interface Reply {
  /** After any redirects. */
  url: URL;
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

export const PATIENCE = { ms: 30_000 };
const MOST_REDIRECTS = 5;

/** The calendar server has failed, and not Muster. */
export const remoteFault = (detail: Message): Problem => new Problem(502, detail);

/** The server asks to be left alone, for `waitMs` if it says how long. */
export class ServerBusy extends Problem {
  constructor(
    { url, status }: Reply,
    readonly waitMs: number,
  ) {
    super(502, message("calendar.server.busy", { host: url.host, status, minutes: Math.ceil(waitMs / MINUTE) }));
  }
}

/** Retry-After is seconds, or a date by the server's own clock. A wrong one must not stop the sync for good. */
function waitAskedFor({ "retry-after": text = "", date = "" }: IncomingHttpHeaders): number {
  // The oldest of HTTP's forms of a date names no zone.
  const until = Date.parse(text.endsWith("GMT") ? text : `${text} GMT`);
  const ms = /^\d+$/.test(text) ? Number(text) * 1000 : until - (Date.parse(date) || Date.now());
  return ms > 0 ? Math.min(ms, DAY) : 0;
}

function isBusy({ status, headers, text }: Reply): boolean {
  if (status === 429) return true;
  // Google reports a quota that is used up as 403.
  if (status === 403 && /rateLimitExceeded|usageLimits/i.test(text)) return true;
  return (status === 403 || status >= 500) && "retry-after" in headers;
}

function inPlainWords(error: unknown, { host }: URL, isLate: boolean): Problem {
  const code = errorCode(error);
  if (error instanceof Problem) return error;
  if (isLate) return remoteFault(message("calendar.server.late", { host, seconds: PATIENCE.ms / 1000 }));
  if (["ENOTFOUND", "EAI_AGAIN"].includes(code)) return remoteFault(message("calendar.server.notFound", { host }));
  if (/CERT|SELF_SIGNED|UNABLE_TO/.test(code))
    return remoteFault(message("calendar.server.untrusted", { host, cause: code }));
  return remoteFault(message("calendar.server.unreachable", { host, cause: code || "none" }));
}

async function exchange(url: URL, { method, headers, body, signal: cancelled }: Outgoing): Promise<Reply> {
  if (!/^https?:$/.test(url.protocol) || url.username) throw new Problem(422, message("calendar.address.notHttps"));
  const deadline = AbortSignal.timeout(PATIENCE.ms);
  try {
    const lookup = guardedLookup(url, runtime().settings.allowedHosts);
    const signal = AbortSignal.any(cancelled ? [deadline, cancelled] : [deadline]);
    const sent = { "User-Agent": "Muster", "Content-Length": Buffer.byteLength(body ?? ""), ...headers };
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const request = url.protocol === "https:" ? secureRequest : plainRequest;
      // A shared agent could hand out a connection that was not checked.
      request(url, { method, headers: sent, lookup, signal, agent: false }, resolve).on("error", reject).end(body);
    });
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > limits.calendarBytes)
        throw remoteFault(
          message("calendar.server.answerTooLarge", { host: url.host, megabytes: limits.calendarBytes / MEGABYTE }),
        );
      chunks.push(chunk);
    }
    return { url, status: response.statusCode ?? 0, headers: response.headers, text: Buffer.concat(chunks).toString() };
  } catch (error) {
    cancelled?.throwIfAborted();
    throw inPlainWords(error, url, deadline.aborted);
  }
}

/** The one way out to a calendar server. Each step is checked, and bounded in size and time. */
export async function send(first: URL, outgoing: Outgoing): Promise<Reply> {
  let url = first;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const reply = await exchange(url, outgoing);
    if (isBusy(reply)) throw new ServerBusy(reply, waitAskedFor(reply.headers));
    const { location = "" } = reply.headers;
    if (![301, 302, 303, 307, 308].includes(reply.status) || !URL.canParse(location, url.href)) return reply;
    const next = new URL(location, url);
    const isCalledFor = outgoing.mayLeaveHost && url.pathname.startsWith("/.well-known/");
    if (next.origin !== url.origin && !isCalledFor)
      throw remoteFault(message("calendar.server.redirectsAway", { host: url.host, origin: next.origin }));
    url = next;
  }
  throw remoteFault(message("calendar.server.redirectLoop", { host: first.host }));
}
