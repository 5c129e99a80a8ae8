import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { addDays, dayText, localTime } from "@/lib/client/days";
import type { RepeatChange } from "@/lib/contracts/calendar";
import type { ListedOccurrence, Repeat } from "@/lib/contracts/occurrence";
import { t } from "@/lib/messages/translate";
import { DAY } from "@/lib/resources/values/time-zones";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { Section } from "../ui/section";
import { EventDetails, type Details } from "./event-details";
import type { Clash, EventWrites } from "./use-event-writes";

/** The rule as the user wants it. */
function wanted(was: Repeat | null, change: RepeatChange | null | undefined): Repeat | null {
  if (!change) return change === null ? null : was;
  const blank = {
    frequency: null,
    interval: 1,
    weekdays: [],
    monthlyOn: null,
    monthDay: null,
    skipsShortMonths: false,
  };
  const kept = { until: null, count: null, ...blank, ...was, ...(change.frequency && blank) };
  return { ...kept, ...change };
}

/** For adding a deleted series again. */
function asChange({ frequency, interval, weekdays, monthlyOn, until, count }: Repeat): RepeatChange | undefined {
  if (!frequency) return undefined;
  return {
    frequency,
    interval,
    until,
    count,
    ...(weekdays.length > 0 && { weekdays }),
    ...(monthlyOn && { monthlyOn }),
  };
}

/** My times for their event. If they have moved it, a day or a start that I left alone stays theirs. */
function rebased({ mine, changed }: Clash, was: Details, theirs: Details): Clash["changed"] {
  if (!changed.start && !changed.end) return changed;
  const [start, end, before] = [localTime(mine.start), localTime(mine.end), localTime(was.start)];
  const whole = { ...changed, start: mine.start, end: mine.end, allDay: mine.allDay };
  if (mine.allDay !== theirs.allDay || dayText(start) !== dayText(before)) return whole;
  const moved = localTime(theirs.start);
  if (changed.start) moved.setHours(start.getHours(), start.getMinutes());
  const length = end.getTime() - start.getTime();
  return mine.allDay
    ? { ...whole, start: theirs.start, end: dayText(addDays(moved, Math.round(length / DAY))) }
    : { ...whole, start: moved.toISOString(), end: new Date(moved.getTime() + length).toISOString() };
}

interface Props {
  /** As it was opened. */
  event: ListedOccurrence;
  clash: Clash;
  writes: EventWrites;
}

export function EventClash({ event, clash, writes }: Props): ReactNode {
  const { theirs, mine, changed, scope, message } = clash;
  const repeat = wanted(event.repeat, changed.repeat);
  const { mutate, isPending, error } = useMutation({
    mutationFn: () =>
      theirs
        ? writes.change(theirs, {
            ...clash,
            changed: rebased(clash, event, theirs),
            scope: theirs.recurrenceId ? scope : "all",
          })
        : writes.add(mine, {
            calendarId: event.calendarId,
            repeat: !repeat || (scope === "one" && event.repeat) ? undefined : asChange(repeat),
          }),
  });
  const versions = { theirs, yours: { ...event, ...mine, repeat } };
  return (
    <>
      <Notice tone="warning">{t("calendar-page.clash.notSaved", { reason: message })}</Notice>
      <div className={theirs ? "grid grid-cols-2 gap-4 [&_dl]:grid-cols-1 [&_dd]:mb-1" : undefined}>
        {(["theirs", "yours"] as const).map((whose) => {
          const version = versions[whose];
          return (
            version && (
              <Section key={whose} title={t(`calendar-page.clash.${whose}`)}>
                <EventDetails event={version} more={[[t("calendar-page.fields.title"), version.title]]} />
              </Section>
            )
          );
        })}
      </div>
      {theirs && <p className="text-muted">{t("calendar-page.clash.aboutApplying")}</p>}
      {!theirs && repeat && scope !== "one" && <p className="text-muted">{t("calendar-page.clash.aboutAdding")}</p>}
      {error && <Notice>{error.message}</Notice>}
      <div className="flex justify-end gap-2">
        <Button onClick={() => void writes.giveUp()}>
          {theirs ? t("calendar-page.clash.keepTheirs") : t("calendar-page.clash.leaveDeleted")}
        </Button>
        <Button variant="primary" aria-busy={isPending} disabled={isPending} onClick={() => mutate()}>
          {theirs ? t("calendar-page.clash.apply") : t("calendar-page.clash.addAgain")}
        </Button>
      </div>
    </>
  );
}
