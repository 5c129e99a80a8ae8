import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { api } from "./api";

/** A GET that is read again after every change. What changes with no change set needs `everyMs` too. */
export function useApiQuery<Data>(path: string, everyMs?: (data: Data | undefined) => number): UseQueryResult<Data> {
  return useQuery({
    queryKey: ["api", path],
    queryFn: async ({ signal }) => (await api<Data>("GET", path, { signal })).data,
    placeholderData: keepPreviousData,
    gcTime: 0,
    refetchInterval: everyMs && (({ state }) => everyMs(state.data)),
  });
}

/** A page's filters, which its address holds. Any change but of the page goes back to the first. */
export function useAddressFilters(): [URLSearchParams, (change: Record<string, string>) => void] {
  const parameters = new URLSearchParams(useSearchParams());
  function change(changed: Record<string, string>): void {
    const all = Object.entries({ ...Object.fromEntries(new URLSearchParams(location.search)), page: "", ...changed });
    const search = new URLSearchParams(all.filter(([, value]) => value !== "")).toString();
    history.replaceState(null, "", search ? `?${search}` : location.pathname);
  }
  return [parameters, change];
}
