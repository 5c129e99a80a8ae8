import { useMutation } from "@tanstack/react-query";
import { useEffect, useRef, type ReactNode } from "react";
import { toast } from "sonner";
import { describeTime } from "@/lib/client/days";
import { useLocale } from "@/lib/client/locale";
import type { CalendarInfo } from "@/lib/contracts/calendar";
import type { ListedOccurrence } from "@/lib/contracts/occurrence";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { EventClash } from "./event-clash";
import { detailsIn, MAIL_WARNING, mayMail, type Details } from "./event-details";
import { SCOPES, useEventWrites, type Scope } from "./use-event-writes";

interface Props {
  event: ListedOccurrence;
  to: Pick<Details, "start" | "end" | "allDay">;
  calendars: CalendarInfo[];
  onClose: () => void;
}

/** Saves a drag. It asks first where several occurrences may be meant, or mail may go out. */
export function MoveEvent({ event, to, calendars, onClose }: Props): ReactNode {
  const [writes, locale] = [useEventWrites(onClose), useLocale()];
  const warns = mayMail(event, calendars);
  const asks = !!event.recurrenceId || warns;
  const { mutate, isPending, error } = useMutation({
    mutationFn: (scope: Scope) => writes.change(event, { mine: { ...detailsIn(event), ...to }, changed: to, scope }),
    onError({ message }) {
      if (asks) return;
      toast.error(`${event.title} was not moved. ${message}`, { duration: 10_000 });
      onClose();
    },
  });
  const isSent = useRef(false);
  useEffect(() => {
    if (!asks && !isSent.current) mutate("one");
    isSent.current = true;
  }, [asks, mutate]);

  if (writes.clash) {
    return (
      <Dialog title={event.title} onClose={() => void writes.giveUp()}>
        <EventClash event={event} clash={writes.clash} writes={writes} />
      </Dialog>
    );
  }
  if (!asks) return null;
  const choices: [Scope, string][] = event.recurrenceId ? SCOPES : [["one", "Move"]];
  return (
    <Dialog title={`Move ${event.title}`} onClose={onClose}>
      <p>To {describeTime(to, locale)}</p>
      {event.recurrenceId && event.recurrenceId !== event.start && (
        <p className="text-muted">
          This occurrence had been moved by itself. If you include others, they take the day or the time that you have
          given it now.
        </p>
      )}
      {warns && <Notice tone="warning">{MAIL_WARNING}</Notice>}
      {error && <Notice>{error.message}</Notice>}
      <div className="flex flex-col gap-2">
        {choices.map(([scope, label], at) => (
          <Button
            key={scope}
            variant={at === 0 ? "primary" : "secondary"}
            disabled={isPending}
            onClick={() => mutate(scope)}
          >
            {label}
          </Button>
        ))}
      </div>
    </Dialog>
  );
}
