import { characterOf } from "@/components/form/typed-character";
import { entryOf } from "@/lib/client/field-values";
import { initialOf, type Field } from "@/lib/resources/model/field";
import { canEditInGrid, cellKey } from "../saving/cells";
import { isUnsaved } from "../saving/use-cell-edits";
import type { Grid } from "../state/grid-context";

export const SEARCH_BOX_ID = "grid-search";
export const unsavedNoticeId = (key: string): string => `unsaved-${key}`;

interface Focus {
  id: number;
  /** Absent in a column that is no field. */
  field: Field | undefined;
  open: () => void;
  /** Opens the cell's editor, with what was typed or else with the cell's value. */
  edit: (typed?: string) => void;
  turnPage: (step: number) => void;
}

/** What a key does in a cell that is not being edited, beyond AG Grid's own moving. */
export function cellCommand(grid: Grid, focus: Focus, event: KeyboardEvent): (() => void) | undefined {
  const { cells, selection } = grid;
  const { id, field } = focus;
  const key = field ? cellKey(id, field) : "";
  const edit = cells.edits.get(key);
  const record = grid.rows.records.get(id);
  const turnBy = (step: number): (() => void) | undefined => (event.altKey ? () => focus.turnPage(step) : undefined);
  switch (event.key) {
    case " ":
      return () => selection.set([id], !selection.has(id));
    case "Enter":
      if (event.ctrlKey || event.metaKey || !field) return focus.open;
      if (edit?.status === "clashing")
        return () => document.getElementById(unsavedNoticeId(key))?.querySelector("button")?.focus();
      if (field.type === "boolean" && record && canEditInGrid(grid.abilities, field)) {
        return () => cells.save({ record, field, entry: (edit ? edit.entry : entryOf(record, field)) !== true });
      }
      return () => focus.edit();
    case "F2":
      return () => focus.edit();
    case "Backspace":
      return () => focus.edit("");
    case "Escape":
      return () => (isUnsaved(edit) ? cells.discard(key) : document.getElementById(SEARCH_BOX_ID)?.focus());
    case "Delete":
      if (!record || !canEditInGrid(grid.abilities, field) || initialOf(field) !== null) return undefined;
      return () => cells.save({ record, field, entry: null });
    case "PageDown":
      return turnBy(1);
    case "PageUp":
      return turnBy(-1);
    default: {
      const typed = characterOf(event);
      // Alt with a letter of the keyboard is a shortcut. On a Mac it gives another character, and types that.
      const isShortcut = event.altKey && !event.ctrlKey && /^[a-z\d]$/i.test(event.key);
      return typed === undefined || isShortcut ? undefined : () => focus.edit(typed);
    }
  }
}
