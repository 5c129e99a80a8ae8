import type { ColDef } from "ag-grid-community";
import type { ColumnLayout } from "@/lib/resources/column-layout";
import type { Column } from "@/lib/resources/columns";
import type { Field } from "@/lib/resources/field";
import type { Abilities } from "@/lib/resources/views";
import { canEditInGrid } from "./can-edit";
import { ChoiceEditor, LongTextEditor, ReferenceEditor, TextEditor } from "./cell-editors";
import { ColumnHeader } from "./column-header";
import { editorOwnsKey } from "./keyboard";
import { RecordCell } from "./record-cell";
import { RowControls, SelectPage } from "./row-controls";
import type { GridRow } from "./use-rows";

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

const POPUPS: Partial<Record<Field["type"], unknown>> = {
  reference: ReferenceEditor,
  longText: LongTextEditor,
  choice: ChoiceEditor,
};

function editing({ field }: Column, abilities: Abilities): ColDef<GridRow> {
  if (!canEditInGrid(abilities, field) || field.type === "boolean") return {};
  const popup = POPUPS[field.type];
  return {
    editable: true,
    cellEditor: popup ?? TextEditor,
    cellEditorPopup: popup !== undefined,
    cellEditorParams: { field },
    suppressKeyboardEvent: ({ editing, event }) => editing && editorOwnsKey(field, event),
  };
}

export function columnDefinitions(
  columns: readonly Column[],
  layout: ColumnLayout,
  abilities: Abilities,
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
        ...editing(column, abilities),
      },
    ];
  });
  return [controls, ...placed];
}
