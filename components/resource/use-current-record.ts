import { useQuery } from "@tanstack/react-query";
import { api } from "@/lib/client/api";
import { Problem } from "@/lib/messages/problem";
import type { RecordData, Resource } from "@/lib/resources/model/resource";

/** The record that came with the page, read again whenever something has been written. */
export function useCurrentRecord(
  resource: Resource,
  first: RecordData | undefined,
): { current: RecordData | undefined; isGone: boolean } {
  const { data, error } = useQuery({
    queryKey: ["record", resource.name, first?.id],
    queryFn: async ({ signal }) => (await api<RecordData>("GET", `${resource.name}/${first?.id}`, { signal })).data,
    enabled: !!first,
    initialData: first,
    staleTime: Infinity,
    gcTime: 0,
  });
  return { current: data, isGone: error instanceof Problem && error.status === 404 };
}
