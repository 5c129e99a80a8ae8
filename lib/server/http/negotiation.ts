import type { Negotiation } from "@/lib/formats/negotiate";

export const EXTENSION = /\.([a-z][a-z\d]*)$/i;

/** These only read. They take a body because an address has no room for it. */
const READS_BY_POST = /^\/api\/(?:selections|exports|lookups)\/[^/]+$/;

/** What a request asks of its answer. Under `/fhir`, `_format` stands for the extension, and a search may be a POST. */
export function negotiationOf(
  method: string,
  { pathname, searchParams }: URL,
  accept: string | null | undefined,
): Negotiation {
  const isWrite = !["GET", "HEAD", "OPTIONS"].includes(method) && !READS_BY_POST.test(pathname);
  if (!/^\/fhir(?:\/|$)/.test(pathname)) return { accept, extension: EXTENSION.exec(pathname)?.[1], isWrite };
  // An unescaped + in a media type arrives as a space.
  const format = searchParams.get("_format")?.replace(/(?<=\w) (?=\w)/, "+");
  return {
    ...(format?.includes("/") ? { accept: format } : { accept, extension: format }),
    isWrite: isWrite && !pathname.endsWith("/_search"),
    isFhir: true,
  };
}

/** The value of a preference of RFC 7240, in small letters. Empty for one that has none. */
export function preferenceIn(headers: Headers, name: string): string | undefined {
  const preferences = (headers.get("prefer") ?? "").toLowerCase().replace(/[\s"]/g, "").split(/[,;]/);
  return preferences.find((preference) => preference.split("=")[0] === name)?.slice(name.length + 1);
}
