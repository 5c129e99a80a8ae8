import { useMutation } from "@tanstack/react-query";
import { useEffect, useRef, type ReactNode } from "react";
import { toast } from "sonner";
import { describeTime, type Times } from "@/lib/client/days";
import { useLocale } from "@/lib/client/locale";
import type { CalendarInfo } from "@/lib/contracts/calendar";
import type { ListedOccurrence } from "@/lib/contracts/occurrence";
import { t } from "@/lib/messages/translate";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { EventClash } from "./event-clash";
import { detailsIn, mayMail } from "./event-details";
import { SCOPES, useEventWrites, type Scope } from "./use-event-writes";

interface Props {
  event: ListedOccurrence;
  to: Times;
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
      toast.error(t("calendar-page.move.failed", { title: event.title, reason: message }), { duration: 10_000 });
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
  const choices: [Scope, string][] = event.recurrenceId
    ? SCOPES.map((scope) => [scope, t(`calendar-page.scopes.${scope}`)])
    : [["one", t("calendar-page.move.action")]];
  return (
    <Dialog title={t("calendar-page.move.title", { title: event.title })} onClose={onClose}>
      <p>{t("calendar-page.move.to", { time: describeTime(to, locale) })}</p>
      {event.recurrenceId && event.recurrenceId !== event.start && (
        <p className="text-muted">{t("calendar-page.move.movedBefore")}</p>
      )}
      {warns && <Notice tone="warning">{t("calendar-page.event.mailWarning")}</Notice>}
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
