import { useRef, useState } from "react";
import { flushSync } from "react-dom";
import { toast } from "sonner";
import { entryOf } from "@/lib/client/field-values";
import { useLeaveWarning } from "@/lib/client/use-leave-warning";
import { t } from "@/lib/messages/translate";
import { canEditInGrid, cellKey } from "../saving/cells";
import type { TypedEntry } from "../saving/read-cells";
import { isUnsaved } from "../saving/use-cell-edits";
import { useGrid } from "../state/grid-context";
import type { CellPlace } from "../state/use-range";
import type { Editing } from "./cell-editors";
import type { CellFocus, Move } from "./use-cell-focus";

interface EditingState {
  editing: Editing | undefined;
  /** False if the cell cannot be edited. */
  begin: (place: CellPlace, typed?: string) => boolean;
  end: (reading: TypedEntry | undefined, move?: Move | "nowhere") => void;
}

/** Which cell has its editor open. */
export function useEditing(focus: CellFocus): EditingState {
  const { abilities, columns, rows, cells, range } = useGrid();
  const [editing, setEditing] = useState<Editing>();
  // Moving the focus on blurs the editor, which would end the edit a second time.
  const isOpen = useRef(false);
  useLeaveWarning(!!editing);

  return {
    editing,
    begin(place, typed) {
      const column = columns.find(({ name }) => name === place.column);
      const field = column?.field;
      if (!canEditInGrid(abilities, field)) {
        if (column && typed) toast.warning(t("grid.cell.readOnly", { label: column.label }), { id: column.name });
        return false;
      }
      const edit = cells.edits.get(cellKey(place.id, field));
      const record = isUnsaved(edit) ? edit?.record : rows.records.get(place.id);
      if (!record) return false;
      const shown = edit ? { entry: edit.entry, fault: edit.fault } : { entry: entryOf(record, field) };
      isOpen.current = true;
      focus.moveFrom(place);
      flushSync(() => {
        range.clear();
        rows.hold(true);
        setEditing({ place, record, field, shown, typed });
      });
      return true;
    },
    end(reading, move) {
      if (!editing || !isOpen.current) return;
      isOpen.current = false;
      if (reading) cells.save({ record: editing.record, field: editing.field, ...reading });
      if (move !== "nowhere") focus.moveFrom(editing.place, move);
      rows.hold(false);
      setEditing(undefined);
    },
  };
}
