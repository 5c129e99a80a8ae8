import { useQueryClient, type QueryClient } from "@tanstack/react-query";
import { toast } from "sonner";
import { messageOf, Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { api } from "./api";
import { CalledOff } from "./ask";

const OFFERED_MS = 15_000;

interface Undoing {
  verb?: "undo" | "redo";
  skipConflicts?: boolean;
  /** Offered where only some of the records have changed since. */
  undoTheRest: () => void;
}

/** Each change has a message of its own, since one that is reused keeps its earlier button. */
export function offerUndo(message: string, change: number | string, onClick: () => void): void {
  toast(message, { id: `change-${change}`, duration: OFFERED_MS, action: { label: t("common.undo"), onClick } });
}

export const withdrawUndo = (changeSetId: number): void => void toast.dismiss(`change-${changeSetId}`);

/** Says how it went, and gives the undo's own change set, or else whether it is worth trying again later. */
export async function undoChangeSet(
  queryClient: QueryClient,
  id: number,
  { verb = "undo", skipConflicts = false, undoTheRest }: Undoing,
): Promise<number | "later" | "never"> {
  const progress = toast.loading(t(`client.${verb}.pending`), { id: "undoing" });
  try {
    const { changeSetId } = await api("POST", `change-sets/${id}/undo?skipConflicts=${String(skipConflicts)}`);
    await queryClient.invalidateQueries();
    toast.success(t(`client.${verb}.done`), { id: progress });
    return changeSetId;
  } catch (error) {
    toast.dismiss(progress);
    if (error instanceof CalledOff) return "later";
    const { status = 0, members = {} } = error instanceof Problem ? error : {};
    toast.error(t(`client.${verb}.failed`, { reason: messageOf(error) }), {
      duration: OFFERED_MS,
      action: members.undoable ? { label: t(`client.${verb}.theRest`), onClick: undoTheRest } : undefined,
    });
    return [0, 401, 429].includes(status) || status >= 500 ? "later" : "never";
  }
}

/** Gives a function that announces a finished write, with a button to undo it, and has the lists read again. */
export function useUndoToast(): (message: string, changeSetId: number) => void {
  const queryClient = useQueryClient();
  function undo(id: number, skipConflicts = false): void {
    void undoChangeSet(queryClient, id, { skipConflicts, undoTheRest: () => undo(id, true) });
  }
  return (message, changeSetId) => {
    void queryClient.invalidateQueries();
    offerUndo(message, changeSetId, () => undo(changeSetId));
  };
}
