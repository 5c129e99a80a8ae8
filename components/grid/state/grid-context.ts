import { createContext, use, type ComponentType } from "react";
import type { GridQuery } from "@/lib/resources/lists/grid-query";
import { columnsOf, type Column } from "@/lib/resources/model/columns";
import { displayKey } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import type { TypeAhead } from "../saving/type-ahead";
import type { CellEdits } from "../saving/use-cell-edits";
import type { UndoStack } from "../saving/use-undo-stack";
import type { Layout } from "./use-column-layout";
import type { ChangeQuery } from "./use-grid-query";
import type { Range } from "./use-range";
import type { Rows } from "./use-rows";
import type { Selection } from "./use-selection";

/** What the cells, headers and bars of one grid share. */
export interface Grid {
  resource: Resource;
  abilities: Abilities;
  columns: readonly Column[];
  query: GridQuery;
  changeQuery: ChangeQuery;
  total: number;
  nextCursor: string | null;
  range: Range;
  history: UndoStack;
  typeAhead: TypeAhead;
  rows: Rows;
  cells: CellEdits;
  selection: Selection;
  layout: Layout;
  openColumnChooser: () => void;
  /** Stands beside each record's name. */
  NameMark?: ComponentType<{ id: number; among: readonly { id: number }[] }> | undefined;
}

export const GridContext = createContext<Grid | undefined>(undefined);

export function useGrid(): Grid {
  const grid = use(GridContext);
  if (!grid) throw new Error("This belongs inside a GridContext.");
  return grid;
}

/** The fields that the user may see, with references by name, and the times of creation and change. */
export function gridColumns(resource: Resource, abilities: Abilities): Column[] {
  return columnsOf(resource).filter(({ name, kind, field }) =>
    field
      ? name === displayKey(field) && kind !== "structure" && abilities.fields.read.includes(field.name)
      : kind === "instant",
  );
}
