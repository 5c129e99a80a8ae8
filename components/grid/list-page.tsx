"use client";

import type { GridApi } from "ag-grid-community";
import { Plus, Upload } from "lucide-react";
import { useEffect, useEffectEvent, useMemo, useState, type ComponentType, type ReactNode } from "react";
import { useIsHydrated } from "@/lib/client/use-is-hydrated";
import { useResource } from "@/lib/client/use-resource";
import { useShortcut } from "@/lib/client/use-shortcut";
import { useStable } from "@/lib/client/use-stable";
import { rich, t } from "@/lib/messages/translate";
import type { ColumnLayout } from "@/lib/resources/lists/column-layout";
import { withDefaultSort } from "@/lib/resources/lists/grid-query";
import type { SavedList } from "@/lib/resources/lists/saved-list";
import { displayKey } from "@/lib/resources/model/field";
import { nounsOf, pathOf, type RecordData } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import { ButtonLink } from "../ui/button";
import { Notice } from "../ui/notice";
import { SEARCH_BOX_ID } from "./editing/keyboard";
import { UnsavedEdits } from "./editing/unsaved-edits";
import { focusCell } from "./editing/use-cell-focus";
import { ListState } from "./list-state";
import { NewRowsBox } from "./ranges/new-rows-box";
import { RecordGrid } from "./record-grid";
import { TypeAhead } from "./saving/type-ahead";
import { useCellEdits } from "./saving/use-cell-edits";
import { useUndoStack } from "./saving/use-undo-stack";
import { gridColumns, GridContext, type Grid } from "./state/grid-context";
import { useColumnLayout } from "./state/use-column-layout";
import { useGridQuery } from "./state/use-grid-query";
import { useRange } from "./state/use-range";
import { useRecordPage, useRows, type GridRow, type Preloaded } from "./state/use-rows";
import { useSelection } from "./state/use-selection";
import { ColumnChooser } from "./toolbar/column-chooser";
import { ExportMenu } from "./toolbar/export-menu";
import { FilterChips } from "./toolbar/filter-chips";
import { Pager } from "./toolbar/pager";
import { SavedListsMenu } from "./toolbar/saved-lists-menu";
import { SearchBox } from "./toolbar/search-box";
import { SelectionBar } from "./toolbar/selection-bar";

interface Props extends Pick<Grid, "NameMark"> {
  resourceName: string;
  abilities: Abilities;
  layout: ColumnLayout;
  savedLists: SavedList[];
  preloaded: Preloaded;
  /** Further buttons in the toolbar. */
  children?: ReactNode;
  /** What a feature adds to the menu of lists, and to the bar of a selection. */
  otherLists?: ReactNode;
  SelectionTool?: ComponentType<{ onDone: () => void }> | undefined;
}

const NO_RECORDS: RecordData[] = [];

export function ListPage({
  resourceName,
  NameMark,
  abilities: given,
  layout: savedLayout,
  savedLists,
  preloaded,
  children,
  otherLists,
  SelectionTool,
}: Props): ReactNode {
  const abilities = useStable(given);
  const resource = useResource(resourceName, abilities);
  const { query: asked, fault, changeQuery } = useGridQuery(resource);
  const query = withDefaultSort(asked, resource);
  const list = useRecordPage(resource, query, preloaded);
  const columns = useMemo(() => gridColumns(resource, abilities), [resource, abilities]);
  const layout = useColumnLayout(resource, columns, savedLayout);
  const [typeAhead] = useState(() => new TypeAhead());
  const history = useUndoStack(typeAhead);
  useShortcut("z", ({ shiftKey }) => (shiftKey ? history.redo() : history.undo()), { withCommand: true });
  useShortcut("y", history.redo, { withCommand: true });
  const cells = useCellEdits(resource, history);
  const { items = NO_RECORDS, total = 0, nextCursor = null } = (list.isError ? undefined : list.data) ?? {};
  const rows = useRows(resource, items, cells.answers);
  const range = useRange(rows.gridRows, columns, layout.placements);
  const selection = useSelection(resource, query, total);
  const [isChoosingColumns, setChoosingColumns] = useState(false);
  const [api, setApi] = useState<GridApi<GridRow>>();

  // Next.js follows changes of the address only once it has taken over the page.
  const isPastTheEnd = useIsHydrated() && items.length === 0 && total > 0 && !list.isPlaceholderData;
  const turnToLastPage = useEffectEvent(() =>
    changeQuery({ page: Math.ceil(total / query.pageSize) }, { replace: true }),
  );
  useEffect(() => {
    if (isPastTheEnd) turnToLastPage();
  }, [isPastTheEnd]);

  function goToCell(id: number | undefined, column: string | undefined): void {
    if (id !== undefined && column) focusCell(api, { id, column });
  }

  const openColumnChooser = (): void => setChoosingColumns(true);
  const grid: Grid = {
    NameMark,
    resource,
    abilities,
    columns,
    query,
    changeQuery,
    total,
    nextCursor,
    range,
    history,
    typeAhead,
    rows,
    cells,
    selection,
    layout,
    openColumnChooser,
  };
  return (
    <GridContext value={grid}>
      <div className="flex min-h-12 shrink-0 flex-wrap items-center gap-2 border-b px-4 py-1.5">
        <h1 className="mr-2 text-base font-semibold">{resource.plural}</h1>
        <SearchBox
          onEnterGrid={() => goToCell(rows.gridRows[0]?.id, layout.placements.find(({ hidden }) => !hidden)?.name)}
        />
        <SelectionBar Tool={SelectionTool} onDeleted={() => document.getElementById(SEARCH_BOX_ID)?.focus()} />
        {children}
        <div className="ml-auto flex gap-2">
          <SavedListsMenu saved={savedLists} others={otherLists} />
          <ColumnChooser isOpen={isChoosingColumns} onOpenChange={setChoosingColumns} />
          {abilities.actions.includes("export") && <ExportMenu />}
          {abilities.actions.includes("import") && (
            <ButtonLink href={`${pathOf(resource)}/import`} className="max-lg:px-2">
              <Upload />
              <span className="max-lg:sr-only">{t("grid.list.import")}</span>
            </ButtonLink>
          )}
          {abilities.actions.includes("create") && (
            <ButtonLink variant="primary" href={`${pathOf(resource)}/new`}>
              <Plus />
              <span>
                {rich("grid.list.add", {
                  ...nounsOf(resource),
                  wide: (chunks) => <span className="max-lg:sr-only">{chunks}</span>,
                })}
              </span>
            </ButtonLink>
          )}
        </div>
      </div>
      {fault && <Notice tone="warning">{t("grid.list.invalidLink", { reason: fault })}</Notice>}
      <FilterChips />
      <div className="relative min-h-0 flex-1" aria-busy={list.isPlaceholderData}>
        <RecordGrid api={api} onReady={setApi} />
        {list.isPlaceholderData && <div className="absolute inset-x-0 top-0 h-0.5 animate-pulse bg-accent" />}
        {rows.gridRows.length === 0 && (
          <div className="absolute inset-0 top-9 bottom-4 flex">
            <ListState list={list} />
          </div>
        )}
      </div>
      <NewRowsBox />
      <UnsavedEdits onSettled={({ record, field }) => goToCell(record.id, displayKey(field))} />
      <Pager />
    </GridContext>
  );
}
