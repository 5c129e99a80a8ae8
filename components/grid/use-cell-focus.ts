import type { GridApi } from "ag-grid-community";
import { useEffectEvent, useLayoutEffect, useRef, type FocusEvent } from "react";
import { formatListQuery } from "@/lib/resources/list-query";
import { useGrid } from "./grid-context";
import type { CellPlace } from "./use-range";
import { placeOf } from "./use-range-input";
import type { GridRow } from "./use-rows";

export type Move = "down" | "up" | "next" | "previous";

export interface CellFocus {
  onFocus: (event: FocusEvent) => void;
  /** Focuses the cell beside this one, or without a move, this one. Below a page's last row is the next page. */
  moveFrom: (place: CellPlace, move?: Move) => void;
  turnPage: (from: CellPlace, step: number) => void;
  /** Takes the focus back to the cell that had it last. */
  restore: () => void;
}

export function focusCell(api: GridApi<GridRow> | undefined, { id, column }: CellPlace): void {
  const position = api?.isDestroyed() ? undefined : api?.getRowNode(String(id))?.rowIndex;
  if (!api || typeof position !== "number") return;
  api.ensureIndexVisible(position);
  api.ensureColumnVisible(column);
  api.setFocusedCell(position, column);
}

/**
 * Makes each key reach the record that it was meant for. AG Grid keeps the focus at its position, so the rows are handed
 * to it here, and the focus follows its record before another key can come.
 */
export function useCellFocus(api: GridApi<GridRow> | undefined): CellFocus {
  const { rows, range, query, changeQuery, total, typeAhead } = useGrid();
  const search = formatListQuery(query).toString();
  const focused = useRef<CellPlace & { search: string }>(undefined);
  const turning = useRef<{ from: string; position: number; column: string; done: () => void }>(undefined);
  const isFollowing = useRef(false);

  const showRows = useEffectEvent((grid: GridApi<GridRow>) => {
    const [was, turn] = [focused.current, turning.current];
    const hadFocus = document.activeElement === document.body || placeOf(document.activeElement);
    isFollowing.current = true;
    grid.setGridOption("rowData", rows.gridRows);
    const position = was?.search === search ? grid.getRowNode(String(was.id))?.rowIndex : undefined;
    if (was && hadFocus && typeof position === "number" && position !== grid.getFocusedCell()?.rowIndex)
      focusCell(grid, was);
    isFollowing.current = false;
    if (!turn || turn.from === search) return;
    turning.current = undefined;
    const row = rows.gridRows[turn.position] ?? rows.gridRows.at(-1);
    if (row) focusCell(grid, { id: row.id, column: turn.column });
    turn.done();
  });
  useLayoutEffect(() => {
    if (api && !api.isDestroyed()) showRows(api);
  }, [api, rows.gridRows]);

  function turnTo(page: number, position: number, column: string): void {
    if (page < 1 || (page - 1) * query.pageSize >= total) return;
    typeAhead.holdUntil(new Promise<void>((done) => (turning.current = { from: search, position, column, done })));
    changeQuery({ page });
  }

  const rowOf = ({ id }: CellPlace): number => rows.gridRows.findIndex((row) => row.id === id);
  return {
    onFocus({ target }) {
      const place = placeOf(target);
      if (!place || isFollowing.current) return;
      if (place.id !== focused.current?.id || place.column !== focused.current.column) range.clear();
      focused.current = { ...place, search };
    },
    moveFrom(place, move) {
      const width = range.shown.length;
      const step = move ? { down: width, up: -width, next: 1, previous: -1 }[move] : 0;
      const to = rowOf(place) * width + range.shown.findIndex(({ name }) => name === place.column) + step;
      const [row, column = place.column] = [rows.gridRows[Math.floor(to / width)], range.shown[to % width]?.name];
      focusCell(api, row ? { id: row.id, column } : place);
      if (!row && step > 0) turnTo(query.page + 1, 0, column);
    },
    turnPage: (from, step) => turnTo(query.page + step, rowOf(from), from.column),
    restore: () => focused.current && focusCell(api, focused.current),
  };
}
