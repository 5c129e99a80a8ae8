import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { useEffect } from "react";
import { api } from "@/lib/client/api";
import type { GridQuery } from "@/lib/resources/lists/grid-query";
import { formatListQuery } from "@/lib/resources/lists/list-query";
import type { RecordPage, Resource } from "@/lib/resources/model/resource";

/** The rows that came with the HTML, and the query they answer. */
export interface Preloaded {
  search: string;
  page: RecordPage | undefined;
}

/** The browser's Back brings the same props again, and by then their rows are old. */
const used = new WeakSet<Preloaded>();

export function useRecordPage(resource: Resource, query: GridQuery, preloaded: Preloaded): UseQueryResult<RecordPage> {
  const search = formatListQuery(query).toString();
  const result = useQuery({
    queryKey: ["list", resource.name, search],
    queryFn: async ({ signal }) => (await api<RecordPage>("GET", `${resource.name}?${search}`, { signal })).data,
    initialData: () => (search === preloaded.search && !used.has(preloaded) ? preloaded.page : undefined),
    placeholderData: keepPreviousData,
    staleTime: 1_000,
    // What has changed since the HTML was made is known from the live stream.
    refetchOnMount: false,
    gcTime: 0,
  });
  // After the query's own effects: a slow first render outlasts its `gcTime`, and it is then made anew.
  useEffect(() => void used.add(preloaded), [preloaded]);
  return result;
}
