import { useMemo, useState } from "react";
import type { ColumnLayout } from "@/lib/resources/lists/column-layout";
import type { Column } from "@/lib/resources/model/columns";
import type { GridRow } from "./use-rows";

/** By record and column, not by position, so that it stays on its cells when rows move. */
export interface CellPlace {
  id: number;
  column: string;
}

export interface Block {
  ids: number[];
  columns: Column[];
}

export interface Range {
  /** The columns from left to right. */
  shown: Column[];
  /** The focused corner, and the one that moves. Undefined while a single cell is selected. */
  corners: { anchor: CellPlace; head: CellPlace } | undefined;
  has: (place: CellPlace) => boolean;
  /** The range, or else just this cell. */
  blockAt: (focused: CellPlace) => Block;
  select: (anchor: CellPlace, head: CellPlace) => void;
  /** Moves the far corner by rows and columns, and gives where it lands. */
  extend: (focused: CellPlace, down: number, right: number) => CellPlace;
  clear: () => void;
}

function between<Item>(items: readonly Item[], one: number, other: number): Item[] {
  return Math.min(one, other) < 0 ? [] : items.slice(Math.min(one, other), Math.max(one, other) + 1);
}

const stepped = <Item>(items: readonly Item[], from: number, by: number): Item | undefined =>
  items[Math.max(0, Math.min(items.length - 1, from + by))];

export function useRange(rows: readonly GridRow[], columns: readonly Column[], placements: ColumnLayout): Range {
  const [chosen, setChosen] = useState<{ anchor: CellPlace; head: CellPlace; ids: number[] }>();
  const shown = useMemo(
    () =>
      placements
        .toSorted((a, b) => Number(b.pinned) - Number(a.pinned))
        .flatMap(({ name, hidden }) => columns.filter((column) => !hidden && column.name === name)),
    [columns, placements],
  );
  const rowOf = ({ id }: CellPlace): number => rows.findIndex((row) => row.id === id);
  const columnOf = ({ column }: CellPlace): number => shown.findIndex(({ name }) => name === column);
  const spanning = (anchor: CellPlace, head: CellPlace): Block => ({
    ids: between(rows, rowOf(anchor), rowOf(head)).map(({ id }) => id),
    columns: between(shown, columnOf(anchor), columnOf(head)),
  });
  // The records are those that were in the range when it was chosen, wherever others' changes have moved them.
  const block = chosen && {
    ...spanning(chosen.anchor, chosen.head),
    ids: rows.flatMap(({ id }) => (chosen.ids.includes(id) ? id : [])),
  };
  const select: Range["select"] = (anchor, head) => setChosen({ anchor, head, ids: spanning(anchor, head).ids });
  const corners = block && block.ids.length * block.columns.length > 1 ? chosen : undefined;
  return {
    shown,
    corners,
    has: ({ id, column }) =>
      !!corners && !!block?.ids.includes(id) && block.columns.some(({ name }) => name === column),
    blockAt: (focused) => (corners && block ? block : spanning(focused, focused)),
    select,
    extend(focused, down, right) {
      const { anchor, head: from } = corners ?? { anchor: focused, head: focused };
      const head = {
        id: stepped(rows, rowOf(from), down)?.id ?? from.id,
        column: stepped(shown, columnOf(from), right)?.name ?? from.column,
      };
      select(anchor, head);
      return head;
    },
    clear: () => setChosen(undefined),
  };
}
