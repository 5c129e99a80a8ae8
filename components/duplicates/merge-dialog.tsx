import { useQuery } from "@tanstack/react-query";
import { useState, type ReactNode, type SyntheticEvent } from "react";
import { api } from "@/lib/client/api";
import { useLocale } from "@/lib/client/locale";
import type { Both, Comparison } from "@/lib/contracts/duplicates";
import { messageOf, Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { hierarchiesOf, nounsOf, titleOf, type RecordData, type Resource } from "@/lib/resources/model/resource";
import type { Abilities } from "@/lib/resources/model/view";
import { SubmitButton } from "../form/submit-button";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Loaded } from "../ui/loaded";
import { Notice } from "../ui/notice";
import { SECTION_HEADING } from "../ui/section";
import { OfferedValue, SideBySide, type Side } from "./merge-choices";

interface Props {
  resource: Resource;
  ids: Both<number>;
  onMerged: (message: string, changeSetId: number, goneId: number) => void;
  onClose: () => void;
}

export const mayMerge = ({ actions }: Abilities): boolean => actions.includes("update") && actions.includes("delete");

const opposite = (side: Side): Side => (side === 0 ? 1 : 0);

function MergeForm({
  resource,
  ids,
  comparison: { records, referrers, differences },
  onStale,
  onMerged,
  onClose,
}: Props & { comparison: Comparison; onStale: () => Promise<unknown> }): ReactNode {
  const locale = useLocale();
  const [stays, setStays] = useState<Side>(0);
  const [picked, setPicked] = useState<Partial<Record<string, Side>>>({});
  const [isSending, setSending] = useState(false);
  const [fault, setFault] = useState<string>();
  const rows = differences.flatMap(({ field: name, isEmpty, isFilled }) => {
    const field = resource.fields.find((one) => one.name === name);
    return field ? { field, isEmpty, chosen: picked[name] ?? (isFilled[stays] ? opposite(stays) : stays) } : [];
  });
  /** Nobody is their own manager. */
  const isWithinPair = (name: string, side: Side): boolean =>
    hierarchiesOf(resource).some((field) => field.name === name) && ids.some((id) => id === records[side][name]);

  async function merge(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    if (isSending) return;
    const [into, from] = [records[stays], records[opposite(stays)]];
    const namesFrom = (side: Side): string[] =>
      rows.flatMap(({ field, chosen }) => (chosen === side ? field.name : []));
    const choice = { take: namesFrom(opposite(stays)), keep: namesFrom(stays) };
    const body = { from: from.id, ...choice, version: into.version, fromVersion: from.version };
    setSending(true);
    setFault(undefined);
    try {
      const { data, changeSetId } = await api<RecordData>("POST", `${resource.name}/${into.id}/merge`, { body });
      const names = { from: titleOf(resource, from), into: titleOf(resource, data) };
      onMerged(t("duplicates.merge.done", names), changeSetId, from.id);
    } catch (error) {
      const isStale = error instanceof Problem && error.status === 409 && "current" in error.members;
      if (isStale) await onStale();
      setFault(isStale ? t("duplicates.merge.changed") : messageOf(error));
      setSending(false);
    }
  }

  return (
    <form method="post" onSubmit={(event) => void merge(event)} className="flex flex-col gap-3">
      <SideBySide legend={t("duplicates.merge.stays")} chosen={stays} onChoose={setStays}>
        {(side) => (
          <>
            <span className="block font-medium">{titleOf(resource, records[side])}</span>
            <span className="block">
              {t("duplicates.merge.added", { at: locale.instant(records[side].createdAt) })}
            </span>
            {referrers[side].map(({ label, total }) => (
              <span key={label} className="block">
                {t("duplicates.merge.referrers", { label, count: total })}
              </span>
            ))}
          </>
        )}
      </SideBySide>
      {rows.length > 0 ? (
        <h3 className={`mt-2 ${SECTION_HEADING}`}>{t("duplicates.merge.choose")}</h3>
      ) : (
        <p>{t("duplicates.merge.same")}</p>
      )}
      {rows.map(({ field, isEmpty, chosen }) => (
        <SideBySide
          key={field.name}
          legend={field.label}
          chosen={chosen}
          onChoose={(side) => setPicked({ ...picked, [field.name]: side })}
          isBarred={(side) => isWithinPair(field.name, side)}
        >
          {(side) => <OfferedValue {...{ resource, field }} record={records[side]} isEmpty={isEmpty[side]} />}
        </SideBySide>
      ))}
      <p className="leading-5 text-muted">{t("duplicates.merge.outcome")}</p>
      {fault && <Notice>{fault}</Notice>}
      <div className="flex justify-end gap-2">
        <Button onClick={onClose}>{t("common.cancel")}</Button>
        <SubmitButton aria-busy={isSending}>{t("duplicates.merge.action")}</SubmitButton>
      </div>
    </form>
  );
}

export function MergeDialog(props: Props): ReactNode {
  const { resource, ids, onClose } = props;
  const path = `${resource.name}/${ids[0]}/comparison/${ids[1]}`;
  const query = useQuery({
    queryKey: ["comparison", resource.name, ...ids],
    queryFn: async ({ signal }) => (await api<Comparison>("GET", path, { signal })).data,
    // The values must not change unnoticed under the user's choice. A merge of outdated ones is refused.
    enabled: ({ state }) => state.data === undefined,
    gcTime: 0,
  });
  const refusal = query.error instanceof Problem && [403, 404].includes(query.error.status) && query.error.message;
  return (
    <Dialog isWide title={t("duplicates.merge.title", nounsOf(resource))} onClose={onClose}>
      {refusal ? (
        <Notice tone="warning">{refusal}</Notice>
      ) : (
        <Loaded query={query}>
          {(comparison) => <MergeForm {...props} comparison={comparison} onStale={query.refetch} />}
        </Loaded>
      )}
    </Dialog>
  );
}
