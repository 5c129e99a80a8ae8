import { runtime } from "../platform/runtime";

/** Lets pages of the configured origins call the API with a key. They are never allowed the user's cookie. */
export function allowConfiguredOrigin(request: Request, { headers }: Response): void {
  const { corsOrigins } = runtime().settings;
  if (corsOrigins.length === 0) return;
  headers.append("Vary", "Origin");
  const origin = request.headers.get("origin");
  if (!origin || !corsOrigins.includes(origin)) return;
  headers.set("Access-Control-Allow-Origin", origin);
  headers.set(
    "Access-Control-Expose-Headers",
    "Calendar-Change-Id, Change-Set-Id, Content-Disposition, ETag, Last-Modified, Link, Location, Retry-After, X-Total-Count",
  );
  if (request.method !== "OPTIONS") return;
  headers.set("Access-Control-Allow-Methods", headers.get("Allow") ?? "");
  headers.set(
    "Access-Control-Allow-Headers",
    "Authorization, Content-Type, Idempotency-Key, If-Match, If-None-Exist, If-None-Match, Prefer, X-PSK",
  );
  headers.set("Access-Control-Max-Age", "600");
}
