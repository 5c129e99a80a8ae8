import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { ListedOccurrence, Repeat, RepeatChange } from "@/lib/resources/calendar";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { Section } from "../ui/section";
import { EventDetails } from "./event-details";
import type { Clash, EventWrites } from "./use-event-writes";

/** The rule that a deleted series had, with the user's changes to it. */
function ruleAgain(was: Repeat | null, change: RepeatChange | null | undefined): RepeatChange | undefined {
  if (change === null || !(change?.frequency ?? was?.frequency)) return undefined;
  const pattern = was?.frequency && {
    frequency: was.frequency,
    interval: was.interval,
    ...(was.weekdays.length > 0 && { weekdays: was.weekdays }),
    ...(was.monthlyOn && { monthlyOn: was.monthlyOn }),
  };
  return { ...(!change?.frequency && pattern), until: was?.until, count: was?.count, ...change };
}

interface Props {
  /** As it was opened. */
  event: ListedOccurrence;
  clash: Clash;
  writes: EventWrites;
}

export function EventClash({ event, clash, writes }: Props): ReactNode {
  const { theirs, mine, changed, scope, message } = clash;
  const { mutate, isPending, error } = useMutation({
    mutationFn: () =>
      theirs
        ? writes.change(theirs, { ...clash, scope: theirs.recurrenceId ? scope : "all" })
        : writes.add(mine, {
            calendarId: event.calendarId,
            repeat: scope === "one" && event.repeat ? undefined : ruleAgain(event.repeat, changed.repeat),
          }),
  });
  const versions = {
    Theirs: theirs,
    Yours: { ...event, ...mine, repeat: changed.repeat === undefined ? event.repeat : null },
  };
  return (
    <>
      <Notice tone="warning">Not saved. {message}</Notice>
      <div className={theirs ? "grid grid-cols-2 gap-4 [&_dl]:grid-cols-1 [&_dd]:mb-1" : undefined}>
        {Object.entries(versions).map(
          ([title, version]) =>
            version && (
              <Section key={title} title={title}>
                <EventDetails event={version} more={{ Title: version.title }} />
              </Section>
            ),
        )}
      </div>
      {theirs && <p className="text-muted">Applying takes over only what you changed, and keeps the rest of theirs.</p>}
      {error && <Notice>{error.message}</Notice>}
      <div className="flex justify-end gap-2">
        <Button onClick={() => void writes.giveUp()}>{theirs ? "Keep theirs" : "Leave it deleted"}</Button>
        <Button variant="primary" aria-busy={isPending} disabled={isPending} onClick={() => mutate()}>
          {theirs ? "Apply my changes" : "Add mine again"}
        </Button>
      </div>
    </>
  );
}
