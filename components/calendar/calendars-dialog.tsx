import { useQueryClient } from "@tanstack/react-query";
import { useRef, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import { useLocale } from "@/lib/client/locale";
import type { AccountInfo, CalendarImportReport, CalendarInfo, CalendarOverview } from "@/lib/contracts/calendar";
import { messageOf } from "@/lib/messages/problem";
import { countOf } from "@/lib/messages/wording";
import type { Action } from "@/lib/resources/model/view";
import { Button } from "../ui/button";
import { ConfirmButton } from "../ui/confirm-button";
import { Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { Item, Section } from "../ui/section";
import { AddAccount, connectGoogle } from "./add-account";

const EVENTS = { singular: "event", plural: "events" };

const contentsOf = ({ events, brokenEvents, isReadOnly }: CalendarInfo): string =>
  [countOf(events, EVENTS), brokenEvents > 0 && `${brokenEvents} that cannot be read`, isReadOnly && "read-only"]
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
    toast.success(`Added ${countOf(data.created, EVENTS)}, and changed ${locale.number(data.updated)}.`);
    setWarnings(data.warnings);
  }

  function accountSection(account: AccountInfo): ReactNode {
    const { id, name, isSyncing, isPaused, isGoogle, lastSuccessAt, lastError } = account;
    const calendars = overview.calendars.filter(({ accountId }) => accountId === id);
    const state = isSyncing
      ? "Syncing…"
      : lastSuccessAt
        ? `Last synced ${locale.instant(lastSuccessAt)}.`
        : "Not synced yet.";
    return (
      <Section key={id} title={name}>
        <p role="status" className="text-muted">
          {calendars.some(({ isSynced }) => isSynced) ? state : "Pick the calendars to sync."}
        </p>
        {lastError && (
          <Notice>
            {lastError} {isPaused ? "Syncing has stopped." : "Muster will try again."}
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
            <Button onClick={() => act(api("POST", `calendar/accounts/${id}/sync`))}>Sync now</Button>
            {isPaused && (
              <Button onClick={isGoogle ? connectGoogle : () => setAdding({ again: account })}>Connect again</Button>
            )}
            <ConfirmButton
              label="Remove"
              question={`Remove ${name}?`}
              consequence="Its events leave Muster. They stay on the server."
              onConfirm={() => act(api("DELETE", `calendar/accounts/${id}`))}
            />
          </div>
        )}
      </Section>
    );
  }

  if (adding) {
    return (
      <Dialog title="Connect an account" onClose={() => setAdding(undefined)}>
        <AddAccount
          again={adding.again}
          hasGoogle={overview.hasGoogle}
          onAdded={() => act(Promise.resolve(setAdding(undefined)))}
        />
      </Dialog>
    );
  }
  return (
    <Dialog title="Calendars" onClose={onClose}>
      {overview.accounts.length + own.length === 0 && (
        <p className="leading-5 text-muted">
          None yet. Events can come from iCloud, Google, Yahoo, Nextcloud or any CalDAV server, or from an .ics file.
        </p>
      )}
      {overview.accounts.map(accountSection)}
      {own.length > 0 && (
        <Section title="Kept in Muster">
          {own.map((calendar) => (
            <Item key={calendar.id} title={calendar.name} detail={contentsOf(calendar)}>
              {actions.includes("delete") && (
                <ConfirmButton
                  label="Delete"
                  question={`Delete ${calendar.name}?`}
                  consequence="Its events go with it. This cannot be undone."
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
            Connect an account
          </Button>
          <Button onClick={() => fileInput.current?.click()}>Import an .ics file</Button>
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
