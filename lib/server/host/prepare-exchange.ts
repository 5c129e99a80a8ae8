import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { PATH_HEADER } from "../http/path-header";
import { isForProtocol } from "./early-answers";
import type { Visitor } from "./forwarded";

/** sonner adds an empty style element and then fills it, and takes no nonce. A browser test fails when these go stale. */
const TOAST_STYLES =
  "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=' 'sha256-StEaX+se6YS7pqjzrzMIA0KaX9zF/8zAhvQXZAe5epY='";

const SECURITY_HEADERS = {
  "X-Content-Type-Options": "nosniff",
  "X-Frame-Options": "DENY",
  "Referrer-Policy": "same-origin",
  "Cross-Origin-Opener-Policy": "same-origin",
  "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
};

/** For answers that are data. A browser's own viewer of a picture or a PDF needs the two sources. */
const DATA_POLICY = "default-src 'self'; script-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";

/** A client that has taken nothing of its answer for this long loses it, and the answer's memory is free again. */
const STALLED_MS = 120_000;

export const dropIfStalled = (response: ServerResponse): void =>
  void response.setTimeout(STALLED_MS, () => response.destroy());

/** Next.js flushes the headers before the body, which costs a system call. Corked, both leave in the same one. */
function sendInOnePiece(response: ServerResponse): void {
  const flush = response.flushHeaders.bind(response);
  response.flushHeaders = () => {
    const { socket } = response;
    socket?.cork();
    setImmediate(() => socket?.uncork());
    flush();
    dropIfStalled(response);
  };
}

function contentSecurityPolicy(nonce: string, dev: boolean): string {
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}'${dev ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${dev ? "'unsafe-inline'" : `'nonce-${nonce}' ${TOAST_STYLES}`}`,
    // React writes sizes and colours as attributes, which can run nothing and load nothing from elsewhere.
    "style-src-attr 'unsafe-inline'",
    "form-action 'self'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** Sets the headers that every request reaches the application with, and those that every answer leaves with. */
export function prepareExchange(
  request: IncomingMessage,
  response: ServerResponse,
  visitor: Visitor,
  { dev, origin, id }: { dev: boolean; origin: string | undefined; id: string },
): void {
  const { headers, url = "/" } = request;
  // What a client claims about itself does not count.
  headers["x-forwarded-proto"] = visitor.protocol;
  headers["x-forwarded-host"] = headers.host = visitor.host;
  headers["x-forwarded-for"] = visitor.address;
  response.setHeader("X-Request-Id", id);
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
  if (origin?.startsWith("https:")) response.setHeader("Strict-Transport-Security", "max-age=31536000");
  sendInOnePiece(response);
  if (url.startsWith("/_next/")) return;
  if (/^\/api\/(?!docs|auth)/.test(url) || isForProtocol(request)) {
    response.setHeader("Content-Security-Policy", DATA_POLICY);
    return;
  }

  const nonce = randomBytes(16).toString("base64");
  const policy = contentSecurityPolicy(nonce, dev);
  response.setHeader("Content-Security-Policy", policy);
  // Next.js reads the nonce for its scripts from this request header.
  Object.assign(headers, { "content-security-policy": policy, [PATH_HEADER]: url });
}
