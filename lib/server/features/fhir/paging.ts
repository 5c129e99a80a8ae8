import { DEFAULT_PAGE_SIZE, readWholeNumber, unknownParameter, type Paging } from "@/lib/resources/lists/parameters";
import { limits } from "@/lib/resources/values/limits";
import type { Session } from "./call";

const ALWAYS_KNOWN = ["_format", "_pretty"];

/** The parameters that count. An empty one is ignored, and so is an unknown one, unless the client asked for strictness. */
export function sortOut(
  { isStrict }: Pick<Session, "isStrict">,
  parameters: URLSearchParams,
  isKnown: (name: string, value: string) => boolean,
): URLSearchParams {
  const used = new URLSearchParams();
  for (const [name, value] of parameters) {
    if (value === "") continue;
    if (ALWAYS_KNOWN.includes(name) || isKnown(name, value)) used.append(name, value);
    else if (isStrict) unknownParameter(name);
  }
  return used;
}

/** A `pageSize` of 0 asks for the total alone. */
export function readFhirPaging(parameters: URLSearchParams): Paging {
  const isCount = parameters.get("_count") === "0" || parameters.get("_summary") === "count";
  const pageSize = isCount ? 0 : Math.min(readWholeNumber(parameters, "_count") ?? DEFAULT_PAGE_SIZE, limits.pageSize);
  return { page: readWholeNumber(parameters, "_page") ?? 1, pageSize };
}

/** With a cursor, the next page neither skips nor repeats a record when others come or go meanwhile. */
export function bundleLinks(
  address: string,
  parameters: URLSearchParams,
  { page, pageSize, total, nextCursor }: Paging & { total: number; nextCursor?: string | null },
): { relation: string; url: string }[] {
  function link(relation: string, position?: Record<string, string>): { relation: string; url: string } {
    const own = new URLSearchParams(parameters);
    for (const name of position ? ["_page", "_after"] : []) own.delete(name);
    for (const [name, value] of Object.entries(position ?? {})) own.set(name, value);
    return { relation, url: own.size > 0 ? `${address}?${own.toString()}` : address };
  }
  if (pageSize === 0) return [link("self")];
  const hasNext = nextCursor === undefined ? page * pageSize < total : nextCursor !== null;
  return [
    link("self"),
    link("first", {}),
    ...(page > 1 ? [link("previous", { _page: String(page - 1) })] : []),
    ...(hasNext ? [link("next", { _page: String(page + 1), ...(nextCursor && { _after: nextCursor }) })] : []),
    link("last", { _page: String(Math.ceil(total / pageSize) || 1) }),
  ];
}
