import { Fragment, type ReactNode } from "react";
import { describeTime, localTime } from "@/lib/client/days";
import { useLocale } from "@/lib/client/locale";
import type { CalendarInfo } from "@/lib/contracts/calendar";
import type { ListedOccurrence, Occurrence } from "@/lib/contracts/occurrence";
import { t } from "@/lib/messages/translate";
import { describeRepeat } from "./describe-repeat";

export type Details = Pick<Occurrence, "title" | "start" | "end" | "allDay" | "location" | "description" | "attendees">;

export function detailsIn({ title, start, end, allDay, location, description, attendees }: Details): Details {
  return { title, start, end, allDay, location, description, attendees };
}

/** Only a calendar on a server sends any. */
export const mayMail = (event: ListedOccurrence, calendars: CalendarInfo[]): boolean =>
  event.mayMail && calendars.find(({ id }) => id === event.calendarId)?.accountId !== null;

type Row = [label: string, text: string | null | undefined];

export function EventDetails({
  event,
  more = [],
}: {
  event: Details & Pick<Occurrence, "repeat" | "recurrenceId">;
  more?: Row[];
}): ReactNode {
  const { start, recurrenceId, repeat, location, attendees, description } = event;
  const locale = useLocale();
  const rows: Row[] = [
    ...more,
    [t("calendar-page.event.when"), describeTime(event, locale)],
    [t("calendar-page.event.repeats"), repeat && describeRepeat(repeat, localTime(recurrenceId ?? start), locale)],
    [t("calendar-page.event.where"), location],
    [t("calendar-page.fields.attendees"), attendees.join(", ")],
    [t("calendar-page.fields.description"), description],
  ];
  return (
    <dl className="grid grid-cols-[5rem_1fr] gap-x-3 gap-y-1 leading-5">
      {rows.map(
        ([label, text], at) =>
          text && (
            <Fragment key={at}>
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
