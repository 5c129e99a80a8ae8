// In production the host calls the route handlers itself. Next.js takes longer to reach one than most take to answer.
import type { IncomingMessage, ServerResponse } from "node:http";
import { constants } from "node:zlib";
import compression from "compression";
import { METHODS, type Handlers } from "../http/route";
import { installedRoutes, routerFor, type Route } from "../http/route-table";
import { dropIfStalled } from "./prepare-exchange";

type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;
type Compressing = ServerResponse & { flush: () => void };

/** Any other path is left to Next.js, which redirects or decodes it. So is next-auth's, which needs a request of Next's own. */
const PLAIN_PATH = /^(?!\/api\/auth\/)(?:\/(?!\.)[\w.$~-]+)+(?=\?|$)/;
const HANDLED = new Set<string>([...METHODS, "HEAD", "OPTIONS"]);
const REPEATABLE = new Set(["set-cookie", "vary", "www-authenticate"]);
const LEFT = new Error("The client has left.");

// As Next.js does, it compresses answers of any size. Brotli's usual window would take megabytes for each of them.
const compress = compression({
  threshold: 0,
  brotli: { params: { [constants.BROTLI_PARAM_LGWIN]: 17 } },
}) as Middleware;

function asRequest(incoming: IncomingMessage, signal: AbortSignal): Request {
  const { method, url = "", headers: given } = incoming;
  const headers = new Headers();
  for (const [name, values = []] of Object.entries(given))
    for (const value of [values].flat()) headers.append(name, value);
  const body = method === "GET" || method === "HEAD" ? null : incoming;
  const origin = `${String(given["x-forwarded-proto"])}://${given.host ?? "localhost"}`;
  // Node's Request reads any async iterable, which the DOM's types do not know.
  return new Request(origin + url, { method, headers, signal, body, duplex: "half" } as RequestInit);
}

/** Takes the next piece only when the client has room for it. A failure midway breaks the connection. */
async function stream(body: ReadableStream<Uint8Array>, response: Compressing): Promise<void> {
  const reader = body.getReader();
  let resume: (() => void) | undefined;
  // With compression, listeners of `drain` cannot be removed again, so there is one for all pieces.
  response.on("drain", () => resume?.());
  response.once("close", () => {
    resume?.();
    reader.cancel().catch(() => undefined);
  });
  try {
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      const hasRoom = response.write(piece.value);
      response.flush();
      if (!hasRoom && !response.destroyed) await new Promise<void>((resolve) => (resume = resolve));
    }
    response.end();
  } catch {
    // The body has logged its own failure.
    response.destroy();
  }
}

async function send({ status, headers, body }: Response, response: Compressing): Promise<void> {
  if (response.destroyed) return body?.cancel();
  response.statusCode = status;
  // The host's own headers stand, as they do through Next.js.
  for (const [name, value] of headers)
    if (REPEATABLE.has(name) || !response.hasHeader(name)) response.appendHeader(name, value);
  dropIfStalled(response);
  if (!body || response.req.method === "HEAD") {
    response.end();
    return body?.cancel();
  }
  return stream(body, response);
}

/** Gives a listener that answers with a route handler, and says false if the request is for Next.js. */
export function routeCaller(): (request: IncomingMessage, response: ServerResponse) => Promise<boolean> {
  const findRoute = routerFor(installedRoutes);
  const loaded = new Map<Route, Handlers>();
  return async (incoming, response) => {
    const { method = "", url = "" } = incoming;
    const path = PLAIN_PATH.exec(url)?.[0];
    const found = path && HANDLED.has(method) ? findRoute(path) : undefined;
    if (!found) return false;
    const leaving = new AbortController();
    const request = asRequest(incoming, leaving.signal);
    // Naming the request keeps it alive. Once it is collected, its signal no longer follows this one.
    response.once("close", () => response.writableFinished || request.signal.aborted || leaving.abort(LEFT));
    const handlers = loaded.get(found.route) ?? (await found.route.load());
    loaded.set(found.route, handlers);
    const handler = handlers[(method === "HEAD" ? "GET" : method) as keyof Handlers];
    const answer = await handler(request, { params: Promise.resolve(found.parameters) });
    compress(incoming, response, () => undefined);
    await send(answer, response as Compressing);
    return true;
  };
}
