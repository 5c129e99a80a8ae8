import type { ColDef } from "ag-grid-community";
import type { ColumnLayout } from "@/lib/resources/lists/column-layout";
import type { Column } from "@/lib/resources/model/columns";
import type { GridRow } from "../state/use-rows";
import { ColumnHeader } from "./column-header";
import { RecordCell } from "./record-cell";
import { RowControls, SelectPage } from "./row-controls";

const controls: ColDef<GridRow> = {
  colId: "controls",
  width: 62,
  pinned: "left",
  lockPosition: "left",
  lockPinned: true,
  resizable: false,
  cellRenderer: RowControls,
  headerComponent: SelectPage,
};

export function columnDefinitions(
  columns: readonly Column[],
  layout: ColumnLayout,
  showsPins: boolean,
): ColDef<GridRow>[] {
  const placed = layout.flatMap(({ name, width, hidden, pinned }): ColDef<GridRow>[] => {
    const column = columns.find((candidate) => candidate.name === name);
    if (!column) return [];
    return [
      {
        colId: name,
        headerName: column.label,
        width,
        minWidth: 70,
        maxWidth: 2_000,
        hide: hidden,
        pinned: pinned && showsPins ? "left" : null,
        cellRenderer: RecordCell,
        cellRendererParams: { listColumn: column },
        headerComponent: ColumnHeader,
        headerComponentParams: { listColumn: column },
      },
    ];
  });
  return [controls, ...placed];
}
