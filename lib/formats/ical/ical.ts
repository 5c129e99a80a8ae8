import type { Occurrence } from "@/lib/contracts/occurrence";
import { joinYielding } from "@/lib/yielding";
import type { Formatter, Writable } from "../base/formatter";
import { escapeValue } from "../text/content-lines";
import { calendarFrame, component, writeComponent, type Component } from "./component";
import { readCalendarFile, type CalendarFile } from "./read-calendar-file";
import { writeInstant } from "./times";

/** Each occurrence is an event of its own, so one of a series has its start in its UID. */
function eventOf({
  uid,
  title,
  start,
  end,
  allDay,
  isPrivate,
  location,
  description,
  organizer,
  attendees,
  recurrenceId,
}: Occurrence): Component {
  const time = (text: string): string =>
    allDay ? `;VALUE=DATE:${text.replaceAll("-", "")}` : `:${writeInstant(Date.parse(text))}`;
  const texts = {
    UID: recurrenceId ? `${uid}/${recurrenceId}` : uid,
    SUMMARY: title,
    LOCATION: location,
    DESCRIPTION: description,
  };
  return component("VEVENT", [
    ...Object.entries(texts).flatMap(([name, text]) => (text ? `${name}:${escapeValue(text)}` : [])),
    `DTSTAMP:${writeInstant(Date.now())}`,
    `DTSTART${time(start)}`,
    ...(end > start ? [`DTEND${time(end)}`] : []),
    ...(isPrivate ? ["CLASS:PRIVATE"] : []),
    ...(organizer ? [`ORGANIZER:mailto:${organizer}`] : []),
    ...attendees.map((email) => `ATTENDEE:mailto:${email}`),
  ]);
}

async function* writeOccurrences({ items }: Writable["occurrences"]): AsyncIterable<string> {
  const [start, end] = calendarFrame();
  yield start;
  yield* joinYielding(items, (item) => writeComponent(eventOf(item)));
  yield end;
}

declare module "../base/formatter" {
  interface Readable {
    calendars: CalendarFile;
  }
}

export const ical: Formatter = {
  mediaTypes: ["text/calendar"],
  extension: "ics",
  read: { calendars: readCalendarFile },
  write: { occurrences: writeOccurrences },
};
