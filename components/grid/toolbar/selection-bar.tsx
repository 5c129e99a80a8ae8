import { PencilLine, Trash2, X } from "lucide-react";
import { useState, type ComponentType, type ReactNode } from "react";
import { useDeletion } from "@/components/resource/use-deletion";
import { Button } from "@/components/ui/button";
import { useLocale } from "@/lib/client/locale";
import { t } from "@/lib/messages/translate";
import { useGrid } from "../state/grid-context";
import { SetFieldDialog } from "./set-field-dialog";

interface Props {
  Tool: ComponentType<{ onDone: () => void }> | undefined;
  onDeleted: () => void;
}

export function SelectionBar({ Tool, onDeleted }: Props): ReactNode {
  const { resource, abilities, total, selection, cells, history } = useGrid();
  const locale = useLocale();
  const { count } = selection;
  const [isSetting, setSetting] = useState(false);
  const deletion = useDeletion(resource, {
    async choose() {
      const { ids } = await selection.resolve();
      if (ids.length === count) return { ids, subject: resource.counted(count) };
      throw new Error(t("grid.selection.changed", { count: ids.length, counted: resource.counted(ids.length) }));
    },
    onGone: selection.forget,
    onDeleted(message, changeSetId, ids) {
      history.announce(message, changeSetId);
      const deleted = new Set(ids);
      for (const [key, { record }] of cells.edits) if (deleted.has(record.id)) cells.discard(key);
      selection.clear();
      onDeleted();
    },
  });

  // The dialogs outlast the bar, which goes when others' changes leave nothing selected.
  return (
    <>
      {count > 0 && (
        <div
          role="group"
          aria-label={t("grid.selection.title")}
          className="flex items-center gap-2 rounded-md bg-accent-soft pl-3 fixed right-4 bottom-14 z-10 py-1.5 shadow-floating sm:bottom-24"
        >
          <span className="font-medium whitespace-nowrap">
            {t("grid.selection.count", { count, number: locale.number(count) })}
          </span>
          {count < total && (
            <button type="button" className="link cursor-pointer whitespace-nowrap" onClick={selection.selectAll}>
              {t("grid.selection.selectAll", { number: locale.number(total) })}
            </button>
          )}
          {abilities.actions.includes("update") && (
            <Button className="ml-1 max-sm:px-2" onClick={() => setSetting(true)}>
              <PencilLine />
              <span className="max-sm:sr-only">{t("grid.selection.setField")}</span>
            </Button>
          )}
          {Tool && <Tool onDone={onDeleted} />}
          {abilities.actions.includes("delete") && (
            <Button
              variant="danger"
              className="max-sm:px-2"
              aria-disabled={deletion.isPending}
              onClick={deletion.start}
            >
              <Trash2 />
              <span className="max-sm:sr-only">
                {deletion.isPending ? t("grid.selection.deleting") : t("common.delete")}
              </span>
            </Button>
          )}
          <Button variant="quiet" square aria-label={t("grid.selection.clear")} onClick={selection.clear}>
            <X />
          </Button>
        </div>
      )}
      {isSetting && <SetFieldDialog onClose={() => setSetting(false)} />}
      {deletion.dialog}
    </>
  );
}
