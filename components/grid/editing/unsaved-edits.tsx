import type { ReactNode } from "react";
import { toast } from "sonner";
import { isSought } from "@/components/form/candidates";
import { ClashNotice } from "@/components/form/clash-notice";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { api } from "@/lib/client/api";
import { entryOf, textOf } from "@/lib/client/field-values";
import { useLocale } from "@/lib/client/locale";
import { useApiQuery } from "@/lib/client/use-api-query";
import { useLeaveWarning } from "@/lib/client/use-leave-warning";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { isReference, nounOf, type ReferenceField } from "@/lib/resources/model/field";
import { titleOf, type RecordData } from "@/lib/resources/model/resource";
import type { ViewPermission } from "@/lib/resources/model/view";
import { resourceNamed } from "@/lib/resources/registry";
import type { CellEdit } from "../saving/cells";
import { isUnsaved } from "../saving/use-cell-edits";
import { useGrid } from "../state/grid-context";
import { unsavedNoticeId } from "./keyboard";

const MOST_LISTED = 50;

function AddButton({ field, onClick }: { field: ReferenceField; onClick: () => void }): ReactNode {
  const { view } = resourceNamed(field.target);
  const { permissions = [] } = useApiQuery<{ permissions: ViewPermission[] }>("me").data ?? {};
  const mayAdd = permissions.some((one) => one.view === view && one.actions.includes("create"));
  return mayAdd && <Button onClick={onClick}>{t("grid.unsaved.addReferred", { noun: nounOf(field) })}</Button>;
}

/** Every edit that was not saved, with its reason. It stays when its row is scrolled or paged out of sight. */
export function UnsavedEdits({ onSettled }: { onSettled: (edit: CellEdit) => void }): ReactNode {
  const { resource, cells } = useGrid();
  const locale = useLocale();
  const unsaved = [...cells.edits].filter(([, edit]) => isUnsaved(edit));
  useLeaveWarning(unsaved.length > 0);

  /** What an import does unasked for a department that it does not know. Every cell with that name then gets it. */
  async function addAndLink(field: ReferenceField, name: string): Promise<void> {
    const target = resourceNamed(field.target);
    try {
      const { data } = await api<RecordData>("POST", target.name, { body: { [String(target.title[0])]: name } });
      const waiting = unsaved.filter(
        ([, edit]) =>
          edit.field.name === field.name &&
          isSought(edit.entry) &&
          edit.entry.name.toLowerCase() === name.toLowerCase(),
      );
      cells.saveBlock(waiting.map(([, { record }]) => ({ record, cells: [{ field, entry: { id: data.id, name } }] })));
    } catch (error) {
      toast.error(messageOf(error));
    }
  }

  function notice(key: string, edit: CellEdit): ReactNode {
    const { record, field, entry } = edit;
    const subject = titleOf(resource, record);
    const settle = (keep: boolean) => (): void => {
      if (keep) cells.save(edit);
      else cells.discard(key);
      onSettled(edit);
    };
    if (!("reason" in edit)) {
      return (
        <ClashNotice
          {...{ subject, field }}
          theirs={entryOf(record, field)}
          mine={entry}
          onKeepTheirs={settle(false)}
          onUseMine={settle(true)}
        />
      );
    }
    const typed = textOf(entry, field, locale);
    const actions = (
      <>
        {isReference(field) && field.createdByImport && isSought(entry) && (
          <AddButton field={field} onClick={() => void addAndLink(field, entry.name).then(() => onSettled(edit))} />
        )}
        {edit.status === "refused" && <Button onClick={settle(true)}>{t("common.retry")}</Button>}
        <Button onClick={settle(false)}>{t("grid.unsaved.discard")}</Button>
      </>
    );
    return (
      <Notice actions={actions}>
        {typed
          ? t("grid.unsaved.value", { name: subject, value: quote(typed), reason: edit.reason })
          : t("grid.unsaved.emptyValue", { name: subject, reason: edit.reason })}
      </Notice>
    );
  }

  return (
    <div data-unsaved-edits className="flex max-h-48 shrink-0 flex-col gap-1 overflow-y-auto border-t p-2 empty:hidden">
      {unsaved.length > 1 && (
        <div className="flex items-center justify-between pl-3 font-medium">
          {t("grid.unsaved.count", { count: unsaved.length, number: locale.number(unsaved.length) })}
          <Button onClick={() => cells.discard(...unsaved.map(([key]) => key))}>{t("grid.unsaved.discardAll")}</Button>
        </div>
      )}
      {unsaved.slice(0, MOST_LISTED).map(([key, edit]) => (
        <div key={key} id={unsavedNoticeId(key)}>
          {notice(key, edit)}
        </div>
      ))}
    </div>
  );
}
