import { useMutation } from "@tanstack/react-query";
import { Undo2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import { Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";

interface Conflicts {
  conflicts: { message: string }[];
  conflictCount: number;
  undoable: number;
}

/** Where something has changed since, it lists that and asks whether to undo the rest. */
export function UndoButton({ changeSetId, summary }: { changeSetId: number; summary: string }): ReactNode {
  const announce = useUndoToast();
  const [found, setFound] = useState<Conflicts>();
  const { mutate, isPending } = useMutation({
    mutationFn: (skip: boolean) =>
      api<{ undone: number }>("POST", `change-sets/${changeSetId}/undo?skipConflicts=${String(skip)}`),
    onMutate: () => setFound(undefined),
    onSuccess: ({ data, changeSetId: undoId }) => announce(t("history-page.undo.done", { count: data.undone }), undoId),
    onError(error) {
      if (error instanceof Problem && "conflicts" in error.members) setFound(error.members as unknown as Conflicts);
      else toast.error(t("history-page.undo.failed", { reason: error.message }));
    },
  });
  return (
    <>
      <Button
        variant="quiet"
        aria-label={t("history-page.undo.label", { summary })}
        aria-disabled={isPending}
        onClick={() => isPending || mutate(false)}
      >
        <Undo2 />
        {isPending ? t("client.undo.pending") : t("common.undo")}
      </Button>
      {found && (
        <Dialog title={t("history-page.undo.hasConflicts")} onClose={() => setFound(undefined)}>
          <ul
            tabIndex={0}
            aria-label={t("history-page.undo.conflicts")}
            className="max-h-64 overflow-y-auto rounded-md bg-warning-soft px-3 py-2 leading-6 wrap-anywhere"
          >
            {found.conflicts.map(({ message }, at) => (
              <li key={at}>{message}</li>
            ))}
            {found.conflictCount > found.conflicts.length && (
              <li>{t("history-page.undo.moreConflicts", { count: found.conflictCount - found.conflicts.length })}</li>
            )}
          </ul>
          <p className="text-muted">
            {found.undoable > 0
              ? t("history-page.undo.ifYouGoOn", { count: found.undoable })
              : t("history-page.undo.nothingLeft")}
          </p>
          <div className="flex justify-end gap-2">
            <Button onClick={() => setFound(undefined)}>{t("common.cancel")}</Button>
            {found.undoable > 0 && (
              <Button variant="primary" onClick={() => mutate(true)}>
                {t("client.undo.theRest")}
              </Button>
            )}
          </div>
        </Dialog>
      )}
    </>
  );
}
