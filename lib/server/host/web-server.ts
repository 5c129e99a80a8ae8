import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createServer as createSecureServer, Server as SecureServer } from "node:https";
import { setTimeout as pause } from "node:timers/promises";
import type { Settings } from "../platform/config/settings";
import { packageRoot } from "../platform/config/shipped-files";
import { awaitTurn } from "../platform/fair-share/shares";
import { exchanges, type Exchange } from "../platform/log/exchange";
import { logError } from "../platform/log/log";
import { openLogs } from "./access-log";
import { routeCaller } from "./call-routes";
import { loadCertificate } from "./certificate";
import { isForProtocol, isPage, refuseMalformed, refusePageWhileAway } from "./early-answers";
import { visitorOf } from "./forwarded";
import { listen } from "./listen";
import { oneAtATime } from "./one-at-a-time";
import { prepareExchange } from "./prepare-exchange";
import { sendPrecompressed } from "./static-files";

type Listener = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

export interface HostOptions {
  dev?: boolean;
  /** Leaves the route handlers to Next.js too, as in development. */
  throughNext?: boolean;
}

export interface WebServer {
  address: string;
  /** Loads the application. Requests that came earlier have waited for this. */
  open: () => Promise<void>;
  /** New connections get the certificate as it is on disk now. If that cannot be used, the old one stays. */
  reloadCertificate: () => Promise<void>;
  /** Takes no more requests, and lets the running ones finish. */
  close: () => Promise<void>;
}

const CLOSED = new Error("The connection has been closed.");
/** Rendering a page takes as long as this many requests to the API. */
const PAGE_WEIGHT = 4;
const GRACE_MS = 25_000;
const TIMEOUTS = {
  headersTimeout: 20_000,
  // For a 250 MB file on a slow line.
  requestTimeout: 30 * 60_000,
  // Longer than a proxy keeps an idle connection, so that it never sends a request into one that is closing.
  keepAliveTimeout: 75_000,
  connectionsCheckingInterval: 5_000,
};

/** Takes the port at once, so that a busy one is reported before anything else is started. */
export async function startWebServer(
  settings: Settings,
  { dev = false, throughNext = dev }: HostOptions,
): Promise<WebServer> {
  const certificate = await loadCertificate(settings);
  const server = certificate ? createSecureServer({ ...TIMEOUTS, ...certificate }) : createServer(TIMEOUTS);
  const { port, address } = await listen(server, settings);
  const logs = openLogs(settings.logs);
  let setListener: (listener: Listener) => void;
  const ready = new Promise<Listener>((resolve) => (setListener = resolve));
  let closeApplication: (() => Promise<void>) | undefined;
  const callRoute = throughNext ? undefined : routeCaller();
  const answers = new EventEmitter();
  let [running, isClosing] = [0, false];

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const listener = await ready;
    if (await refuseMalformed(request, response)) return;
    // A protocol's clients, FHIR's among them, post to its base and a slash, and not all of them follow Next's redirect.
    if (isForProtocol(request)) request.url = request.url?.replace(/^([^?]*)\/(?=\?|$)/, "$1");
    if (!dev && (await sendPrecompressed(request, response))) return;
    // Nobody is known yet, so callers are told apart by what they claim.
    const { authorization, cookie, "x-psk": key, "x-forwarded-for": address } = request.headers;
    await awaitTurn("arrivals", String(authorization ?? key ?? cookie ?? address), isPage(request) ? PAGE_WEIGHT : 1);
    // Next.js would wait for ever for the end of an answer that has ended already.
    if (response.destroyed) return;
    if (await callRoute?.(request, response)) return;
    if (!(await refusePageWhileAway(request, response))) await listener(request, response);
  }

  function begin(request: IncomingMessage, response: ServerResponse): void {
    const closing = new AbortController();
    const exchange: Exchange = { id: randomUUID().slice(-12), closed: closing.signal };
    const visitor = visitorOf(request, settings.trustedProxies);
    logs.follow(request, response, visitor, exchange);
    // A connection that is kept alive would otherwise bring new requests for ever.
    if (isClosing) response.shouldKeepAlive = false;
    running++;
    response.once("close", () => {
      closing.abort(CLOSED);
      // Node skips a body that was never read, but not the rest of one that was refused halfway. The next request lies behind it.
      if (!request.complete) request.removeAllListeners("readable").removeAllListeners("data").resume();
      if (--running === 0) answers.emit("none");
    });
    prepareExchange(request, response, visitor, { dev, origin: settings.origin, id: exchange.id });
    exchanges.run(exchange, () => {
      answer(request, response).catch((error: unknown) => {
        logError("serving a request", error);
        response.destroy();
      });
    });
  }
  server.on("request", oneAtATime(begin));

  return {
    address,
    async open() {
      const { default: next } = await import("next");
      const application = next({
        dev,
        webpack: true,
        dir: packageRoot(),
        hostname: settings.host,
        port,
        httpServer: server,
      });
      await application.prepare();
      closeApplication = () => application.close();
      setListener(application.getRequestHandler());
    },
    async reloadCertificate() {
      const fresh = await loadCertificate(settings);
      if (fresh && server instanceof SecureServer) server.setSecureContext(fresh);
    },
    async close() {
      server.close();
      isClosing = true;
      if (closeApplication)
        await Promise.race([once(answers, "none"), pause(running > 0 ? GRACE_MS : 0, undefined, { ref: false })]);
      server.closeAllConnections();
      await closeApplication?.();
      await logs.close();
    },
  };
}
