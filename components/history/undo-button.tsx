import { useMutation } from "@tanstack/react-query";
import { Undo2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import { Problem } from "@/lib/messages/problem";
import { countOf } from "@/lib/messages/wording";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";

interface Conflicts {
  conflicts: { message: string }[];
  conflictCount: number;
  undoable: number;
}

const RECORDS = { singular: "record", plural: "records" };

/** Where something has changed since, it lists that and asks whether to undo the rest. */
export function UndoButton({ changeSetId, summary }: { changeSetId: number; summary: string }): ReactNode {
  const announce = useUndoToast();
  const [found, setFound] = useState<Conflicts>();
  const { mutate, isPending } = useMutation({
    mutationFn: (skip: boolean) =>
      api<{ undone: number }>("POST", `change-sets/${changeSetId}/undo?skipConflicts=${String(skip)}`),
    onMutate: () => setFound(undefined),
    onSuccess: ({ data, changeSetId: undoId }) => announce(`Undone, for ${countOf(data.undone, RECORDS)}.`, undoId),
    onError(error) {
      if (error instanceof Problem && "conflicts" in error.members) setFound(error.members as unknown as Conflicts);
      else toast.error(`This cannot be undone. ${error.message}`);
    },
  });
  return (
    <>
      <Button
        variant="quiet"
        aria-label={`Undo: ${summary}`}
        aria-disabled={isPending}
        onClick={() => isPending || mutate(false)}
      >
        <Undo2 />
        {isPending ? "Undoing…" : "Undo"}
      </Button>
      {found && (
        <Dialog title="Some of this has changed since" onClose={() => setFound(undefined)}>
          <ul
            tabIndex={0}
            aria-label="Changed since"
            className="max-h-64 overflow-y-auto rounded-md bg-warning-soft px-3 py-2 leading-6 wrap-anywhere"
          >
            {found.conflicts.map(({ message }, at) => (
              <li key={at}>{message}</li>
            ))}
            {found.conflictCount > found.conflicts.length && (
              <li>And {found.conflictCount - found.conflicts.length} more.</li>
            )}
          </ul>
          <p className="text-muted">
            {found.undoable > 0
              ? `If you go on, these stay as they are, and the rest is undone in ${countOf(found.undoable, RECORDS)}.`
              : "Nothing is left to undo."}
          </p>
          <div className="flex justify-end gap-2">
            <Button onClick={() => setFound(undefined)}>Cancel</Button>
            {found.undoable > 0 && (
              <Button variant="primary" onClick={() => mutate(true)}>
                Undo the rest
              </Button>
            )}
          </div>
        </Dialog>
      )}
    </>
  );
}
