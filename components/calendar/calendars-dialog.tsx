import { useQueryClient } from "@tanstack/react-query";
import { useRef, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { useLocale } from "@/lib/client/locale";
import type { AccountInfo, CalendarImportReport, CalendarInfo, CalendarOverview } from "@/lib/contracts/calendar";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import type { Action } from "@/lib/resources/model/view";
import { Button } from "../ui/button";
import { ConfirmButton } from "../ui/confirm-button";
import { Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { Item, Section } from "../ui/section";
import { AddAccount, connectGoogle } from "./add-account";

const contentsOf = ({ events, brokenEvents, isReadOnly }: CalendarInfo): string =>
  [
    t("calendar-page.calendars.events", { count: events }),
    brokenEvents > 0 && t("calendar-page.calendars.unreadable", { count: brokenEvents }),
    isReadOnly && t("calendar-page.calendars.readOnly"),
  ]
    .filter(Boolean)
    .join(", ");

export function CalendarsDialog({
  overview,
  actions,
  onClose,
}: {
  overview: CalendarOverview;
  actions: Action[];
  onClose: () => void;
}): ReactNode {
  const [adding, setAdding] = useState<{ again?: AccountInfo }>();
  const [warnings, setWarnings] = useState<string[]>([]);
  const locale = useLocale();
  const queryClient = useQueryClient();
  const fileInput = useRef<HTMLInputElement>(null);
  const mayManage = actions.includes("import");
  const own = overview.calendars.filter(({ accountId }) => accountId === null);
  const act = (request: Promise<unknown>): void =>
    void request
      .catch((error: unknown) => toast.error(messageOf(error), { duration: 10_000 }))
      .finally(() => void queryClient.invalidateQueries());

  async function importFile(body: File): Promise<void> {
    const { data } = await api<CalendarImportReport>("POST", "calendar/import", {
      body,
      headers: { "Content-Type": "text/calendar" },
    });
    toast.success(
      t("calendar-page.calendars.imported", { created: data.created, updated: locale.number(data.updated) }),
    );
    setWarnings(data.warnings);
  }

  function accountSection(account: AccountInfo): ReactNode {
    const { id, name, isSyncing, isPaused, isGoogle, lastSuccessAt, lastError } = account;
    const calendars = overview.calendars.filter(({ accountId }) => accountId === id);
    const state = isSyncing
      ? t("calendar-page.calendars.syncing")
      : lastSuccessAt
        ? t("calendar-page.calendars.lastSynced", { time: locale.instant(lastSuccessAt) })
        : t("calendar-page.calendars.notSynced");
    return (
      <Section key={id} title={name}>
        <p role="status" className="text-muted">
          {calendars.some(({ isSynced }) => isSynced) ? state : t("calendar-page.calendars.pick")}
        </p>
        {lastError && (
          <Notice>
            {lastError} {isPaused ? t("calendar-page.calendars.stopped") : t("calendar-page.calendars.willRetry")}
          </Notice>
        )}
        {calendars.map((calendar) => (
          <label key={calendar.id} className="flex items-center gap-2">
            <input
              key={String(calendar.isSynced)}
              type="checkbox"
              disabled={!mayManage}
              defaultChecked={calendar.isSynced}
              onChange={({ target }) =>
                act(api("PATCH", `calendar/calendars/${calendar.id}`, { body: { isSynced: target.checked } }))
              }
            />
            <span className="font-medium">{calendar.name}</span>
            <span className="text-muted">{calendar.isSynced && contentsOf(calendar)}</span>
          </label>
        ))}
        {mayManage && (
          <div className="flex flex-wrap gap-2">
            <Button onClick={() => act(api("POST", `calendar/accounts/${id}/sync`))}>
              {t("calendar-page.calendars.syncNow")}
            </Button>
            {isPaused && (
              <Button onClick={isGoogle ? connectGoogle : () => setAdding({ again: account })}>
                {t("calendar-page.calendars.connectAgain")}
              </Button>
            )}
            <ConfirmButton
              label={t("calendar-page.calendars.remove")}
              question={t("calendar-page.calendars.removeQuestion", { name })}
              consequence={t("calendar-page.calendars.removeConsequence")}
              onConfirm={() => act(api("DELETE", `calendar/accounts/${id}`))}
            />
          </div>
        )}
      </Section>
    );
  }

  if (adding) {
    return (
      <Dialog title={t("calendar-page.connect.title")} onClose={() => setAdding(undefined)}>
        <AddAccount
          again={adding.again}
          hasGoogle={overview.hasGoogle}
          onAdded={() => act(Promise.resolve(setAdding(undefined)))}
        />
      </Dialog>
    );
  }
  return (
    <Dialog title={t("calendar-page.calendars.title")} onClose={onClose}>
      {overview.accounts.length + own.length === 0 && (
        <p className="leading-5 text-muted">{t("calendar-page.calendars.none")}</p>
      )}
      {overview.accounts.map(accountSection)}
      {own.length > 0 && (
        <Section title={t("calendar-page.calendars.own")}>
          {own.map((calendar) => (
            <Item key={calendar.id} title={calendar.name} detail={contentsOf(calendar)}>
              {actions.includes("delete") && (
                <ConfirmButton
                  label={t("common.delete")}
                  question={t("calendar-page.calendars.deleteQuestion", { name: calendar.name })}
                  consequence={t("calendar-page.calendars.deleteConsequence")}
                  onConfirm={() => act(api("DELETE", `calendar/calendars/${calendar.id}`))}
                />
              )}
            </Item>
          ))}
        </Section>
      )}
      {warnings.map((warning, at) => (
        <Notice key={at} tone="warning">
          {warning}
        </Notice>
      ))}
      {mayManage && (
        <div className="flex flex-wrap gap-2 border-t pt-3">
          <Button variant="primary" onClick={() => setAdding({})}>
            {t("calendar-page.connect.title")}
          </Button>
          <Button onClick={() => fileInput.current?.click()}>{t("calendar-page.calendars.importFile")}</Button>
          <input
            ref={fileInput}
            hidden
            type="file"
            accept=".ics,text/calendar"
            onChange={({ target }) => {
              if (target.files?.[0]) act(importFile(target.files[0]));
              target.value = "";
            }}
          />
        </div>
      )}
    </Dialog>
  );
}
