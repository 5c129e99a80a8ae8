import { useQuery } from "@tanstack/react-query";
import { api } from "@/lib/client/api";
import type { RecordData, Resource } from "@/lib/resources/resource";

/** The record that came with the page, read again whenever something has been written. */
export function useCurrentRecord(resource: Resource, first: RecordData | undefined): RecordData | undefined {
  const { data } = useQuery({
    queryKey: ["record", resource.name, first?.id],
    queryFn: async ({ signal }) => (await api<RecordData>("GET", `${resource.name}/${first?.id}`, { signal })).data,
    enabled: !!first,
    initialData: first,
    staleTime: Infinity,
    gcTime: 0,
  });
  return data;
}
