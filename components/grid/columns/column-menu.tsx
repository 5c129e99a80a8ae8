import { ArrowDown, ArrowUp, ChevronDown, Columns3, EyeOff, ListFilter, ListPlus, Pin, PinOff, X } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { Menu, MenuContent, MenuItem, MenuSeparator, MenuTrigger } from "@/components/ui/menu";
import { t } from "@/lib/messages/translate";
import type { SortKey } from "@/lib/resources/lists/list-query";
import type { Column } from "@/lib/resources/model/columns";
import { useGrid } from "../state/grid-context";
import { cycleSort } from "./sorting";

interface Props {
  column: Column;
  isOpen: boolean;
  onOpenChange: (isOpen: boolean) => void;
  onFilter: () => void;
  onClosed: () => void;
}

export function ColumnMenu({ column, isOpen, onOpenChange, onFilter, onClosed }: Props): ReactNode {
  const { query, changeQuery, layout, openColumnChooser } = useGrid();
  // What opens another panel waits until this one has closed, or the two would fight over the focus.
  const afterClosing = useRef<() => void>(null);
  const isOwn = (key: SortKey): boolean => key.column.name === column.name;
  const isSorted = query.sort.some(isOwn);
  const isPinned = layout.placements.some(({ name, pinned }) => name === column.name && pinned);
  const isLastShown = layout.placements.filter(({ hidden }) => !hidden).length === 1;

  function onCloseAutoFocus(event: Event): void {
    event.preventDefault();
    (afterClosing.current ?? onClosed)();
    afterClosing.current = null;
  }

  return (
    <Menu open={isOpen} onOpenChange={onOpenChange} modal={false}>
      <MenuTrigger
        tabIndex={-1}
        aria-label={t("grid.columns.menu", { label: column.label })}
        className="grid size-6 shrink-0 cursor-pointer place-items-center rounded opacity-60 group-hover:opacity-100 hover:bg-hover"
      >
        <ChevronDown className="size-3.5" />
      </MenuTrigger>
      <MenuContent onCloseAutoFocus={onCloseAutoFocus}>
        <MenuItem icon={ArrowUp} onSelect={() => changeQuery({ sort: [{ column, descending: false }] })}>
          {t("grid.columns.sortAscending")}
        </MenuItem>
        <MenuItem icon={ArrowDown} onSelect={() => changeQuery({ sort: [{ column, descending: true }] })}>
          {t("grid.columns.sortDescending")}
        </MenuItem>
        {isSorted ? (
          <MenuItem
            icon={X}
            disabled={query.sort.length === 1}
            onSelect={() => changeQuery(({ sort }) => ({ sort: sort.filter((key) => !isOwn(key)) }))}
          >
            {t("grid.columns.removeFromSort")}
          </MenuItem>
        ) : (
          <MenuItem
            icon={ListPlus}
            onSelect={() => changeQuery(({ sort }) => ({ sort: cycleSort(sort, column, true) }))}
          >
            {t("grid.columns.addToSort")}
          </MenuItem>
        )}
        <MenuSeparator />
        <MenuItem icon={ListFilter} onSelect={() => (afterClosing.current = onFilter)}>
          {t("grid.columns.filter")}
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={isPinned ? PinOff : Pin} onSelect={() => layout.change(column.name, { pinned: !isPinned })}>
          {isPinned ? t("grid.columns.unpin") : t("grid.columns.pin")}
        </MenuItem>
        <MenuItem icon={EyeOff} disabled={isLastShown} onSelect={() => layout.change(column.name, { hidden: true })}>
          {t("grid.columns.hide")}
        </MenuItem>
        <MenuItem icon={Columns3} onSelect={() => (afterClosing.current = openColumnChooser)}>
          {t("grid.columns.choose")}
        </MenuItem>
      </MenuContent>
    </Menu>
  );
}
