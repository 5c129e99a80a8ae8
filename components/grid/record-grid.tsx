import {
  ClientSideRowModelModule,
  ColumnApiModule,
  RenderApiModule,
  RowApiModule,
  ScrollApiModule,
  type ColDef,
  type GetRowIdParams,
  type GridApi,
} from "ag-grid-community";
import { AgGridReact } from "ag-grid-react";
import { useRouter } from "next/navigation";
import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
} from "react";
import { mayLeave } from "@/lib/client/use-leave-warning";
import { formatListQuery } from "@/lib/resources/lists/list-query";
import { pathOf } from "@/lib/resources/model/resource";
import { columnDefinitions } from "./columns/column-definitions";
import { CellEditor } from "./editing/cell-editors";
import { cellCommand } from "./editing/keyboard";
import { focusCell, useCellFocus } from "./editing/use-cell-focus";
import { useEditing } from "./editing/use-editing";
import { gridTheme } from "./grid-theme";
import { placeOf, useRangeInput } from "./ranges/use-range-input";
import { useGrid } from "./state/grid-context";
import type { GridRow } from "./state/use-rows";

const modules = [ClientSideRowModelModule, ColumnApiModule, RenderApiModule, RowApiModule, ScrollApiModule];
const defaultColDef: ColDef<GridRow> = { sortable: false, cellDataType: false };
const overlays = ["loading" as const, "noRows" as const];
/** The policy in force is the first document's, whatever pages have been visited since. */
const documentNonce =
  typeof document === "undefined" ? undefined : document.querySelector<HTMLElement>("script[nonce]")?.nonce;
const getRowId = ({ data }: GetRowIdParams<GridRow>): string => String(data.id);

interface Props {
  api: GridApi<GridRow> | undefined;
  onReady: (api: GridApi<GridRow>) => void;
}

/** AG Grid lays out one page and moves the focus in it. Paging, sorting and filtering are the server's. */
export function RecordGrid({ api, onReady }: Props): ReactNode {
  const grid = useGrid();
  const { resource, columns, rows, layout, typeAhead } = grid;
  const { commandFor: rangeCommand, onPointerDownCapture, ...mouse } = useRangeInput(api);
  const router = useRouter();
  const root = useRef<HTMLDivElement>(null);
  const [firstRows] = useState(rows.gridRows);
  const columnDefs = useMemo(
    () => columnDefinitions(columns, layout.placements, layout.showsPins),
    [columns, layout.placements, layout.showsPins],
  );

  const search = formatListQuery(grid.query).toString();
  const scrollToTop = useEffectEvent(() => {
    if (api && !api.isDestroyed() && api.getDisplayedRowCount() > 0) api.ensureIndexVisible(0);
  });
  useLayoutEffect(() => scrollToTop(), [search]);

  const focus = useCellFocus(api);
  const { editing, begin, end } = useEditing(focus);
  /** A tap edits the cell that an earlier tap has chosen. */
  const isSecondTap = useRef(false);

  /** Letters are being typed at a cell that cannot take them, so a space is one of them and ticks no row. */
  const isTypingInVain = useRef(false);

  const takeFocus = useEffectEvent((): Element | undefined => {
    const active = (): Element | undefined =>
      root.current?.querySelector(".ag-cell:focus-within, [data-cell-editor]:focus-within")
        ? (document.activeElement ?? undefined)
        : undefined;
    if (!active()) focus.restore();
    return active();
  });
  useEffect(() => {
    if (root.current) typeAhead.attach({ root: root.current, focus: () => takeFocus() });
    return () => typeAhead.attach(undefined);
  }, [typeAhead]);

  function commandFor({ target, nativeEvent }: KeyboardEvent): (() => void) | undefined {
    const place = target instanceof Element && target.matches(".ag-cell") ? placeOf(target) : undefined;
    if (!place) return undefined;
    if (isTypingInVain.current && nativeEvent.key === " ") return () => undefined;
    if (nativeEvent.key !== "Shift") isTypingInVain.current = false;
    return (
      rangeCommand(place, nativeEvent) ??
      cellCommand(
        grid,
        {
          id: place.id,
          field: columns.find(({ name }) => name === place.column)?.field,
          open: () => mayLeave() && router.push(`${pathOf(resource)}/${place.id}`),
          edit: (typed) => (isTypingInVain.current = !begin(place, typed) && !!typed),
          turnPage: (step) => focus.turnPage(place, step),
        },
        nativeEvent,
      )
    );
  }

  function onKeyDownCapture(event: KeyboardEvent): void {
    // A column's menu is elsewhere in the document, but React passes its keys through here.
    if (!(event.target instanceof Node && root.current?.contains(event.target))) return;
    const isKept = typeAhead.keepsKey(event.nativeEvent);
    const command = isKept ? undefined : commandFor(event);
    if (!isKept && !command) return;
    // A dead key goes on to the editor, where the browser joins it with the next one.
    if (event.key !== "Dead") event.preventDefault();
    event.stopPropagation();
    command?.();
  }

  function onPointerDown(event: PointerEvent): void {
    const place = placeOf(event.target);
    const isFocused = event.target instanceof Element && event.target.closest(".ag-cell") === document.activeElement;
    isTypingInVain.current = false;
    isSecondTap.current = event.pointerType === "touch" && isFocused;
    if (!place || !typeAhead.keepsClick(() => focusCell(api, place))) return onPointerDownCapture(event);
    event.preventDefault();
    event.stopPropagation();
  }

  function onClick({ target, detail }: MouseEvent): void {
    const place = target instanceof Element && !target.closest("a, button, input") ? placeOf(target) : undefined;
    if (place && (detail === 2 || isSecondTap.current)) begin(place);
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
    <div
      ref={root}
      className="absolute inset-0 tabular-nums"
      onKeyDownCapture={onKeyDownCapture}
      onPointerDownCapture={onPointerDown}
      onClick={onClick}
      onFocus={focus.onFocus}
      {...mouse}
    >
      <AgGridReact<GridRow>
        modules={modules}
        theme={gridTheme}
        styleNonce={documentNonce}
        columnDefs={columnDefs}
        defaultColDef={defaultColDef}
        rowData={firstRows}
        getRowId={getRowId}
        suppressOverlays={overlays}
        animateRows={false}
        suppressDragLeaveHidesColumns
        ensureDomOrder
        onGridReady={({ api }) => {
          onReady(api);
          api.setGridAriaProperty("label", resource.plural);
        }}
        onColumnMoved={onColumnsDragged}
        onColumnResized={onColumnsDragged}
        onColumnPinned={onColumnsDragged}
      />
      {editing && <CellEditor editing={editing} onEnd={end} />}
    </div>
  );
}
