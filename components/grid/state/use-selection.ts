import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { toast } from "sonner";
import { api, request } from "@/lib/client/api";
import { download, saveBlob } from "@/lib/client/download";
import { useTicks, type Ticks } from "@/lib/client/use-ticks";
import type { RecordVersions } from "@/lib/contracts/bulk";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import type { GridQuery } from "@/lib/resources/lists/grid-query";
import { formatListQuery } from "@/lib/resources/lists/list-query";
import { DEFAULT_PAGE_SIZE } from "@/lib/resources/lists/parameters";
import type { Resource } from "@/lib/resources/model/resource";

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

  const count = isAll ? Math.max(0, total - keys.size) : keys.size;
  const [sizeOfAll, setSizeOfAll] = useState<number>();
  const body = (): object => ({ [isAll ? "except" : "ids"]: [...keys] });

  return {
    ...ticks,
    count,
    selectAll() {
      ticks.selectAll();
      find(matching.toString(), { except: [] }).then(
        ({ ids }) => {
          ticks.settle(ids);
          setSizeOfAll(ids.length);
        },
        (error: unknown) => {
          ticks.clear();
          toast.error(t("grid.selection.failed", { reason: messageOf(error) }));
        },
      );
    },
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
      const isWholeList = count === 0 || keys.size === 0 || (count === total && count === sizeOfAll);
      if (isWholeList) return download(`${file}?${search.toString().replaceAll("%2C", ",")}`);
      const kept = new URLSearchParams([...search].filter(([name]) => isAll || !matching.has(name)));
      await saveBlob(await request("POST", `exports/${file}?${kept.toString()}`, { body: body() }));
    },
  };
}
