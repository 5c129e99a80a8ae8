import { useMutation, useQueryClient } from "@tanstack/react-query";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { CalledOff } from "@/lib/client/ask";
import { describeRelinked } from "@/lib/client/referrer-wording";
import type { Ticks } from "@/lib/client/use-ticks";
import { useUndoToast } from "@/lib/client/use-undo-toast";
import type { RestoreReport } from "@/lib/contracts/bulk";
import type { TrashedRecord } from "@/lib/contracts/history";
import { Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { resourceNamed } from "@/lib/resources/registry";

type IdsByResource = Record<string, number[]>;

export const keyOf = ({ resource, id }: Pick<TrashedRecord, "resource" | "id">): string => `${resource} ${id}`;

const keysOf = (all: IdsByResource = {}): string[] =>
  Object.entries(all).flatMap(([resource, ids]) => ids.map((id) => keyOf({ resource, id })));

function idsOf(keys: Iterable<string>): IdsByResource {
  const ids: IdsByResource = {};
  for (const key of keys) {
    const [resource = "", id] = key.split(" ");
    (ids[resource] ??= []).push(Number(id));
  }
  return ids;
}

export interface Restore {
  /** How many are ticked. */
  count: number;
  isPending: boolean;
  one: (record: TrashedRecord) => void;
  ticked: () => void;
}

/** `where` is the list's search and filter, and `restorable` the number of its records that can be ticked. */
export function useRestore(ticks: Ticks<string>, where: Record<string, string>, restorable: number): Restore {
  const [announce, queryClient] = [useUndoToast(), useQueryClient()];
  const count = ticks.isAll ? Math.max(0, restorable - ticks.keys.size) : ticks.keys.size;

  async function restore(which: object, name?: string): Promise<void> {
    const { data } = await api<RestoreReport>("POST", "trash/restore", { body: { ...which, relink: true } });
    const counts = Object.entries(data.restored).map(([resource, n]) => resourceNamed(resource).counted(n));
    const subject = name ?? new Intl.ListFormat("en").format(counts);
    announce(
      [t("trash-page.restore.done", { subject }), ...data.relinked.map(describeRelinked)].join(" "),
      data.changeSetId,
    );
  }

  function refuse(error: Error, record?: TrashedRecord): void {
    if (error instanceof CalledOff) return;
    const { gone, refused } = (error instanceof Problem ? error.members : {}) as Record<
      string,
      IdsByResource | undefined
    >;
    ticks.forget(keysOf(gone));
    void queryClient.invalidateQueries();
    const misfits = record ? [] : keysOf(refused);
    const reason = !gone
      ? error.message
      : record
        ? t("trash-page.restore.gone", { name: record.title })
        : t("trash-page.restore.tryAgain", { reason: error.message });
    toast.error(t("trash-page.restore.failed", { reason }), {
      duration: 20_000,
      action:
        misfits.length > 0
          ? { label: t("trash-page.restore.untick"), onClick: () => ticks.set(misfits, false) }
          : undefined,
    });
  }

  const single = useMutation({
    mutationFn: (record: TrashedRecord) => restore({ ids: { [record.resource]: [record.id] } }, record.title),
    onSuccess: (_, record) => ticks.forget([keyOf(record)]),
    onError: (error, record) => refuse(error, record),
  });
  const { mutate, isPending } = useMutation({
    mutationFn: () =>
      restore(ticks.isAll ? { where, except: idsOf(ticks.keys), expectedCount: count } : { ids: idsOf(ticks.keys) }),
    onSuccess: ticks.clear,
    onError: (error) => refuse(error),
  });
  return { count, isPending, one: single.mutate, ticked: () => (isPending ? undefined : mutate()) };
}
