import type { Negotiation } from "@/lib/formats/base/formatter";
import { enabledFeatures, liesAt, type Protocol } from "../core/feature";

export const EXTENSION = /\.([a-z][a-z\d]*)$/i;

/** These only read. They take a body because an address has no room for it. */
const READS_BY_POST = /^\/api\/(?:selections|exports|lookups)\/[^/]+$/;

export const protocolAt = (path: string): Protocol | undefined =>
  enabledFeatures().find(({ protocol }) => protocol && liesAt(path, protocol.base))?.protocol;

export function negotiationOf(method: string, url: URL, accept: string | null | undefined): Negotiation {
  const isWrite = !["GET", "HEAD", "OPTIONS"].includes(method) && !READS_BY_POST.test(url.pathname);
  const plain = { accept, extension: EXTENSION.exec(url.pathname)?.[1], isWrite };
  return protocolAt(url.pathname)?.negotiate(url, plain) ?? plain;
}

/** The value of a preference of RFC 7240, in small letters. Empty for one that has none. */
export function preferenceIn(headers: Headers, name: string): string | undefined {
  const preferences = (headers.get("prefer") ?? "").toLowerCase().replace(/[\s"]/g, "").split(/[,;]/);
  return preferences.find((preference) => preference.split("=")[0] === name)?.slice(name.length + 1);
}
