import { Fragment, type ReactNode } from "react";
import { useLocale } from "@/lib/client/locale";
import type { Occurrence } from "@/lib/resources/calendar";
import { describeTime } from "./days";

export type Details = Pick<Occurrence, "title" | "start" | "end" | "allDay" | "location" | "description" | "attendees">;

export function EventDetails({
  event,
  more,
}: {
  event: Details;
  more?: Record<string, string | null | undefined>;
}): ReactNode {
  const { location, attendees, description } = event;
  const rows = {
    ...more,
    When: describeTime(event, useLocale()),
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
