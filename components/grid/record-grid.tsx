import {
  ClientSideRowModelModule,
  ColumnApiModule,
  CustomEditorModule,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
  type CellEditRequestEvent,
  type CellFocusedEvent,
  type ColDef,
  type GetRowIdParams,
  type GridApi,
  type RowDataUpdatedEvent,
} from "ag-grid-community";
import { AgGridReact } from "ag-grid-react";
import { useRouter } from "next/navigation";
import { useEffect, useMemo, useRef, type KeyboardEvent, type ReactNode, type RefObject } from "react";
import { formatListQuery } from "@/lib/resources/list-query";
import { columnDefinitions } from "./column-definitions";
import { useGrid } from "./grid-context";
import { gridTheme } from "./grid-theme";
import { cellCommand } from "./keyboard";
import { TypeAhead } from "./type-ahead";
import type { CellInput } from "./use-cell-edits";
import { placeOf, useRangeInput } from "./use-range-input";
import type { GridRow } from "./use-rows";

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
  const { resource, abilities, columns, rows, layout, range } = grid;
  const { commandFor: rangeCommand, ...mouse } = useRangeInput(apiRef);
  const router = useRouter();
  const columnDefs = useMemo(
    () => columnDefinitions(columns, layout.placements, abilities),
    [columns, layout.placements, abilities],
  );

  const search = formatListQuery(grid.query).toString();
  useEffect(() => {
    const api = apiRef.current;
    if (api && !api.isDestroyed() && api.getDisplayedRowCount() > 0) api.ensureIndexVisible(0);
  }, [apiRef, search]);

  // AG Grid keeps the focus at its position. When someone else's change moves the rows, it must follow its record.
  const focused = useRef<{ id: number; column: string; search: string }>(undefined);
  function onCellFocused({ api, rowIndex, column }: CellFocusedEvent<GridRow>): void {
    const id = api.getDisplayedRowAtIndex(rowIndex ?? -1)?.data?.id;
    const name = typeof column === "string" ? column : column?.getColId();
    if (id === undefined || !name) return;
    if (id !== focused.current?.id || name !== focused.current.column) range.clear();
    focused.current = { id, column: name, search };
  }
  function onRowDataUpdated({ api }: RowDataUpdatedEvent<GridRow>): void {
    const was = focused.current;
    const position = was?.search === search ? api.getRowNode(String(was.id))?.rowIndex : undefined;
    const isHere = document.activeElement === document.body || placeOf(document.activeElement);
    if (was && isHere && typeof position === "number" && position !== api.getFocusedCell()?.rowIndex)
      api.setFocusedCell(position, was.column);
  }

  const typeAhead = useRef<TypeAhead>(null);
  function isReadyForKeys(focused: Element): boolean {
    const api = apiRef.current;
    const isOpeningEditor =
      focused.matches(".ag-cell") && !!api && !api.isDestroyed() && api.getEditingCells().length > 0;
    return !isOpeningEditor && !focused.closest("[data-confirming]");
  }

  function commandFor({ target, nativeEvent }: KeyboardEvent): (() => void) | undefined {
    if (!(target instanceof Element) || !target.matches(".ag-cell")) return undefined;
    const place = placeOf(target);
    if (!place) return undefined;
    const [{ id }, field] = [place, columns.find(({ name }) => name === place.column)?.field];
    return (
      rangeCommand(place, nativeEvent) ??
      cellCommand(grid, { id, field, open: () => router.push(`${resource.view}/${id}`) }, nativeEvent)
    );
  }

  function onKeyDownCapture(event: KeyboardEvent): void {
    const isKept = (typeAhead.current ??= new TypeAhead(isReadyForKeys)).keeps(event.nativeEvent);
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
