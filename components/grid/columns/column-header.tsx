import type { CustomHeaderProps } from "ag-grid-react";
import { ArrowDown, ArrowUp, ListFilter } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { Popover, PopoverAnchor, PopoverContent } from "@/components/ui/popover";
import { t } from "@/lib/messages/translate";
import type { Column } from "@/lib/resources/model/columns";
import { useGrid } from "../state/grid-context";
import { ColumnMenu } from "./column-menu";
import { isFilterOn } from "./filter-choices";
import { FilterForm } from "./filter-form";
import { cycleSort } from "./sorting";
import { useHeaderKeys } from "./use-header-keys";

export function ColumnHeader({
  eGridHeader,
  listColumn: column,
}: CustomHeaderProps & { listColumn: Column }): ReactNode {
  const { query, changeQuery } = useGrid();
  const [opened, setOpened] = useState<"menu" | "filter">();
  const position = query.sort.findIndex((key) => key.column.name === column.name);
  const descending = query.sort[position]?.descending;
  const sortBy = (also: boolean): void => changeQuery(({ sort }) => ({ sort: cycleSort(sort, column, also) }));

  useEffect(() => {
    eGridHeader.setAttribute("aria-sort", descending === undefined ? "none" : descending ? "descending" : "ascending");
  }, [eGridHeader, descending]);

  useHeaderKeys(eGridHeader, ({ key, shiftKey, altKey }) => {
    if (key === "Enter") return () => sortBy(shiftKey);
    return key === "ArrowDown" && altKey ? () => setOpened("menu") : undefined;
  });

  function refocus(event?: Event): void {
    event?.preventDefault();
    if (document.activeElement === document.body) eGridHeader.focus();
  }

  const Arrow = descending ? ArrowDown : ArrowUp;
  return (
    <Popover open={opened === "filter"} onOpenChange={() => setOpened(undefined)}>
      <PopoverAnchor className="group absolute inset-0 flex items-center pr-1.5">
        <div
          className="flex h-full min-w-0 flex-1 cursor-pointer items-center gap-1 pl-2.5 select-none"
          onClick={({ shiftKey }) => sortBy(shiftKey)}
        >
          <span className="truncate">{column.label}</span>
          {position >= 0 && <Arrow className="size-3.5 shrink-0 text-accent" />}
          {position >= 0 && query.sort.length > 1 && <span className="text-xs text-accent">{position + 1}</span>}
          {query.filters.some((filter) => isFilterOn(filter, column)) && (
            <ListFilter role="img" aria-label={t("grid.filters.filtered")} className="size-3.5 shrink-0 text-accent" />
          )}
        </div>
        <ColumnMenu
          column={column}
          isOpen={opened === "menu"}
          onOpenChange={(isOpen) => setOpened(isOpen ? "menu" : undefined)}
          onFilter={() => setOpened("filter")}
          onClosed={refocus}
        />
      </PopoverAnchor>
      <PopoverContent
        aria-label={t("grid.filters.by", { label: column.label })}
        className="w-72"
        onCloseAutoFocus={refocus}
        onOpenAutoFocus={(event) => event.preventDefault()}
      >
        <FilterForm column={column} onDone={() => setOpened(undefined)} />
      </PopoverContent>
    </Popover>
  );
}
