import { useQueryClient } from "@tanstack/react-query";
import { useRef } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { messageOf } from "@/lib/resources/problem";

export interface UndoStack {
  /** Runs writes one after another, so that they reach the server in the order they were made. */
  inTurn: (write: () => Promise<void>) => void;
  remember: (changeSetId: number) => void;
  undo: () => void;
  redo: () => void;
}

/** The change sets that were made in this grid. Redoing is undoing the undo. */
export function useUndoStack(): UndoStack {
  const queryClient = useQueryClient();
  const queue = useRef(Promise.resolve());
  const stacks = useRef({ undo: [] as number[], redo: [] as number[] });
  const inTurn: UndoStack["inTurn"] = (write) => void (queue.current = queue.current.then(write));

  async function step(from: "undo" | "redo", to: "undo" | "redo"): Promise<void> {
    const id = stacks.current[from].pop();
    if (id === undefined) return void toast(`There is nothing to ${from}.`, { id: "undo" });
    try {
      stacks.current[to].push((await api("POST", `change-sets/${id}/undo`)).changeSetId);
      await queryClient.invalidateQueries();
      toast(from === "undo" ? "Undone." : "Redone.", { id: "undo" });
    } catch (error) {
      toast.error(`This cannot be ${from}ne. ${messageOf(error)}`, { id: "undo", duration: 10_000 });
    }
  }

  return {
    inTurn,
    remember(changeSetId) {
      stacks.current = { undo: [...stacks.current.undo, changeSetId], redo: [] };
    },
    undo: () => inTurn(() => step("undo", "redo")),
    redo: () => inTurn(() => step("redo", "undo")),
  };
}
