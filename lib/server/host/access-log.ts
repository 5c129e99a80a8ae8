import { createHash } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { hostname } from "node:os";
import { join } from "node:path";
import type { HostSettings } from "../platform/config/host-settings";
import {
  logHeader,
  logValue,
  PAGE_REFUSED,
  redactQuery,
  redactReferer,
  SIGN_IN_FAILED,
  type LogField,
} from "../platform/config/w3c-fields";
import type { Exchange } from "../platform/log/exchange";
import { keepErrorsIn } from "../platform/log/log";
import { RollingFile, siteSeries } from "../platform/log/rolling-file";
import { plainAddress, type Visitor } from "./forwarded";

export interface Logs {
  /** Writes the request's line once its answer has ended, or its client has left. */
  follow: (request: IncomingMessage, response: ServerResponse, visitor: Visitor, exchange: Exchange) => void;
  close: () => Promise<void>;
}

/** What Windows says when the other end has gone. */
const CONNECTION_LOST = 64;
const MOST_SESSIONS = 10_000;

/** Nobody checks who asks for a static file. For the log, that is whoever last showed the same cookie. */
function userRecall(): (request: IncomingMessage, exchange: Exchange) => string | null | undefined {
  const users = new Map<string, string>();
  return ({ headers, url = "" }, { user }) => {
    const cookie = /session-token=([^;]+)/.exec(headers.cookie ?? "")?.[1];
    if (!cookie || headers.authorization || headers["x-psk"]) return user;
    const key = createHash("sha1").update(cookie).digest("base64");
    if (users.size > MOST_SESSIONS) users.clear();
    if (user) users.set(key, user);
    return user ?? (/^\/(?:_next\/|icon[.-]|apple-touch-icon\.|favicon\.)/.test(url) ? users.get(key) : undefined);
  };
}

export function openLogs(settings: HostSettings["logs"]): Logs {
  const { fields, rollover, retentionDays, siteId } = settings;
  const access = new RollingFile({
    ...siteSeries(settings),
    rollover,
    retentionDays,
    header: (now) => logHeader(fields, now),
  });
  const errors = new RollingFile({
    folder: join(settings.folder, "errors"),
    prefix: "errors",
    rollover: "daily",
    retentionDays,
  });
  keepErrorsIn((line) => errors.write(`${line}\n`));
  const [userOf, computer] = [userRecall(), hostname()];
  const bytesCounted = new WeakMap<object, number>();

  const follow: Logs["follow"] = (request, response, visitor, exchange) => {
    // Next.js rewrites the address, and a closed socket forgets its own.
    const { socket, method, headers, url = "", httpVersion } = request;
    const { localAddress, localPort, bytesWritten } = socket;
    const started = performance.now();
    response.once("close", () => {
      const now = new Date();
      const [, path, query = ""] = /^([^?#]*)(?:\?([^#]*))?/.exec(url) ?? [];
      const values: Record<LogField, string | number | null | undefined> = {
        date: now.toISOString().slice(0, 10),
        time: now.toISOString().slice(11, 19),
        "s-sitename": `W3SVC${siteId}`,
        "s-computername": computer,
        "s-ip": plainAddress(localAddress),
        "cs-method": method,
        "cs-uri-stem": redactReferer(path),
        "cs-uri-query": redactQuery(query),
        "s-port": localPort,
        "cs-username": exchange.claimedUser ?? userOf(request, exchange),
        "c-ip": visitor.address,
        "cs-version": `HTTP/${httpVersion}`,
        "cs(User-Agent)": headers["user-agent"],
        "cs(Referer)": redactReferer(headers.referer),
        "cs-host": visitor.host,
        // nginx's status for a client that left before it was answered.
        "sc-status": response.headersSent ? response.statusCode : 499,
        "sc-substatus": exchange.signInFailed ? SIGN_IN_FAILED : exchange.refusal ? PAGE_REFUSED[exchange.refusal] : 0,
        "sc-win32-status": response.writableFinished ? 0 : CONNECTION_LOST,
        "sc-bytes": socket.bytesWritten - bytesWritten,
        "cs-bytes": socket.bytesRead - (bytesCounted.get(socket) ?? 0),
        "time-taken": Math.round(performance.now() - started),
        "x-request-id": exchange.id,
      };
      bytesCounted.set(socket, socket.bytesRead);
      access.write(`${fields.map((field) => logValue(values[field])).join(" ")}\r\n`, now);
    });
  };

  return {
    follow,
    async close() {
      await Promise.all([access.flushed(), errors.flushed()]);
      keepErrorsIn(undefined);
    },
  };
}
