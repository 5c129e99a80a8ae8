import { runtime } from "../platform/runtime";

/** The address that the visitor sees. The host sets `X-Forwarded-Proto`, whatever the client sent. */
export function originOf(headers: Headers): string {
  return (
    runtime().settings.origin ?? `${headers.get("x-forwarded-proto") ?? "http"}://${headers.get("host") ?? "localhost"}`
  );
}

/** Browsers attach the cookie, and remembered Basic credentials, to requests that other sites make. */
export function isFromAnotherSite(headers: Headers): boolean {
  const site = headers.get("sec-fetch-site");
  if (site) return site !== "same-origin" && site !== "none";
  const origin = headers.get("origin");
  return origin !== null && origin !== originOf(headers);
}
