import { useQueryClient } from "@tanstack/react-query";
import type { GridApi } from "ag-grid-community";
import { useEffectEvent, useLayoutEffect, useRef, type FocusEvent } from "react";
import { api as callApi } from "@/lib/client/api";
import { formatListQuery } from "@/lib/resources/lists/list-query";
import type { RecordPage } from "@/lib/resources/model/resource";
import { placeOf } from "../ranges/use-range-input";
import { useGrid } from "../state/grid-context";
import type { CellPlace } from "../state/use-range";
import type { GridRow } from "../state/use-rows";

export type Move = "down" | "up" | "next" | "previous";

export interface CellFocus {
  onFocus: (event: FocusEvent) => void;
  /** Focuses the cell beside this one, or without a move, this one. Below a page's last row is the next page. */
  moveFrom: (place: CellPlace, move?: Move) => void;
  turnPage: (from: CellPlace, step: number) => void;
  /** Takes the focus back to the cell that had it last. */
  restore: () => void;
}

/** False if the record is not on the page. */
export function focusCell(api: GridApi<GridRow> | undefined, { id, column }: CellPlace): boolean {
  const position = api?.isDestroyed() ? undefined : api?.getRowNode(String(id))?.rowIndex;
  if (!api || typeof position !== "number") return false;
  api.ensureIndexVisible(position);
  api.ensureColumnVisible(column);
  api.setFocusedCell(position, column);
  return true;
}

/**
 * Makes each key reach the record that it was meant for. AG Grid keeps the focus at its position, so the rows are handed
 * to it here, and the focus follows its record before another key can come.
 */
export function useCellFocus(api: GridApi<GridRow> | undefined): CellFocus {
  const { resource, rows, range, query, changeQuery, total, nextCursor, history, typeAhead } = useGrid();
  const queryClient = useQueryClient();
  const search = formatListQuery(query).toString();
  const focused = useRef<CellPlace & { search: string }>(undefined);
  const turning = useRef<{ from: string; arrive: (rows: GridRow[]) => void }>(undefined);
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
    turn.arrive(rows.gridRows);
  });
  useLayoutEffect(() => {
    if (api && !api.isDestroyed()) showRows(api);
  }, [api, rows.gridRows]);

  /** Gives the page's rows once they are shown. */
  function turnTo(page: number): Promise<GridRow[]> {
    changeQuery({ page });
    return new Promise((arrive) => (turning.current = { from: search, arrive }));
  }

  /** The record that followed this page when it was read. The edits since may have taken rows out of it, so it need not start the next. */
  async function goToFollowing(after: string, column: string): Promise<void> {
    await history.withMutex(() => Promise.resolve());
    const read = async (more: { page: number; after?: string }): Promise<GridRow[]> =>
      (await callApi<RecordPage>("GET", `${resource.name}?${formatListQuery({ ...query, ...more }).toString()}`)).data
        .items;
    const [following, now] = await Promise.all([read({ page: 1, after }), read({ page: query.page })]);
    const id = following.find((row) => !rows.records.has(row.id))?.id;
    if (id === undefined) return;
    if (now.some((row) => row.id === id)) await queryClient.invalidateQueries({ queryKey: ["list", resource.name] });
    else await turnTo(query.page + 1);
    await new Promise((drawn) => setTimeout(drawn));
    if (!focusCell(api, { id, column })) typeAhead.drop();
  }

  async function turnPage(from: CellPlace, step: number): Promise<void> {
    const page = query.page + step;
    if (page < 1 || (page - 1) * query.pageSize >= total) return;
    const arrived = await turnTo(page);
    const row = arrived[rowOf(from)] ?? arrived.at(-1);
    if (row) focusCell(api, { id: row.id, column: from.column });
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
      if (!row && step > 0 && nextCursor)
        typeAhead.holdUntil(goToFollowing(nextCursor, column).catch(() => typeAhead.drop()));
    },
    turnPage: (from, step) => typeAhead.holdUntil(turnPage(from, step)),
    restore: () => focused.current && focusCell(api, focused.current),
  };
}
