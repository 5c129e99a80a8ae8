import { keepPreviousData, useQuery, useQueryClient } from "@tanstack/react-query";
import { api, request } from "@/lib/client/api";
import { download, saveBlob } from "@/lib/client/download";
import { useTicks, type Ticks } from "@/lib/client/use-ticks";
import type { RecordVersions } from "@/lib/resources/bulk";
import type { GridQuery } from "@/lib/resources/grid-query";
import { formatListQuery } from "@/lib/resources/list-query";
import { DEFAULT_PAGE_SIZE } from "@/lib/resources/parameters";
import type { Resource } from "@/lib/resources/resource";

export interface Selection extends Ticks<number> {
  count: number;
  /** The records that are selected now. If they are not as many as `count`, that is put right too. */
  resolve: () => Promise<RecordVersions>;
  /** Saves the selected rows, or with no selection the whole list. `search` is the whole list's query. */
  download: (extension: string, search: URLSearchParams) => Promise<void>;
}

export function useSelection(resource: Resource, { q, filters }: GridQuery, total: number): Selection {
  const queryClient = useQueryClient();
  const matching = formatListQuery({ q, filters, sort: [], page: 1, pageSize: DEFAULT_PAGE_SIZE });
  const ticks = useTicks<number>(matching.toString());
  const { isAll, keys } = ticks;
  const find = async (search: string, body: object): Promise<RecordVersions> =>
    (await api<RecordVersions>("POST", `selections/${resource.name}?${search}`, { body })).data;

  // An unticked record that has since left the list is not in the total, and must not be taken off it again.
  const { data: departed = [] } = useQuery({
    queryKey: ["list", resource.name, "unticked", matching.toString(), total],
    enabled: isAll && keys.size > 0,
    async queryFn() {
      const matches = new Set((await find(matching.toString(), { ids: [...keys] })).ids);
      return [...keys].filter((id) => !matches.has(id));
    },
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const count = isAll ? Math.max(0, total - keys.size + departed.filter((id) => keys.has(id)).length) : keys.size;
  const body = (): object => ({ [isAll ? "except" : "ids"]: [...keys] });

  return {
    ...ticks,
    count,
    async resolve() {
      // A ticked record stays selected when an edit takes it out of the filter.
      const found = await find(isAll ? matching.toString() : "", body());
      if (found.ids.length === count) return found;
      const left = new Set(found.ids);
      if (!isAll) ticks.forget([...keys].filter((id) => !left.has(id)));
      await queryClient.invalidateQueries({ queryKey: ["list", resource.name] });
      return found;
    },
    async download(extension, search) {
      const file = `${resource.name}.${extension}`;
      if (count === 0 || keys.size === 0) return download(`${file}?${search.toString().replaceAll("%2C", ",")}`);
      const kept = new URLSearchParams([...search].filter(([name]) => isAll || !matching.has(name)));
      await saveBlob(await request("POST", `exports/${file}?${kept.toString()}`, { body: body() }));
    },
  };
}
