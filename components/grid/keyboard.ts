import { entryOf } from "@/lib/client/field-values";
import { initialOf, isReference, type Field } from "@/lib/resources/field";
import { canEditInGrid } from "./can-edit";
import type { Grid } from "./grid-context";
import { cellKey } from "./cell-key";
import { isUnsaved } from "./use-cell-edits";

export const SEARCH_BOX_ID = "grid-search";
export const unsavedNoticeId = (key: string): string => `unsaved-${key}`;

/** The keys that AG Grid must leave to an open editor. */
export function editorOwnsKey(field: Field, event: KeyboardEvent): boolean {
  // Enter confirms a word in an input method. Safari ends the composition first, and marks the key by this code.
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  if (event.isComposing || event.keyCode === 229) return true;
  if (isReference(field)) return event.key !== "Escape";
  return field.type === "longText" && event.key === "Enter" && event.shiftKey;
}

interface Focus {
  id: number;
  /** Absent in a column that is no field. */
  field: Field | undefined;
  open: () => void;
}

/** What a key does in a cell that is not being edited, beyond AG Grid's own moving and editing. */
export function cellCommand(grid: Grid, { id, field, open }: Focus, event: KeyboardEvent): (() => void) | undefined {
  const { cells, selection, query, changeQuery } = grid;
  const key = field ? cellKey(id, field) : "";
  const edit = cells.edits.get(key);
  const record = grid.rows.records.get(id);
  const exists = (page: number): boolean => page >= 1 && (page - 1) * query.pageSize < grid.total;
  const turnBy = (step: number): (() => void) | undefined =>
    event.altKey ? () => changeQuery(({ page }) => ({ page: exists(page + step) ? page + step : page })) : undefined;
  switch (event.key) {
    case " ":
      return () => selection.set([id], !selection.has(id));
    case "Enter":
      if (event.ctrlKey || event.metaKey || !field) return open;
      if (field.type === "boolean" && record && canEditInGrid(grid.abilities, field)) {
        return () => cells.save({ record, field, entry: !(edit ? edit.entry : entryOf(record, field)) });
      }
      if (edit?.status !== "clashing") return undefined;
      return () => document.getElementById(unsavedNoticeId(key))?.querySelector("button")?.focus();
    case "Escape":
      return () => (isUnsaved(edit) ? cells.discard(key) : document.getElementById(SEARCH_BOX_ID)?.focus());
    case "Delete":
      if (!record || !canEditInGrid(grid.abilities, field) || initialOf(field) !== null) return undefined;
      return () => cells.save({ record, field, entry: null });
    case "PageDown":
      return turnBy(1);
    case "PageUp":
      return turnBy(-1);
    default:
      return undefined;
  }
}
