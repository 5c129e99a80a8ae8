import { useQueryClient } from "@tanstack/react-query";
import { useRef } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { CalledOff } from "@/lib/client/ask";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import { messageOf, Problem } from "@/lib/resources/problem";

export interface UndoStack {
  /** Runs writes one after another, so that they reach the server in the order they were made. */
  inTurn: (write: () => Promise<void>) => void;
  remember: (changeSetId: number) => void;
  /** Remembers a change set, and says so in a message whose Undo button takes back that very change. */
  announce: (message: string, changeSetId: number) => void;
  undo: () => void;
  redo: () => void;
}

/** The change sets that were made in this grid. Redoing is undoing the undo. */
export function useUndoStack(): UndoStack {
  const queryClient = useQueryClient();
  const announce = useUndoToast();
  const queue = useRef(Promise.resolve());
  const stacks = useRef({ undo: [] as number[], redo: [] as number[] });
  const inTurn: UndoStack["inTurn"] = (write) => void (queue.current = queue.current.then(write));

  async function step(from: "undo" | "redo", to: "undo" | "redo", contested?: number): Promise<void> {
    const id = contested ?? stacks.current[from].pop();
    if (id === undefined) return void toast(`There is nothing to ${from}.`, { id: "undo" });
    try {
      stacks.current[to].push(
        (await api("POST", `change-sets/${id}/undo?skipConflicts=${String(contested !== undefined)}`)).changeSetId,
      );
      await queryClient.invalidateQueries();
      toast(from === "undo" ? "Undone." : "Redone.", { id: "undo" });
    } catch (error) {
      if (error instanceof CalledOff) return void stacks.current[from].push(id);
      const { status, members } = error instanceof Problem ? error : new Problem(0, "");
      // Only what will never work is passed over.
      if (status === 0 || status === 401 || status >= 500) stacks.current[from].push(id);
      const rest = {
        label: `${from === "undo" ? "Undo" : "Redo"} the rest`,
        onClick: () => inTurn(() => step(from, to, id)),
      };
      toast.error(`This was not ${from}ne. ${messageOf(error)}`, {
        duration: 20_000,
        action: members.undoable ? rest : undefined,
      });
    }
  }

  function remember(changeSetId: number): void {
    stacks.current = { undo: [...stacks.current.undo, changeSetId], redo: [] };
  }

  return {
    inTurn,
    remember,
    announce(message, changeSetId) {
      remember(changeSetId);
      announce(message, changeSetId);
    },
    undo: () => inTurn(() => step("undo", "redo")),
    redo: () => inTurn(() => step("redo", "undo")),
  };
}
