import { Fragment, type ReactNode } from "react";
import { describeTime, localTime } from "@/lib/client/days";
import { useLocale } from "@/lib/client/locale";
import type { CalendarInfo } from "@/lib/contracts/calendar";
import type { ListedOccurrence, Occurrence } from "@/lib/contracts/occurrence";
import { describeRepeat } from "./describe-repeat";

export type Details = Pick<Occurrence, "title" | "start" | "end" | "allDay" | "location" | "description" | "attendees">;

export function detailsIn({ title, start, end, allDay, location, description, attendees }: Details): Details {
  return { title, start, end, allDay, location, description, attendees };
}

export const MAIL_WARNING =
  "This event has an organiser and invited people. The calendar’s server may mail them about this.";

/** Only a calendar on a server sends any. */
export const mayMail = (event: ListedOccurrence, calendars: CalendarInfo[]): boolean =>
  event.mayMail && calendars.find(({ id }) => id === event.calendarId)?.accountId !== null;

export function EventDetails({
  event,
  more,
}: {
  event: Details & Pick<Occurrence, "repeat" | "recurrenceId">;
  more?: Record<string, string | null | undefined>;
}): ReactNode {
  const { start, recurrenceId, repeat, location, attendees, description } = event;
  const locale = useLocale();
  const rows = {
    ...more,
    When: describeTime(event, locale),
    Repeats: repeat && describeRepeat(repeat, localTime(recurrenceId ?? start), locale),
    Where: location,
    People: attendees.join(", "),
    Notes: description,
  };
  return (
    <dl className="grid grid-cols-[5rem_1fr] gap-x-3 gap-y-1 leading-5">
      {Object.entries(rows).map(
        ([label, text]) =>
          text && (
            <Fragment key={label}>
              <dt className="text-muted">{label}</dt>
              <dd dir="auto" className="whitespace-pre-line wrap-anywhere">
                {text}
              </dd>
            </Fragment>
          ),
      )}
    </dl>
  );
}
