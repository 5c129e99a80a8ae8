import { useMutation } from "@tanstack/react-query";
import { PencilLine, Trash2, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { CalledOff } from "@/lib/client/ask";
import { useLocale } from "@/lib/client/locale";
import type { Values } from "@/lib/resources/field";
import type { GridQuery } from "@/lib/resources/grid-query";
import { Problem } from "@/lib/resources/problem";
import { countOf } from "@/lib/resources/wording";
import { Button } from "../ui/button";
import { useGrid } from "./grid-context";
import { SetFieldDialog } from "./set-field-dialog";

function asWhere({ q, filters }: GridQuery): object {
  const filter: Record<string, Record<string, string>> = {};
  for (const { column, operator, value } of filters) (filter[column.name] ??= {})[operator] = value;
  return { q, filter };
}

export function SelectionBar({ onDeleted }: { onDeleted: () => void }): ReactNode {
  const { resource, abilities, query, total, selection, cells, history } = useGrid();
  const locale = useLocale();
  const { ids } = selection;
  const count = ids === "all" ? total : ids.size;
  const deletion = useMutation({
    mutationFn() {
      const body = ids === "all" ? { where: asWhere(query), delete: true, expectedCount: total } : { delete: [...ids] };
      return api("POST", `${resource.name}/bulk`, { body });
    },
    onSuccess({ changeSetId }) {
      history.announce(`Deleted ${countOf(count, resource)}.`, changeSetId);
      for (const [key, { record }] of cells.edits) if (selection.has(record.id)) cells.discard(key);
      selection.clear();
      onDeleted();
    },
    onError(error) {
      if (error instanceof CalledOff) return;
      // A record that has gone has no row left to untick.
      const isGone = (_: number, at: number): boolean =>
        error instanceof Problem && error.status === 404 && `delete.${at}` in error.errors;
      const gone = ids === "all" ? [] : [...ids].filter(isGone);
      if (gone.length > 0) selection.set(gone, false);
      const reason =
        gone.length > 0
          ? `Someone else has deleted ${locale.number(gone.length)} of these. Try again for the rest.`
          : error.message;
      toast.error(`Nothing was deleted. ${reason}`, { duration: 10_000 });
    },
  });
  const [isSetting, setSetting] = useState(false);
  async function setField(set: Values): Promise<void> {
    const where = ids === "all" ? asWhere(query) : { filter: { id: [...ids] } };
    const { data, changeSetId } = await api<{ updated: number }>("POST", `${resource.name}/bulk`, {
      body: { where, set, expectedCount: count },
    });
    history.announce(`Changed ${countOf(data.updated, resource)}.`, changeSetId);
    setSetting(false);
  }

  if (count === 0) return null;
  return (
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
      {isSetting && (
        <SetFieldDialog subject={countOf(count, resource)} onSet={setField} onClose={() => setSetting(false)} />
      )}
      {abilities.actions.includes("delete") && (
        <Button variant="danger" disabled={deletion.isPending} onClick={() => deletion.mutate()}>
          <Trash2 />
          {deletion.isPending ? "Deleting…" : "Delete"}
        </Button>
      )}
      <Button variant="quiet" square aria-label="Clear the selection" onClick={selection.clear}>
        <X />
      </Button>
    </div>
  );
}
