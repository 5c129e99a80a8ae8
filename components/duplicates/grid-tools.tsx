"use client";

import { Copy, Merge } from "lucide-react";
import { useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { toast } from "sonner";
import type { Both } from "@/lib/contracts/duplicates";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { nounsOf, pathOf } from "@/lib/resources/model/resource";
import { useGrid } from "../grid/state/grid-context";
import { Button } from "../ui/button";
import { MenuLink } from "../ui/menu";
import { mayMerge, MergeDialog } from "./merge-dialog";

export function DuplicatesLink(): ReactNode {
  return (
    <MenuLink icon={Copy} href={`${pathOf(useGrid().resource)}/duplicates`}>
      {t("duplicates.title")}
    </MenuLink>
  );
}

export function MergeSelected({ onDone }: { onDone: () => void }): ReactNode {
  const { resource, abilities, selection, cells, history } = useGrid();
  const [ids, setIds] = useState<Both<number>>();

  async function start(): Promise<void> {
    const [first, second, third] = (await selection.resolve()).ids.toSorted((a, b) => a - b);
    if (first && second && !third) setIds([first, second]);
    else toast.error(t("duplicates.merge.selectionChanged", nounsOf(resource)));
  }

  function onMerged(message: string, changeSetId: number, goneId: number): void {
    // While it is open, the dialog takes the focus back.
    flushSync(() => setIds(undefined));
    history.announce(message, changeSetId);
    for (const [key, { record }] of cells.edits) if (record.id === goneId) cells.discard(key);
    selection.clear();
    onDone();
  }

  return (
    <>
      {selection.count === 2 && mayMerge(abilities) && (
        <Button
          className="max-sm:px-2"
          onClick={() => void start().catch((error: unknown) => toast.error(messageOf(error)))}
        >
          <Merge />
          <span className="max-sm:sr-only">{t("duplicates.merge.start")}</span>
        </Button>
      )}
      {ids && <MergeDialog {...{ resource, ids, onMerged }} onClose={() => setIds(undefined)} />}
    </>
  );
}
