import { useQueryClient } from "@tanstack/react-query";
import { useRef } from "react";
import { toast } from "sonner";
import { offerUndo, undoChangeSet, withdrawUndo } from "@/lib/client/use-undo-toast";
import { t } from "@/lib/messages/translate";
import type { TypeAhead } from "./type-ahead";

export interface UndoStack {
  /** Runs writes one after another, so that they reach the server in the order they were made. */
  withMutex: (write: () => Promise<void>) => Promise<void>;
  remember: (changeSetId: number) => void;
  /** Remembers a change set, and says so in a message whose Undo button takes back that very change. */
  offer: (message: string, changeSetId: number) => void;
  /** Offers it, and has the list read again. */
  announce: (message: string, changeSetId: number) => void;
  undo: () => void;
  redo: () => void;
}

type Direction = "undo" | "redo";

/** The change sets that were made in this grid. Redoing is undoing the undo. */
export function useUndoStack(typeAhead: TypeAhead): UndoStack {
  const queryClient = useQueryClient();
  const queue = useRef(Promise.resolve());
  const stacks = useRef({ undo: [] as number[], redo: [] as number[] });
  function withMutex(write: () => Promise<void>): Promise<void> {
    const done = queue.current.then(write);
    queue.current = done.catch(reportError);
    return done;
  }

  /** Takes back the latest change, or the one given. What is typed meanwhile is meant for the cells as they will be. */
  function step(from: Direction, given?: number, skipConflicts = false): void {
    const done = withMutex(async () => {
      const id = given ?? stacks.current[from].at(-1);
      if (id === undefined) return void toast(t(`client.${from}.nothing`), { id: "nothing-to-undo" });
      withdrawUndo(id);
      const outcome = await undoChangeSet(queryClient, id, {
        verb: from,
        skipConflicts,
        undoTheRest: () => step(from, id, true),
      });
      if (outcome === "later") return;
      stacks.current[from] = stacks.current[from].filter((other) => other !== id);
      if (outcome !== "never") stacks.current[from === "undo" ? "redo" : "undo"].push(outcome);
    });
    typeAhead.holdUntil(done);
  }

  function remember(changeSetId: number): void {
    stacks.current = { undo: [...stacks.current.undo, changeSetId], redo: [] };
  }

  function offer(message: string, changeSetId: number): void {
    remember(changeSetId);
    offerUndo(message, changeSetId, () => {
      typeAhead.focus();
      step("undo", changeSetId);
    });
  }

  return {
    withMutex,
    remember,
    offer,
    announce(message, changeSetId) {
      void queryClient.invalidateQueries();
      offer(message, changeSetId);
    },
    undo: () => step("undo"),
    redo: () => step("redo"),
  };
}
