import { useMutation } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { dayText, localTime, type Times } from "@/lib/client/days";
import type { CalendarInfo } from "@/lib/contracts/calendar";
import type { ListedOccurrence } from "@/lib/contracts/occurrence";
import { Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import type { Action } from "@/lib/resources/model/view";
import { Button } from "../ui/button";
import { ConfirmButton } from "../ui/confirm-button";
import { Dialog } from "../ui/dialog";
import { SelectFilter } from "../ui/filter-controls";
import { Notice } from "../ui/notice";
import { EventClash } from "./event-clash";
import { EventDetails, mayMail } from "./event-details";
import { EventForm } from "./event-form";
import { SCOPES, useEventWrites, type Scope } from "./use-event-writes";

interface Common {
  calendars: CalendarInfo[];
  onClose: () => void;
}

export function NewEventDialog({
  day,
  times,
  calendars,
  onClose,
}: Common & { day: Date; times?: Times | undefined }): ReactNode {
  const writable = calendars.filter(({ isSynced, isReadOnly }) => isSynced && !isReadOnly);
  const [calendarId, setCalendarId] = useState(String(writable[0]?.id ?? ""));
  // A try that got no answer may have arrived, so the next one goes to the same calendar.
  const [isInDoubt, setInDoubt] = useState(false);
  const { add } = useEventWrites(onClose);
  const [start = "", end = ""] = ["09", "10"].map((hour) => localTime(`${dayText(day)}T${hour}:00`).toISOString());
  const blank = { title: "", location: null, description: null, attendees: [], repeat: null };
  return (
    <Dialog title={t("calendar-page.event.new")} onClose={onClose}>
      <EventForm
        action={t("calendar-page.event.add")}
        showsRepeat
        event={{ ...blank, start, end, allDay: false, ...times }}
        save={(details, { repeat }) =>
          add(details, { repeat, calendarId: Number(calendarId) || null }).catch((error: unknown) => {
            if (!(error instanceof Problem) || error.status === 0 || error.status >= 500) setInDoubt(true);
            throw error;
          })
        }
      >
        {writable.length > 1 && !isInDoubt && (
          <SelectFilter
            label={t("calendar-page.event.calendar")}
            value={calendarId}
            onChange={setCalendarId}
            choices={writable.map(({ id, name }) => [String(id), t("calendar-page.event.inCalendar", { name })])}
          />
        )}
      </EventForm>
    </Dialog>
  );
}

export function EventDialog({
  event,
  actions,
  calendars,
  onClose,
}: Common & { event: ListedOccurrence; actions: Action[] }): ReactNode {
  const [isEditing, setEditing] = useState(false);
  const [scope, setScope] = useState<Scope>("one");
  const writes = useEventWrites(onClose);
  const deletion = useMutation({ mutationFn: () => writes.remove(event, scope) });
  const calendar = calendars.find((one) => one.id === event.calendarId);
  const may = (action: Action): boolean => actions.includes(action) && !event.isPrivate && !calendar?.isReadOnly;
  const warns = mayMail(event, calendars);

  const scopeChoice = event.recurrenceId && (may("update") || may("delete")) && (
    <SelectFilter
      label={t("calendar-page.event.appliesTo")}
      value={scope}
      onChange={(value) => setScope(value as Scope)}
      choices={SCOPES.map((one) => [one, t(`calendar-page.scopes.${one}`)])}
    />
  );
  return (
    <Dialog title={event.title} onClose={writes.clash ? () => void writes.giveUp() : onClose}>
      {writes.clash ? (
        <EventClash event={event} clash={writes.clash} writes={writes} />
      ) : isEditing ? (
        <EventForm
          action={t("common.save")}
          event={event}
          showsRepeat={!event.recurrenceId || (scope !== "one" && !!event.repeat)}
          warning={warns && <Notice tone="warning">{t("calendar-page.event.mailWarning")}</Notice>}
          save={(mine, changed) =>
            Object.keys(changed).length > 0 ? writes.change(event, { mine, changed, scope }) : writes.giveUp()
          }
        >
          {scopeChoice}
        </EventForm>
      ) : (
        <>
          <EventDetails
            event={event}
            more={[
              [t("calendar-page.event.calendar"), calendar?.name],
              [t("calendar-page.event.organiser"), event.organizer],
            ]}
          />
          <div className="flex flex-wrap justify-end gap-2">
            {scopeChoice}
            {may("delete") &&
              (warns ? (
                <ConfirmButton
                  label={t("common.delete")}
                  question={t("calendar-page.event.deleteQuestion", { title: event.title })}
                  consequence={`${t("calendar-page.event.mailWarning")} ${t("calendar-page.event.mailStays")}`}
                  onConfirm={deletion.mutate}
                />
              ) : (
                <Button variant="danger" disabled={deletion.isPending} onClick={() => deletion.mutate()}>
                  {t("common.delete")}
                </Button>
              ))}
            {may("update") && (
              <Button variant="primary" onClick={() => setEditing(true)}>
                {t("calendar-page.event.edit")}
              </Button>
            )}
          </div>
        </>
      )}
    </Dialog>
  );
}
