import { keepPreviousData, useQuery, type UseQueryOptions } from "@tanstack/react-query";
import { api } from "@/lib/client/api";
import { titleOf, type RecordPage, type Reference, type Resource } from "@/lib/resources/resource";

const SHOWN = 20;

export interface Candidate extends Reference {
  subtitle: string | undefined;
}

interface Candidates {
  candidates: Candidate[];
  /** How many more match than are shown. */
  more: number;
  /** False while they are still those of an earlier search. */
  isCurrent: boolean;
  error: Error | null;
}

export const candidatesQuery = (target: Resource, q: string, pageSize = SHOWN): UseQueryOptions<RecordPage> => ({
  queryKey: ["candidates", target.name, q, pageSize],
  gcTime: 0,
  async queryFn({ signal }) {
    const query = new URLSearchParams({ q, sort: target.sortedBy, pageSize: String(pageSize) });
    return (await api<RecordPage>("GET", `${target.name}?${query.toString()}`, { signal })).data;
  },
});

export function candidatesIn(target: Resource, page: RecordPage | undefined): Candidate[] {
  return (page?.items ?? []).map((record) => {
    const subtitle = target.subtitle && record[target.subtitle];
    return {
      id: record.id,
      name: titleOf(target, record),
      subtitle: typeof subtitle === "string" ? subtitle : undefined,
    };
  });
}

/** The first records that match a search. The server does the searching, so the size of the list does not matter. */
export function useCandidates(target: Resource, q: string): Candidates {
  const { data, error, isPlaceholderData } = useQuery({
    ...candidatesQuery(target, q),
    placeholderData: keepPreviousData,
  });
  const candidates = candidatesIn(target, data);
  const isCurrent = data !== undefined && !isPlaceholderData;
  return { candidates, more: (data?.total ?? 0) - candidates.length, isCurrent, error };
}
