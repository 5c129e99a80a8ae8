import type { CustomCellRendererProps } from "ag-grid-react";
import { clsx } from "clsx";
import { Check, CircleAlert, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { ValueLink } from "@/components/form/value-link";
import { RecordAvatar } from "@/components/ui/avatar";
import { entryOf, textOf } from "@/lib/client/field-values";
import { useLocale } from "@/lib/client/locale";
import { t } from "@/lib/messages/translate";
import type { Column } from "@/lib/resources/model/columns";
import { displayKey } from "@/lib/resources/model/field";
import { memberOf } from "@/lib/resources/model/members";
import { titleOf } from "@/lib/resources/model/resource";
import { unitIn, withUnit } from "@/lib/resources/model/units";
import { canEditInGrid, cellKey } from "../saving/cells";
import { useGrid } from "../state/grid-context";
import type { GridRow } from "../state/use-rows";

const failed = { icon: CircleAlert, label: "grid.cell.notSaved", mark: "text-danger", cell: "bg-danger-soft" } as const;
const LOOKS = {
  saving: { icon: LoaderCircle, label: "grid.cell.saving", mark: "text-muted motion-safe:animate-spin", cell: "" },
  saved: { icon: Check, label: "grid.cell.saved", mark: "text-success", cell: "" },
  clashing: { icon: CircleAlert, label: "grid.cell.clashing", mark: "text-warning", cell: "bg-warning-soft" },
  invalid: failed,
  refused: failed,
} as const;

export function RecordCell({ data, listColumn }: CustomCellRendererProps<GridRow> & { listColumn: Column }): ReactNode {
  const { resource, abilities, rows, cells, range, NameMark } = useGrid();
  const locale = useLocale();
  const record = data && rows.records.get(data.id);
  const { field, name } = listColumn;
  if (!record) return null;
  const isInRange = range.has({ id: record.id, column: name });
  const box =
    "absolute inset-0 flex items-center gap-2 px-2.5 data-in-range:shadow-[inset_0_0_0_100vmax_color-mix(in_srgb,var(--color-accent)_14%,transparent)]";
  if (!field) {
    return (
      <span data-in-range={isInRange || undefined} className={clsx(box, "text-muted")}>
        {locale.instant(name === "createdAt" ? record.createdAt : record.updatedAt)}
      </span>
    );
  }

  const edit = cells.edits.get(cellKey(record.id, field));
  const look = edit && LOOKS[edit.status];
  const entry = edit ? edit.entry : entryOf(record, field);
  const text = memberOf(record, displayKey(field)) !== undefined ? textOf(entry, field, locale) : undefined;
  return (
    <div
      title={edit && "reason" in edit ? edit.reason : undefined}
      data-in-range={isInRange || undefined}
      className={clsx(box, look?.cell)}
    >
      {resource.isPerson && field.name === resource.title[0] && <RecordAvatar resource={resource} record={record} />}
      {field.type === "boolean" && text !== undefined && canEditInGrid(abilities, field) && (
        <input
          type="checkbox"
          tabIndex={-1}
          aria-label={t("grid.cell.checkbox", { name: titleOf(resource, record), label: field.label })}
          checked={entry === true}
          onChange={({ target }) => cells.save({ record, field, entry: target.checked })}
        />
      )}
      <span
        className={clsx(
          "flex-1 truncate",
          resource.title.includes(field.name) && "font-medium",
          field.type === "number" && "text-right",
        )}
      >
        <bdi>{text && typeof entry === "number" ? withUnit(text, unitIn(record, field)) : text}</bdi>
      </span>
      {field.type === "url" && text && <ValueLink field={field} text={text} tabIndex={-1} />}
      {NameMark && field.name === resource.title[0] && <NameMark id={record.id} among={rows.gridRows} />}
      {look && <look.icon role="img" aria-label={t(look.label)} className={clsx("size-3.5 shrink-0", look.mark)} />}
    </div>
  );
}
