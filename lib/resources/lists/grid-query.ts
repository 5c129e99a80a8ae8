import { messageOf } from "@/lib/messages/problem";
import { columnsOf } from "../model/columns";
import type { Resource } from "../model/resource";
import { parseListQuery, type ListQuery, type SortKey } from "./list-query";
import { DEFAULT_PAGE_SIZE } from "./parameters";

export type GridQuery = ListQuery & { pageSize: number };

/** The list that a grid's address stands for. An address that is not valid gives the whole list, and the reason. */
export function parseGridQuery(parameters: URLSearchParams, resource: Resource): { query: GridQuery; fault?: string } {
  try {
    const own = [...parameters].filter(([name]) => !["_rsc", "fields", "after"].includes(name));
    const query = parseListQuery(new URLSearchParams(own), resource);
    return { query: { ...query, pageSize: query.pageSize === "all" ? DEFAULT_PAGE_SIZE : query.pageSize } };
  } catch (error) {
    return { query: { q: "", filters: [], sort: [], page: 1, pageSize: DEFAULT_PAGE_SIZE }, fault: messageOf(error) };
  }
}

/** Until the user chooses an order, a grid has its resource's own. */
export function withDefaultSort(query: GridQuery, resource: Resource): GridQuery {
  const column = columnsOf(resource).find(({ name }) => name === resource.sortedBy);
  const sort: SortKey[] = query.sort.length > 0 || !column ? query.sort : [{ column, descending: false }];
  return { ...query, sort };
}
