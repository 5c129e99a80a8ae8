import type { GridApi } from "ag-grid-community";
import { useMemo, useRef, useState } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { useIsWide } from "@/lib/client/use-is-wide";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import type { ColumnLayout } from "@/lib/resources/lists/column-layout";
import type { Column } from "@/lib/resources/model/columns";
import type { Resource } from "@/lib/resources/model/resource";

type Placement = ColumnLayout[number];

export interface Layout {
  placements: ColumnLayout;
  /** In a narrow window, pinned columns would leave the others no room. */
  showsPins: boolean;
  change: (name: string, change: Partial<Placement>) => void;
  /** Takes over what the user has dragged in the grid. */
  readFrom: (grid: GridApi) => void;
  replace: (layout: ColumnLayout) => void;
}

/** Newer than what a page that the browser's Back restores was given. */
const changedHere = new Map<string, ColumnLayout>();

/** A person's name stays in sight while the other columns scroll. */
function declared({ isPerson, title }: Resource, { name, kind, field }: Column): Placement {
  return {
    name,
    width: field?.width ?? (kind === "date" || kind === "number" ? 130 : 190),
    hidden: !field,
    pinned: !!isPerson && title.includes(name),
  };
}

/** The saved layout, without the columns that have gone and with those that are new. It always shows one. */
export function complete(resource: Resource, saved: ColumnLayout, columns: readonly Column[]): ColumnLayout {
  const kept = saved.filter(({ name }) => columns.some((column) => column.name === name));
  const all = [
    ...kept,
    ...columns
      .filter(({ name }) => !kept.some((other) => other.name === name))
      .map((column) => declared(resource, column)),
  ];
  if (all.some(({ hidden }) => !hidden)) return all;
  return all.map((placement) => ({ ...placement, hidden: !resource.title.includes(placement.name) }));
}

/** The order, width, pinning and visibility of the columns, kept with the user's account. */
export function useColumnLayout(resource: Resource, columns: readonly Column[], saved: ColumnLayout): Layout {
  const [chosen, setChosen] = useState(changedHere.get(resource.name) ?? saved);
  const placements = useMemo(() => complete(resource, chosen, columns), [resource, chosen, columns]);
  const showsPins = useIsWide();
  const queue = useRef<Promise<unknown>>(Promise.resolve());

  function keep(layout: ColumnLayout): void {
    const next = complete(resource, layout, columns);
    if (JSON.stringify(next) === JSON.stringify(placements)) return;
    setChosen(next);
    changedHere.set(resource.name, next);
    queue.current = queue.current
      .then(() => api("PUT", `me/columns/${resource.name}`, { body: layout }))
      .catch((error: unknown) =>
        toast.error(t("grid.columns.notSaved", { reason: messageOf(error) }), { id: "columns" }),
      );
  }

  return {
    placements,
    showsPins,
    change: (name, change) => keep(placements.map((other) => (other.name === name ? { ...other, ...change } : other))),
    readFrom(grid) {
      const state = grid.getColumnState().filter(({ colId }) => columns.some(({ name }) => name === colId));
      keep(
        state.map((s) => ({
          name: s.colId,
          width: Math.round(s.width ?? 0),
          hidden: !!s.hide,
          pinned: showsPins ? !!s.pinned : placements.some(({ name, pinned }) => pinned && name === s.colId),
        })),
      );
    },
    replace: keep,
  };
}
