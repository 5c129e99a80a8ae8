import { useSearchParams } from "next/navigation";
import { useEffect, useMemo } from "react";
import { rememberListAddress } from "@/components/resource/list-address";
import { parseGridQuery, withDefaultSort, type GridQuery } from "@/lib/resources/lists/grid-query";
import { formatListQuery } from "@/lib/resources/lists/list-query";
import type { Resource } from "@/lib/resources/model/resource";

/** A change that builds on the query takes it as an argument, since what is drawn may lag behind the address. */
type Change = Partial<GridQuery> | ((current: GridQuery) => Partial<GridQuery>);

/** Any change that names no page goes back to the first. `replace` leaves no step for the browser's Back. */
export type ChangeQuery = (change: Change, options?: { replace?: boolean }) => void;

/** Search, filters, sort and page. The address is the only place that holds them. */
export function useGridQuery(resource: Resource): { query: GridQuery; fault?: string; changeQuery: ChangeQuery } {
  const search = useSearchParams().toString();
  const parsed = useMemo(() => parseGridQuery(new URLSearchParams(search), resource), [search, resource]);
  useEffect(() => rememberListAddress(resource, search), [resource, search]);

  const changeQuery: ChangeQuery = (change, { replace = false } = {}) => {
    const { query } = parseGridQuery(new URLSearchParams(location.search), resource);
    const changed = typeof change === "function" ? change(withDefaultSort(query, resource)) : change;
    const next = formatListQuery({ ...query, page: 1, ...changed }).toString();
    if (next === formatListQuery(query).toString() && !parsed.fault) return;
    const readable = next.replace(/%5B|%5D|%2C/g, decodeURIComponent);
    history[replace ? "replaceState" : "pushState"](null, "", readable ? `?${readable}` : location.pathname);
  };
  return { ...parsed, changeQuery };
}
