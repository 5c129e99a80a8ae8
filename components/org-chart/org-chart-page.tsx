"use client";

import { Network, Printer, Search } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useAddressFilters, useApiQuery } from "@/lib/client/use-api-query";
import { useShortcut } from "@/lib/client/use-shortcut";
import type { Paged } from "@/lib/contracts/history";
import type { ChartNode } from "@/lib/contracts/org-chart";
import { Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { employees } from "@/lib/resources/declared/employees";
import type { ReferenceField } from "@/lib/resources/model/field";
import { fieldOf, type RecordData } from "@/lib/resources/model/resource";
import { ReferencePicker } from "../form/reference-picker";
import { Button } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { Loaded } from "../ui/loaded";
import { Popover, PopoverContent, PopoverTrigger } from "../ui/popover";
import { Branch, CHART_PAGE } from "./branch";
import { onTreeKey } from "./tree-keys";

function Tree({ chain }: { chain: number[] }): ReactNode {
  const top = useApiQuery<Paged<ChartNode>>(`org-chart?pageSize=${CHART_PAGE}&page=1`);
  return (
    <Loaded query={top}>
      {({ total }) =>
        total > 0 ? (
          <ul role="tree" aria-label={t("org-chart-page.tree")} onKeyDown={onTreeKey}>
            <Branch chain={chain} depth={0} />
          </ul>
        ) : (
          <EmptyState icon={Network} title={t("org-chart-page.empty.title")} text={t("org-chart-page.empty.text")} />
        )
      }
    </Loaded>
  );
}

function TreeOpenedTo({ id }: { id: number }): ReactNode {
  const query = useApiQuery<{ items: RecordData[] }>(`org-chart/${id}`);
  // The address outlives a person who is deleted.
  if (query.error instanceof Problem && query.error.status === 404) return <Tree chain={[]} />;
  return <Loaded query={query}>{({ items }) => <Tree chain={items.map((item) => item.id)} />}</Loaded>;
}

export function OrgChartPage(): ReactNode {
  const [address, change] = useAddressFilters();
  const [isSearching, setSearching] = useState(false);
  useShortcut("/", () => setSearching(true));
  const found = Number(address.get("person"));
  return (
    <>
      <div className="flex h-12 shrink-0 items-center gap-2 border-b px-4">
        <h1 className="mr-2 text-base font-semibold">{t("pages.orgChart")}</h1>
        <Popover open={isSearching} onOpenChange={setSearching}>
          <PopoverTrigger asChild>
            <Button className="print:hidden">
              <Search />
              {t("org-chart-page.find")}
            </Button>
          </PopoverTrigger>
          <PopoverContent aria-label={t("org-chart-page.find")} className="w-96 max-w-[95vw]">
            <ReferencePicker
              required
              field={fieldOf(employees, "managerId") as ReferenceField}
              onPick={(person) => {
                setSearching(false);
                change({ person: String(person?.id ?? "") });
              }}
            />
          </PopoverContent>
        </Popover>
        <Button className="ml-auto print:hidden" onClick={() => print()}>
          <Printer />
          {t("org-chart-page.print")}
        </Button>
      </div>
      <div className="flex-1 overflow-y-auto print:overflow-visible">
        <div className="mx-auto flex min-h-full max-w-3xl flex-col p-2 [print-color-adjust:exact] sm:p-4">
          {found ? <TreeOpenedTo key={found} id={found} /> : <Tree chain={[]} />}
        </div>
      </div>
    </>
  );
}
