"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { CopyCheck } from "lucide-react";
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { useAddressFilters } from "@/lib/client/use-api-query";
import { useResource } from "@/lib/client/use-resource";
import { offerUndo, useUndoToast } from "@/lib/client/use-undo-toast";
import type { Both, Duplicate } from "@/lib/contracts/duplicates";
import type { Paged } from "@/lib/contracts/history";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { nounsOf, titleOf } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import { PageHeader } from "../resource/page-header";
import { Button } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { Loaded } from "../ui/loaded";
import { Paging } from "../ui/paging";
import { mayMerge, MergeDialog } from "./merge-dialog";
import { PairRecord } from "./pair-record";

const report = (error: unknown): void => void toast.error(messageOf(error));

export function DuplicatesPage({ resourceName, abilities }: { resourceName: string; abilities: Abilities }): ReactNode {
  const resource = useResource(resourceName, abilities);
  const [[filters, change], announce] = [useAddressFilters(), useUndoToast()];
  const page = Math.max(1, Math.trunc(Number(filters.get("page"))) || 1);
  const query = useQuery({
    queryKey: ["duplicates", resourceName, page],
    queryFn: async ({ signal }) =>
      (await api<Paged<Duplicate>>("GET", `${resourceName}/duplicates?page=${page}`, { signal })).data,
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const [merging, setMerging] = useState<Both<number>>();
  const content = useRef<HTMLDivElement>(null);

  // A long list takes seconds to come again, so what has been settled leaves it at once.
  const [settled, setSettled] = useState({ of: query.dataUpdatedAt, pairs: [] as Duplicate[] });
  const gone = settled.of === query.dataUpdatedAt ? settled.pairs : [];
  const items = query.data?.items.filter((pair) => !gone.includes(pair)) ?? [];

  /** The focus goes to the pair that moves up, since the button that had it goes. */
  function settle(isSettled: (pair: Duplicate) => boolean): void {
    const next = items.findIndex((pair, at) => at > items.findIndex(isSettled) && !isSettled(pair));
    const place = content.current?.querySelectorAll("li")[next] ?? content.current;
    setSettled({ of: query.dataUpdatedAt, pairs: [...gone, ...items.filter(isSettled)] });
    place?.focus();
  }

  const { total = 0, pageSize = 1 } = query.data ?? {};
  const isPastTheEnd = total > 0 && (page - 1) * pageSize >= total && !query.isPlaceholderData;
  const turnToLastPage = useEffectEvent(() => change({ page: String(Math.ceil(total / pageSize)) }));
  useEffect(() => {
    if (isPastTheEnd) turnToLastPage();
  }, [isPastTheEnd]);

  const namesOf = ({ records }: Duplicate): Record<"first" | "second", string> => ({
    first: titleOf(resource, records[0]),
    second: titleOf(resource, records[1]),
  });

  async function markDistinct(pair: Duplicate): Promise<void> {
    const path = `${resourceName}/${pair.ids[0]}/distinct/${pair.ids[1]}`;
    await api("PUT", path);
    settle((one) => one === pair);
    const undo = (): void => void api("DELETE", path).then(() => query.refetch(), report);
    offerUndo(t("duplicates.list.markedDistinct", namesOf(pair)), path, undo);
    await query.refetch();
  }

  function onMerged(message: string, changeSetId: number, goneId: number): void {
    // While it is open, the dialog takes the focus back.
    flushSync(() => setMerging(undefined));
    settle(({ ids }) => ids.includes(goneId));
    announce(message, changeSetId);
  }

  const item = (pair: Duplicate): ReactNode => (
    <li
      key={pair.ids.join()}
      tabIndex={-1}
      aria-label={t("duplicates.list.pair", namesOf(pair))}
      className="flex flex-col gap-3 rounded-lg border p-3"
    >
      <div className="grid gap-3 sm:grid-cols-2">
        {pair.records.map((record) => (
          <PairRecord key={record.id} resource={resource} record={record} />
        ))}
      </div>
      <div className="flex flex-wrap items-center gap-2">
        <span className="mr-auto text-muted max-sm:w-full">{t(`duplicates.reasons.${pair.reason}`)}</span>
        {mayMerge(abilities) && <Button onClick={() => setMerging(pair.ids)}>{t("duplicates.list.compare")}</Button>}
        {abilities.actions.includes("update") && (
          <Button onClick={() => void markDistinct(pair).catch(report)}>
            {t("duplicates.list.distinct", nounsOf(resource))}
          </Button>
        )}
      </div>
    </li>
  );

  return (
    <>
      <PageHeader parent={resource} title={t("duplicates.title")} />
      <div className="flex-1 overflow-y-auto">
        <div
          ref={content}
          tabIndex={-1}
          aria-busy={query.isPlaceholderData}
          className="mx-auto flex min-h-full max-w-3xl flex-col gap-3 p-4 outline-none"
        >
          <Loaded query={query}>
            {(list) =>
              list.total > gone.length ? (
                <>
                  <p className="text-muted">{t("duplicates.list.count", { count: list.total - gone.length })}</p>
                  <ul className="flex flex-col gap-3">{items.map(item)}</ul>
                  <Paging list={list} onPage={(to) => change({ page: String(to) })} />
                </>
              ) : (
                <EmptyState
                  icon={CopyCheck}
                  title={t("duplicates.list.none")}
                  text={t("duplicates.list.noneDetail", nounsOf(resource))}
                />
              )
            }
          </Loaded>
        </div>
      </div>
      {merging && (
        <MergeDialog resource={resource} ids={merging} onMerged={onMerged} onClose={() => setMerging(undefined)} />
      )}
    </>
  );
}
