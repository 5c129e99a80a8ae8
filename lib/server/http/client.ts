import { isIPv6 } from "node:net";
import { runtime } from "../platform/runtime";

export interface Client {
  address: string;
  browser: string | null;
}

/** One subscriber has a whole /64 of IPv6 addresses, so that is what counts as an address. */
function networkOf(address: string): string {
  const plain = address.replace(/^::ffff:(?=\d+\.)|%.*$/gi, "");
  if (!isIPv6(plain) || plain === "::1") return plain;
  const [head = [], tail = []] = plain.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return `${groups.slice(0, 4).join(":")}::/64`;
}

/** The host sets `X-Forwarded-For`, whatever the client sent. */
export function clientOf(headers: Headers): Client {
  return {
    address: networkOf(headers.get("x-forwarded-for") ?? "unknown"),
    browser: headers.get("user-agent")?.slice(0, 300) ?? null,
  };
}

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
