"use client";

import { History, SearchX } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useAddressFilters, useApiQuery } from "@/lib/client/use-api-query";
import { SOURCES, type ChangeSet, type Paged } from "@/lib/contracts/history";
import { t } from "@/lib/messages/translate";
import type { Action } from "@/lib/resources/model/view";
import { resourceNamed } from "@/lib/resources/registry";
import { Button } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { SelectFilter, TextFilter } from "../ui/filter-controls";
import { Loaded } from "../ui/loaded";
import { Paging } from "../ui/paging";
import { ChangeSetRow } from "./change-set-row";

const NO_FILTERS = { about: "", resource: "", source: "", actor: "", from: "", to: "" };
const DAY_ENDS = { from: "00:00:00.000", to: "23:59:59.999" };

/** The address has days. They begin and end at the reader's own midnight. */
function asQuery(filters: URLSearchParams): string {
  const asked = [...filters].flatMap(([name, value]) => {
    if (name !== "from" && name !== "to") return name in NO_FILTERS || name === "page" ? [[name, value]] : [];
    const instant = new Date(`${value}T${DAY_ENDS[name]}`);
    return instant.getFullYear() >= 1000 ? [[name, instant.toISOString()]] : [];
  });
  return new URLSearchParams(asked).toString();
}

/** `actions` has what the user may do with each resource that they may read. */
export function HistoryPage({ actions }: { actions: Record<string, Action[]> }): ReactNode {
  const [filters, change] = useAddressFilters();
  const [clearings, setClearings] = useState(0);
  const query = useApiQuery<Paged<ChangeSet>>(`change-sets?${asQuery(filters)}`);
  const bound = (name: string): { value: string | null; onChange: (value: string) => void } => ({
    value: filters.get(name),
    onChange: (value) => change({ [name]: value }),
  });
  function clear(): void {
    change(NO_FILTERS);
    setClearings(clearings + 1);
  }
  return (
    <>
      <div
        key={clearings}
        className="flex min-h-12 shrink-0 flex-wrap items-center gap-2 border-b px-4 py-1.5 max-sm:grid max-sm:grid-cols-2 max-sm:*:w-full"
      >
        <h1 className="col-span-2 mr-2 text-base font-semibold">{t("pages.history")}</h1>
        <TextFilter label={t("history-page.filters.about")} {...bound("about")} />
        <TextFilter label={t("history-page.filters.actor")} {...bound("actor")} />
        <SelectFilter
          label={t("history-page.filters.resource")}
          {...bound("resource")}
          choices={[
            ["", t("history-page.filters.anyResource")],
            ...Object.keys(actions).map((name) => [name, resourceNamed(name).plural] as const),
          ]}
        />
        <SelectFilter
          label={t("history-page.filters.source")}
          {...bound("source")}
          choices={[
            ["", t("history-page.filters.anySource")],
            ...SOURCES.map((source) => [source, t(`history-page.sources.${source}`)] as const),
          ]}
        />
        {(["from", "to"] as const).map((name) => (
          <label key={name} className="flex gap-x-1.5 text-muted max-sm:flex-col sm:items-center">
            {t(`history-page.filters.${name}`)}
            <input
              type="date"
              max="9999-12-31"
              className="control text-ink"
              defaultValue={filters.get(name) ?? ""}
              onChange={({ target }) => change({ [name]: target.value })}
            />
          </label>
        ))}
      </div>
      <div className="flex-1 overflow-y-auto">
        <div className="mx-auto flex min-h-full max-w-3xl flex-col px-4 py-2">
          <Loaded query={query}>
            {(list) =>
              list.total > 0 ? (
                <>
                  <ol aria-label={t("history-page.changeSets")} className="divide-y">
                    {list.items.map((set) => (
                      <ChangeSetRow key={set.id} set={set} about={filters.get("about")?.trim() ?? ""} mayUndo />
                    ))}
                  </ol>
                  <Paging list={list} onPage={(page) => change({ page: String(page) })} />
                </>
              ) : filters.size > 0 ? (
                <EmptyState icon={SearchX} title={t("history-page.noMatch")} text={t("history-page.noMatchDetail")}>
                  <Button onClick={clear}>{t("history-page.filters.clear")}</Button>
                </EmptyState>
              ) : (
                <EmptyState icon={History} title={t("history-page.empty")} text={t("history-page.emptyDetail")} />
              )
            }
          </Loaded>
        </div>
      </div>
    </>
  );
}
