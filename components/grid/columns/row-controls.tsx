import type { CustomCellRendererProps, CustomHeaderProps } from "ag-grid-react";
import { ArrowUpRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { PageTickBox, togglePage } from "@/components/ui/page-tick-box";
import { t } from "@/lib/messages/translate";
import { pathOf, titleOf } from "@/lib/resources/model/resource";
import { useGrid } from "../state/grid-context";
import type { GridRow } from "../state/use-rows";
import { useHeaderKeys } from "./use-header-keys";

export function RowControls({ data }: CustomCellRendererProps<GridRow>): ReactNode {
  const { resource, rows, selection } = useGrid();
  const record = data && rows.records.get(data.id);
  if (!record) return null;
  const { id } = record;
  const name = titleOf(resource, record);
  return (
    <div className="absolute inset-0 flex items-center">
      <label className="grid h-full w-8 place-items-center pl-1">
        <input
          type="checkbox"
          data-row-checkbox
          tabIndex={-1}
          aria-label={t("grid.selection.selectRow", { name })}
          checked={selection.has(id)}
          onChange={({ target }) => selection.set([id], target.checked)}
        />
      </label>
      <Link
        href={`${pathOf(resource)}/${id}`}
        prefetch={false}
        tabIndex={-1}
        aria-label={t("grid.selection.openRow", { name })}
        title={t("grid.selection.open")}
        className="grid size-6 place-items-center rounded text-muted hover:bg-hover hover:text-accent"
      >
        <ArrowUpRight className="size-4" />
      </Link>
    </div>
  );
}

export function SelectPage({ eGridHeader }: CustomHeaderProps): ReactNode {
  const { rows, selection } = useGrid();
  const ids = rows.gridRows.map(({ id }) => id);
  const toggle = (): void => togglePage(selection, ids);
  useHeaderKeys(eGridHeader, ({ key }) => (key === " " || key === "Enter" ? toggle : undefined));
  return (
    <label className="absolute inset-y-0 left-px grid w-8 place-items-center pl-1">
      <span className="sr-only">{t("grid.selection.selectPage")}</span>
      <PageTickBox ticks={selection} page={ids} tabIndex={-1} />
    </label>
  );
}
