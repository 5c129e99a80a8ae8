import {
  ClientSideRowModelModule,
  ColumnApiModule,
  CustomEditorModule,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
  type CellEditRequestEvent,
  type ColDef,
  type GetRowIdParams,
  type GridApi,
} from "ag-grid-community";
import { AgGridReact } from "ag-grid-react";
import { useRouter } from "next/navigation";
import { useEffect, useMemo, type KeyboardEvent, type ReactNode, type RefObject } from "react";
import { formatListQuery } from "@/lib/resources/list-query";
import { pathOf } from "@/lib/resources/resource";
import { columnDefinitions } from "./column-definitions";
import { useGrid } from "./grid-context";
import { gridTheme } from "./grid-theme";
import { cellCommand } from "./keyboard";
import type { CellInput } from "./use-cell-edits";
import { placeOf, useRangeInput } from "./use-range-input";
import type { GridRow } from "./use-rows";
import { useSteadyFocus } from "./use-steady-focus";

const modules = [
  ClientSideRowModelModule,
  ColumnApiModule,
  CustomEditorModule,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
];
const defaultColDef: ColDef<GridRow> = { sortable: false, cellDataType: false };
const overlays = ["loading" as const, "noRows" as const];
/** The policy in force is the first document's, whatever pages have been visited since. */
const documentNonce =
  typeof document === "undefined" ? undefined : document.querySelector<HTMLElement>("script[nonce]")?.nonce;
const getRowId = ({ data }: GetRowIdParams<GridRow>): string => String(data.id);

/** AG Grid shows one page and edits its cells. Paging, sorting and filtering are the server's. */
export function RecordGrid({ apiRef }: { apiRef: RefObject<GridApi<GridRow> | null> }): ReactNode {
  const grid = useGrid();
  const { resource, abilities, columns, rows, layout } = grid;
  const { commandFor: rangeCommand, ...mouse } = useRangeInput(apiRef);
  const router = useRouter();
  const columnDefs = useMemo(
    () => columnDefinitions(columns, layout.placements, abilities, layout.showsPins),
    [columns, layout.placements, abilities, layout.showsPins],
  );

  const search = formatListQuery(grid.query).toString();
  useEffect(() => {
    const api = apiRef.current;
    if (api && !api.isDestroyed() && api.getDisplayedRowCount() > 0) api.ensureIndexVisible(0);
  }, [apiRef, search]);

  const { onCellFocused, onRowDataUpdated, keepsKey } = useSteadyFocus(apiRef, search);

  function commandFor({ target, nativeEvent }: KeyboardEvent): (() => void) | undefined {
    if (!(target instanceof Element) || !target.matches(".ag-cell")) return undefined;
    const place = placeOf(target);
    if (!place) return undefined;
    const [{ id }, field] = [place, columns.find(({ name }) => name === place.column)?.field];
    return (
      rangeCommand(place, nativeEvent) ??
      cellCommand(grid, { id, field, open: () => router.push(`${pathOf(resource)}/${id}`) }, nativeEvent)
    );
  }

  function onKeyDownCapture(event: KeyboardEvent): void {
    const isKept = keepsKey(event.nativeEvent);
    const command = isKept ? undefined : commandFor(event);
    if (!isKept && !command) return;
    event.preventDefault();
    event.stopPropagation();
    command?.();
  }

  function onColumnsDragged({
    api,
    source,
    finished = true,
  }: {
    api: GridApi;
    source: string;
    finished?: boolean;
  }): void {
    if (finished && source.startsWith("ui")) layout.readFrom(api);
  }

  return (
    <div className="absolute inset-0 tabular-nums" onKeyDownCapture={onKeyDownCapture} {...mouse}>
      <AgGridReact<GridRow>
        modules={modules}
        theme={gridTheme}
        styleNonce={documentNonce}
        columnDefs={columnDefs}
        defaultColDef={defaultColDef}
        rowData={rows.gridRows}
        getRowId={getRowId}
        suppressOverlays={overlays}
        animateRows={false}
        suppressDragLeaveHidesColumns
        ensureDomOrder
        readOnlyEdit
        enableCellEditingOnBackspace
        enterNavigatesVerticallyAfterEdit
        suppressStartEditOnTab
        stopEditingWhenCellsLoseFocus
        onGridReady={({ api }) => {
          apiRef.current = api;
          api.setGridAriaProperty("label", resource.plural);
        }}
        onCellFocused={onCellFocused}
        onRowDataUpdated={onRowDataUpdated}
        onCellEditingStarted={() => rows.hold(true)}
        onCellEditingStopped={() => rows.hold(false)}
        onCellEditRequest={({ newValue }: CellEditRequestEvent<GridRow, CellInput>) =>
          newValue && grid.cells.save(newValue)
        }
        onColumnMoved={onColumnsDragged}
        onColumnResized={onColumnsDragged}
        onColumnPinned={onColumnsDragged}
      />
    </div>
  );
}
