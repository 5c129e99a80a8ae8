import { Readable } from "node:stream";
import type { Occurrence } from "@/lib/resources/calendar";
import { Problem } from "@/lib/resources/problem";
import type { Formatter, Input } from "../formatter";
import { escapeValue } from "../text/content-lines";
import { decodeFile } from "../text/decode";
import { component, newCalendar, parseCalendars, writeComponent, type Component } from "./component";
import { writeInstant } from "./times";

async function readCalendars({ bytes, charset }: Input): Promise<Component[]> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of bytes) chunks.push(chunk);
  // A line may be folded inside a character, so it is unfolded before it is decoded.
  const unfolded = Buffer.from(
    Buffer.concat(chunks)
      .toString("latin1")
      .replace(/\r?\n[ \t]/g, ""),
    "latin1",
  );
  let text = "";
  for await (const piece of await decodeFile({ bytes: Readable.from([unfolded]), charset }, { format: "ics" }))
    text += piece;
  const calendars = parseCalendars(text);
  if (calendars.length === 0) throw new Problem(400, "This is not an iCalendar file: it has no BEGIN:VCALENDAR.");
  return calendars;
}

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

export const ical: Formatter = {
  mediaTypes: ["text/calendar"],
  extension: "ics",
  read: { calendars: readCalendars },
  write: { occurrences: ({ items }) => writeComponent(newCalendar(items.map(eventOf))) },
};
