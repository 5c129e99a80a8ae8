import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { textOf } from "@/lib/client/field-values";
import { useLocale } from "@/lib/client/locale";
import { rich, t } from "@/lib/messages/translate";
import { useGrid } from "../state/grid-context";
import type { ClashQuestion } from "./use-set-field";

/** Shows who changed the field while “Set a field” was open, and to what. */
export function SetClashesDialog({ field, clashing, clashes, onAnswer }: ClashQuestion): ReactNode {
  const { resource } = useGrid();
  const locale = useLocale();
  const count = clashing.ids.length;
  return (
    <Dialog
      title={t("grid.setClashes.title", { label: field.label, counted: resource.counted(count) })}
      onClose={() => onAnswer(undefined)}
    >
      <p className="leading-5 text-muted">{t("grid.setClashes.explanation")}</p>
      <ul
        tabIndex={0}
        aria-label={t("grid.setClashes.theirs")}
        className="min-h-12 divide-y overflow-y-auto leading-5 wrap-anywhere"
      >
        {clashes.map(({ id, name, value, by, at }) => (
          <li key={id} className="py-1.5">
            <p className="line-clamp-3">
              {rich("grid.setClashes.change", {
                name,
                value: textOf(value, field, locale) || t("form.clash.empty"),
                record: (chunks) => <bdi>{chunks}</bdi>,
                b: (chunks) => <bdi className="font-semibold">{chunks}</bdi>,
              })}
            </p>
            <p className="text-xs text-muted">
              {by && at ? `${by}, ${locale.instant(at)}` : t("grid.setClashes.backupRestored")}
            </p>
          </li>
        ))}
        {count > clashes.length && (
          <li className="py-1.5 text-muted">
            {t("grid.setClashes.more", { number: locale.number(count - clashes.length) })}
          </li>
        )}
      </ul>
      <div className="flex flex-wrap justify-end gap-2">
        <Button onClick={() => onAnswer(undefined)}>{t("common.cancel")}</Button>
        <Button variant="danger" onClick={() => onAnswer("overwrite")}>
          {t("grid.setClashes.overwrite")}
        </Button>
        <Button variant="primary" onClick={() => onAnswer("leave out")}>
          {t("grid.setClashes.leaveOut", { count })}
        </Button>
      </div>
    </Dialog>
  );
}
