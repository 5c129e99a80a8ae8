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
import { countOf } from "@/lib/messages/wording";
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

const FOR_GOOD = "The values and any photo are also removed from the history. This cannot be undone.";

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
    toast.promise(erased, { loading: "Erasing…", success: `Erased ${what}.`, error: messageOf });
  }

  function item(record: TrashedRecord): ReactNode {
    const { resource, id, title: name, subtitle, deletedAt, deletedBy, mayRestore } = record;
    const kind = [resourceNamed(resource).singular, subtitle !== name && subtitle].filter(Boolean).join(", ");
    return (
      <li key={keyOf(record)} className="grid grid-cols-[auto_1fr] items-center gap-3 py-2">
        <input
          type="checkbox"
          aria-label={`Select ${name}`}
          className={mayRestore ? undefined : "invisible"}
          checked={mayRestore && ticks.has(keyOf(record))}
          onChange={({ target }) => ticks.set([keyOf(record)], target.checked)}
        />
        <Item
          title={name}
          detail={`${kind}. Deleted ${deletedBy ? `by ${deletedBy}, ` : ""}${locale.instant(deletedAt)}.`}
        >
          <div className="flex gap-2">
            {mayRestore && <Button onClick={() => restore.one(record)}>Restore</Button>}
            {mayErase && mayRestore && (
              <ConfirmButton
                label="Erase"
                question={`Erase ${name} for good?`}
                consequence={FOR_GOOD}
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
        <h1 className="mr-2 text-base font-semibold max-sm:w-full">Trash</h1>
        <TextFilter label="Search" value={filters.get("q")} onChange={(q) => change({ q })} />
        <SelectFilter
          label="Records"
          value={filters.get("resource")}
          onChange={(resource) => change({ resource })}
          choices={[
            ["", "All records"],
            ...Object.keys(actions).map((name) => [name, resourceNamed(name).plural] as const),
          ]}
        />
        {mayErase && whole && mayDelete(whole.name) && total > 1 && (
          <span className="ml-auto">
            <ConfirmButton
              label={`Erase all ${locale.number(total)}`}
              question={`Erase ${countOf(total, whole)} for good?`}
              consequence={FOR_GOOD}
              onConfirm={() => erase(`${whole.name}?expectedCount=${total}`, countOf(total, whole), ticks.clear)}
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
                <EmptyState icon={SearchX} title="Nothing matches" text="Nothing in the trash matches this." />
              ) : (
                <EmptyState
                  icon={Trash2}
                  title="The trash is empty"
                  text="What is deleted waits here until it is restored or erased."
                />
              )
            }
          </Loaded>
        </div>
      </div>
    </>
  );
}
