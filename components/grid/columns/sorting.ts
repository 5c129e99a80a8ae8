import type { SortKey } from "@/lib/resources/lists/list-query";
import type { Column } from "@/lib/resources/model/columns";
import { limits } from "@/lib/resources/values/limits";

/** The order after a click on a header: ascending, descending, then off. `also` keeps the other columns' part in it. */
export function cycleSort(sort: readonly SortKey[], column: Column, also: boolean): SortKey[] {
  const current = sort.find((key) => key.column.name === column.name);
  const next = current?.descending ? [] : [{ column, descending: current !== undefined }];
  if (!also) return next;
  return current
    ? sort.flatMap((key) => (key === current ? next : key))
    : [...sort.slice(0, limits.sortColumns - 1), ...next];
}
