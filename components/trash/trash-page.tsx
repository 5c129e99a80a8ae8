"use client";

import { useQueryClient } from "@tanstack/react-query";
import { SearchX, Trash2 } from "lucide-react";
import { useEffect, useEffectEvent, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { useLocale } from "@/lib/client/locale";
import { useAddressFilters, useApiQuery } from "@/lib/client/use-api-query";
import { useTicks } from "@/lib/client/use-ticks";
import type { TrashedRecord, TrashList } from "@/lib/contracts/history";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { DEFAULT_PAGE_SIZE } from "@/lib/resources/lists/parameters";
import type { Action } from "@/lib/resources/model/view";
import { findResource, resourceNamed } from "@/lib/resources/registry";
import { Button } from "../ui/button";
import { ConfirmButton } from "../ui/confirm-button";
import { EmptyState } from "../ui/empty-state";
import { SelectFilter, TextFilter } from "../ui/filter-controls";
import { Loaded } from "../ui/loaded";
import { Paging } from "../ui/paging";
import { Item } from "../ui/section";
import { RestoreChosen } from "./restore-chosen";
import { keyOf, useRestore } from "./use-restore";

/** `actions` has what the user may do with each resource that they may read. */
export function TrashPage({ actions, mayErase }: { actions: Record<string, Action[]>; mayErase: boolean }): ReactNode {
  const [filters, change] = useAddressFilters();
  const [locale, queryClient] = [useLocale(), useQueryClient()];
  const asked = new URLSearchParams([...filters].filter(([name]) => ["q", "resource", "page"].includes(name)));
  const query = useApiQuery<TrashList>(`trash?${asked.toString()}`);
  const mayDelete = (name: string): boolean => actions[name]?.includes("delete") ?? false;
  const whole = filters.has("q") || query.isPlaceholderData ? undefined : findResource(filters.get("resource") ?? "");
  const total = query.data?.total ?? 0;
  const where = Object.fromEntries([...asked].filter(([name]) => name !== "page"));
  const ticks = useTicks<string>(JSON.stringify([where.q, where.resource]));
  const restore = useRestore(ticks, where, query.data?.restorable ?? 0);

  // Restoring or erasing may leave nothing on this page.
  const isPastTheEnd = total > 0 && query.data?.items.length === 0 && !query.isPlaceholderData;
  const turnToLastPage = useEffectEvent(() => change({ page: String(Math.ceil(total / DEFAULT_PAGE_SIZE)) }));
  useEffect(() => {
    if (isPastTheEnd) turnToLastPage();
  }, [isPastTheEnd]);

  function erase(path: string, what: string, onErased: () => void): void {
    const erased = api("DELETE", `trash/${path}`)
      .then(onErased)
      .finally(() => void queryClient.invalidateQueries());
    toast.promise(erased, {
      loading: t("trash-page.erase.pending"),
      success: t("trash-page.erase.done", { subject: what }),
      error: messageOf,
    });
  }

  function item(record: TrashedRecord): ReactNode {
    const { resource, id, title: name, subtitle, deletedAt, deletedBy, mayRestore } = record;
    const kind = [resourceNamed(resource).singular, subtitle !== name && subtitle].filter(Boolean).join(", ");
    const at = locale.instant(deletedAt);
    return (
      <li key={keyOf(record)} className="grid grid-cols-[auto_1fr] items-center gap-3 py-2">
        <input
          type="checkbox"
          aria-label={t("trash-page.selection.one", { name })}
          className={mayRestore ? undefined : "invisible"}
          checked={mayRestore && ticks.has(keyOf(record))}
          onChange={({ target }) => ticks.set([keyOf(record)], target.checked)}
        />
        <Item
          title={name}
          detail={
            deletedBy ? t("trash-page.deletedBy", { kind, by: deletedBy, at }) : t("trash-page.deleted", { kind, at })
          }
        >
          <div className="flex gap-2">
            {mayRestore && <Button onClick={() => restore.one(record)}>{t("trash-page.restore.one")}</Button>}
            {mayErase && mayRestore && (
              <ConfirmButton
                label={t("trash-page.erase.one")}
                question={t("trash-page.erase.question", { subject: name })}
                consequence={t("trash-page.erase.consequence")}
                onConfirm={() => erase(`${resource}/${id}`, name, () => ticks.forget([keyOf(record)]))}
              />
            )}
          </div>
        </Item>
      </li>
    );
  }

  return (
    <>
      <div className="flex min-h-12 shrink-0 flex-wrap items-center gap-2 border-b px-4 py-1.5">
        <h1 className="mr-2 text-base font-semibold max-sm:w-full">{t("pages.trash")}</h1>
        <TextFilter label={t("trash-page.search")} value={filters.get("q")} onChange={(q) => change({ q })} />
        <SelectFilter
          label={t("trash-page.resource")}
          value={filters.get("resource")}
          onChange={(resource) => change({ resource })}
          choices={[
            ["", t("trash-page.anyResource")],
            ...Object.keys(actions).map((name) => [name, resourceNamed(name).plural] as const),
          ]}
        />
        {mayErase && whole && mayDelete(whole.name) && total > 1 && (
          <span className="ml-auto">
            <ConfirmButton
              label={t("trash-page.erase.all", { number: locale.number(total) })}
              question={t("trash-page.erase.question", { subject: whole.counted(total) })}
              consequence={t("trash-page.erase.consequence")}
              onConfirm={() => erase(`${whole.name}?expectedCount=${total}`, whole.counted(total), ticks.clear)}
            />
          </span>
        )}
      </div>
      <div className="flex-1 overflow-y-auto">
        <div className="mx-auto flex min-h-full max-w-3xl flex-col px-4 py-2">
          <Loaded query={query}>
            {(list) =>
              list.total > 0 ? (
                <>
                  {list.restorable > 0 && <RestoreChosen {...{ list, ticks, restore }} />}
                  <ul className="divide-y">{list.items.map(item)}</ul>
                  <Paging list={list} onPage={(page) => change({ page: String(page) })} />
                </>
              ) : Object.keys(where).length > 0 ? (
                <EmptyState icon={SearchX} title={t("trash-page.noMatch")} text={t("trash-page.noMatchDetail")} />
              ) : (
                <EmptyState icon={Trash2} title={t("trash-page.empty")} text={t("trash-page.emptyDetail")} />
              )
            }
          </Loaded>
        </div>
      </div>
    </>
  );
}
