import type { RecordPage } from "@/lib/resources/model/resource";

/** The `Link` header of a list. Its addresses are relative, so they hold behind any proxy. */
export function pagingLinks(url: URL, { page, pageSize, total, nextCursor }: Omit<RecordPage, "items">): string {
  function link(relation: string, position: Record<string, string | number>): string {
    const parameters = new URLSearchParams(url.search);
    for (const name of ["page", "after"]) parameters.delete(name);
    for (const [name, value] of Object.entries(position)) parameters.set(name, String(value));
    return `<${url.pathname}?${parameters.toString()}>; rel="${relation}"`;
  }
  const next = url.searchParams.has("after")
    ? link("next", { after: nextCursor ?? "" })
    : link("next", { page: page + 1 });
  return [
    link("first", { page: 1 }),
    ...(page > 1 ? [link("prev", { page: page - 1 })] : []),
    ...(nextCursor ? [next] : []),
    link("last", { page: Math.ceil(total / pageSize) || 1 }),
  ].join(", ");
}
