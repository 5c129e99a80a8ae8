import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import type { TrashedRecord } from "@/lib/resources/history";
import { resources } from "@/lib/resources/registry";
import { countOf, formatCount } from "@/lib/resources/wording";
import { Button } from "../ui/button";

interface Props {
  offered: TrashedRecord[];
  chosen: TrashedRecord[];
  onChoose: (records: TrashedRecord[]) => void;
}

export function RestoreChosen({ offered, chosen, onChoose }: Props): ReactNode {
  const announce = useUndoToast();
  const { mutate, isPending } = useMutation({
    async mutationFn(records: TrashedRecord[]) {
      // In the registry's order, a department is back before its employees need it.
      for (const resource of resources) {
        const restore = records.filter((record) => record.resource === resource.name).map(({ id }) => id);
        if (restore.length === 0) continue;
        const { changeSetId } = await api("POST", `${resource.name}/bulk`, { body: { restore } });
        announce(`Restored ${countOf(restore.length, resource)}.`, changeSetId);
      }
    },
    onSuccess: () => onChoose([]),
    onError: ({ message }) => toast.error(`Those still ticked were not restored. ${message}`, { duration: 10_000 }),
  });
  return (
    <div className="sticky top-0 flex h-12 shrink-0 items-center justify-between border-b bg-surface">
      <label className="flex items-center gap-3">
        <input
          type="checkbox"
          checked={chosen.length === offered.length}
          onChange={({ target }) => onChoose(target.checked ? offered : [])}
        />
        All on this page
      </label>
      {chosen.length > 0 && (
        <Button variant="primary" aria-disabled={isPending} onClick={() => isPending || mutate(chosen)}>
          Restore {formatCount(chosen.length)}
        </Button>
      )}
    </div>
  );
}
