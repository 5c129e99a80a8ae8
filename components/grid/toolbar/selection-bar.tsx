import { PencilLine, Trash2, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useDeletion } from "@/components/resource/use-deletion";
import { Button } from "@/components/ui/button";
import { useLocale } from "@/lib/client/locale";
import { countOf } from "@/lib/messages/wording";
import { useGrid } from "../state/grid-context";
import { SetFieldDialog } from "./set-field-dialog";

export function SelectionBar({ onDeleted }: { onDeleted: () => void }): ReactNode {
  const { resource, abilities, total, selection, cells, history } = useGrid();
  const locale = useLocale();
  const { count } = selection;
  const [isSetting, setSetting] = useState(false);
  const deletion = useDeletion(resource, {
    async choose() {
      const { ids } = await selection.resolve();
      if (ids.length === count) return { ids, subject: countOf(count, resource) };
      const rest = ids.length > 0 ? " Press Delete again for those." : "";
      throw new Error(`The list has changed, and the selection now has ${countOf(ids.length, resource)}.${rest}`);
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
          aria-label="Selection"
          className="flex items-center gap-2 rounded-md bg-accent-soft pl-3 fixed right-4 bottom-14 z-10 py-1.5 shadow-floating sm:bottom-24"
        >
          <span className="font-medium whitespace-nowrap">{locale.number(count)} selected</span>
          {count < total && (
            <button type="button" className="link cursor-pointer whitespace-nowrap" onClick={selection.selectAll}>
              Select all {locale.number(total)}
            </button>
          )}
          {abilities.actions.includes("update") && (
            <Button className="ml-1 max-sm:px-2" onClick={() => setSetting(true)}>
              <PencilLine />
              <span className="max-sm:sr-only">Set a field</span>
            </Button>
          )}
          {abilities.actions.includes("delete") && (
            <Button
              variant="danger"
              className="max-sm:px-2"
              aria-disabled={deletion.isPending}
              onClick={deletion.start}
            >
              <Trash2 />
              <span className="max-sm:sr-only">{deletion.isPending ? "Deleting…" : "Delete"}</span>
            </Button>
          )}
          <Button variant="quiet" square aria-label="Clear the selection" onClick={selection.clear}>
            <X />
          </Button>
        </div>
      )}
      {isSetting && <SetFieldDialog onClose={() => setSetting(false)} />}
      {deletion.dialog}
    </>
  );
}
