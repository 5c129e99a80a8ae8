import type { CellFocusedEvent, GridApi, RowDataUpdatedEvent } from "ag-grid-community";
import { useLayoutEffect, useRef, type RefObject } from "react";
import { useGrid } from "./grid-context";
import { TypeAhead } from "./type-ahead";
import { placeOf } from "./use-range-input";
import { orderOf, type GridRow } from "./use-rows";

const EDITORS = ".ag-cell input:not([type=checkbox]), .ag-popup-editor";

interface SteadyFocus {
  onCellFocused: (event: CellFocusedEvent<GridRow>) => void;
  onRowDataUpdated: (event: RowDataUpdatedEvent<GridRow>) => void;
  /** Whether the key has been kept until the grid is ready for it. */
  keepsKey: (event: KeyboardEvent) => boolean;
}

/**
 * Makes each key reach the record that it was meant for. AG Grid keeps the focus at its position, so when someone
 * else's change moves the rows, the focus is taken to its record. Keys wait for that, and for editors to come and go.
 */
export function useSteadyFocus(apiRef: RefObject<GridApi<GridRow> | null>, search: string): SteadyFocus {
  const { rows, range } = useGrid();
  const focused = useRef<{ id: number; column: string; search: string }>(undefined);
  const typeAhead = useRef<TypeAhead>(null);
  const cancelledEditor = useRef<EventTarget>(null);
  const shownOrder = useRef(rows.latestOrder);
  const latestOrder = useRef(rows.latestOrder);
  useLayoutEffect(() => {
    latestOrder.current = rows.latestOrder;
  });

  function isReadyForKeys(element: Element): boolean {
    const api = apiRef.current;
    if (!api || api.isDestroyed()) return true;
    // AG Grid ends a cancelled edit only in a later task, and until then Enter would save it.
    if (element === cancelledEditor.current) return false;
    if (api.getEditingCells().length > 0) return !element.matches(".ag-cell") && !element.closest("[data-confirming]");
    return shownOrder.current === latestOrder.current && !document.querySelector(EDITORS);
  }

  return {
    keepsKey(event) {
      const isKept = (typeAhead.current ??= new TypeAhead(isReadyForKeys)).keeps(event);
      const isInEditor = event.target instanceof Element && event.target.closest(EDITORS);
      if (!isKept && isInEditor && event.key === "Escape" && !event.isComposing) cancelledEditor.current = event.target;
      return isKept;
    },
    onCellFocused({ api, rowIndex, column }) {
      const id = api.getDisplayedRowAtIndex(rowIndex ?? -1)?.data?.id;
      const name = typeof column === "string" ? column : column?.getColId();
      if (id === undefined || !name) return;
      if (id !== focused.current?.id || name !== focused.current.column) range.clear();
      focused.current = { id, column: name, search };
    },
    onRowDataUpdated({ api }) {
      shownOrder.current = orderOf(api.getGridOption("rowData") ?? []);
      const was = focused.current;
      const position = was?.search === search ? api.getRowNode(String(was.id))?.rowIndex : undefined;
      const isHere = document.activeElement === document.body || placeOf(document.activeElement);
      if (was && isHere && typeof position === "number" && position !== api.getFocusedCell()?.rowIndex)
        api.setFocusedCell(position, was.column);
    },
  };
}
