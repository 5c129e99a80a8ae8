import { useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { toast } from "sonner";
import { api } from "@/lib/client/api";
import type { CalendarInfo, ListedOccurrence } from "@/lib/resources/calendar";
import { messageOf, Problem } from "@/lib/resources/problem";
import type { Action } from "@/lib/resources/views";
import { Button } from "../ui/button";
import { ConfirmButton } from "../ui/confirm-button";
import { Dialog } from "../ui/dialog";
import { SelectFilter } from "../ui/filter-controls";
import { Notice } from "../ui/notice";
import { Section } from "../ui/section";
import { dayText, localTime, readersZone } from "./days";
import { EventDetails, type Details } from "./event-details";
import { EventForm } from "./event-form";

interface Common {
  calendars: CalendarInfo[];
  onClose: () => void;
}

interface Clash {
  theirs: ListedOccurrence | null;
  mine: Details;
  changed: Partial<Details>;
}

function useDone(onClose: () => void): (message?: string) => void {
  const queryClient = useQueryClient();
  return (message) => {
    if (message) toast.success(message);
    void queryClient.invalidateQueries();
    onClose();
  };
}

export function NewEventDialog({ day, calendars, onClose }: Common & { day: Date }): ReactNode {
  const writable = calendars.filter(({ isSynced, isReadOnly }) => isSynced && !isReadOnly);
  const [calendarId, setCalendarId] = useState(String(writable[0]?.id ?? ""));
  const done = useDone(onClose);
  const [start = "", end = ""] = ["09", "10"].map((hour) => localTime(`${dayText(day)}T${hour}:00`).toISOString());
  async function save(details: Details, { repeat }: { repeat: unknown }): Promise<void> {
    await api("POST", "calendar/events", {
      body: { ...details, repeat, calendarId: Number(calendarId) || null, timeZone: readersZone() },
    });
    done(`Added ${details.title}.`);
  }
  return (
    <Dialog title="New event" onClose={onClose}>
      <EventForm
        isNew
        save={save}
        event={{ title: "", start, end, allDay: false, location: null, description: null, attendees: [] }}
      >
        {writable.length > 1 && (
          <SelectFilter
            label="Calendar"
            value={calendarId}
            onChange={setCalendarId}
            choices={writable.map(({ id, name }) => [String(id), `In ${name}`])}
          />
        )}
      </EventForm>
    </Dialog>
  );
}

function ClashView({
  clash: { theirs, mine },
  onKeepTheirs,
  onUseMine,
}: {
  clash: Clash;
  onKeepTheirs: () => void;
  onUseMine: () => void;
}): ReactNode {
  return (
    <>
      <Notice tone="warning">Not saved: someone else has {theirs ? "changed" : "deleted"} this event meanwhile.</Notice>
      {Object.entries({ Theirs: theirs, Yours: mine }).map(
        ([title, event]) =>
          event && (
            <Section key={title} title={title}>
              <EventDetails event={event} more={{ Title: event.title }} />
            </Section>
          ),
      )}
      <div className="flex justify-end gap-2">
        <Button onClick={onKeepTheirs}>{theirs ? "Keep theirs" : "Leave it deleted"}</Button>
        <Button variant="primary" onClick={onUseMine}>
          {theirs ? "Apply my changes" : "Add mine again"}
        </Button>
      </div>
    </>
  );
}

export function EventDialog({
  event,
  actions,
  calendars,
  onClose,
}: Common & { event: ListedOccurrence; actions: Action[] }): ReactNode {
  const [isEditing, setEditing] = useState(false);
  const [scope, setScope] = useState("one");
  const [clash, setClash] = useState<Clash>();
  const done = useDone(onClose);
  const { id, recurrenceId, calendarId } = event;
  const calendar = calendars.find((one) => one.id === calendarId);
  const may = (action: Action): boolean => actions.includes(action) && !event.isPrivate && !calendar?.isReadOnly;
  const complain = (error: unknown): unknown => toast.error(messageOf(error), { duration: 10_000 });

  async function save(mine: Details, changed: Partial<Details>, version: number | undefined): Promise<void> {
    const timeZone = readersZone();
    try {
      if (!version) await api("POST", "calendar/events", { body: { ...mine, calendarId, timeZone } });
      else
        await api("PATCH", `calendar/events/${id}`, {
          body: { ...changed, version, recurrenceId, isForAll: scope === "all", timeZone },
        });
      done(`Saved ${mine.title}.`);
    } catch (error) {
      if (!(error instanceof Problem && error.status === 409)) throw error;
      setClash({ theirs: error.members.current as Clash["theirs"], mine, changed });
    }
  }

  function remove(): void {
    const which = new URLSearchParams({
      version: String(event.version),
      timeZone: readersZone(),
      ...(recurrenceId && scope === "one" && { recurrenceId }),
    });
    api("DELETE", `calendar/events/${id}?${which.toString()}`).then(
      () => done(`Deleted ${event.title}.`),
      (error: unknown) => (complain(error), done()),
    );
  }

  const scopeChoice = recurrenceId && (may("update") || may("delete")) && (
    <SelectFilter
      label="Applies to"
      value={scope}
      onChange={setScope}
      choices={[
        ["one", "This occurrence"],
        ["all", "The whole series"],
      ]}
    />
  );
  return (
    <Dialog title={event.title} onClose={clash ? () => done() : onClose}>
      {clash ? (
        <ClashView
          clash={clash}
          onKeepTheirs={() => done()}
          onUseMine={() => void save(clash.mine, clash.changed, clash.theirs?.version).catch(complain)}
        />
      ) : isEditing ? (
        <EventForm event={event} save={(mine, { changed }) => save(mine, changed, event.version)}>
          {scopeChoice}
        </EventForm>
      ) : (
        <>
          <EventDetails event={event} more={{ Calendar: calendar?.name, Organiser: event.organizer }} />
          <div className="flex flex-wrap justify-end gap-2">
            {scopeChoice}
            {may("delete") && (
              <ConfirmButton
                label="Delete"
                question={`Delete ${recurrenceId ? (scope === "all" ? "the whole series " : "this occurrence of ") : ""}${event.title}?`}
                consequence={`${calendar?.accountId ? "It is deleted on the calendar’s server too. " : ""}This cannot be undone.`}
                onConfirm={remove}
              />
            )}
            {may("update") && (
              <Button variant="primary" onClick={() => setEditing(true)}>
                Edit
              </Button>
            )}
          </div>
        </>
      )}
    </Dialog>
  );
}
