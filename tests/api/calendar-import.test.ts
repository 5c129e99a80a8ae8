import { expect, test } from "vitest";
import { rereadBrokenEvents } from "@/lib/server/features/calendar/reread-events";
import { ics, meeting } from "../support/calendars";
import { admin, runMuster, sql } from "../support/muster-in-memory";

runMuster();
const importIcs = async (...events) =>
  (await admin.send("POST", "calendar/import", "text/calendar", ics(...events))).body;
const MAY = "calendar/events?from=2030-05-01&to=2030-06-01";
const titles = async () => (await admin.pluck(MAY, "title")).join();

const series = (sequence, ...more) =>
  meeting("a", `All ${sequence}`, "RRULE:FREQ=DAILY;COUNT=2", `SEQUENCE:${sequence}`, ...more);
const second = (sequence, id = ":20300507T090000Z") => [
  "UID:a",
  `RECURRENCE-ID${id}`,
  `SUMMARY:One ${sequence}`,
  `SEQUENCE:${sequence}`,
];
const IN_BERLIN = ";TZID=Europe/Berlin:20300507T110000";

// prettier-ignore
test.each([
  ["an older series", [series(10)], [series(9)], "All 10,All 10", true],
  ["a series without a SEQUENCE", [series(1)], [meeting("a", "None")], "All 1,All 1", true],
  ["a newer series", [series(9), second(9)], [series(10)], "All 10,All 10", false],
  ["the same series without its exception", [series(1), second(1)], [series(1)], "All 1,All 1", false],
  ["an older occurrence", [series(0), second(2)], [second(1, IN_BERLIN)], "All 0,One 2", true],
  ["a newer occurrence", [series(0), second(2)], [second(3, IN_BERLIN)], "All 0,One 3", false],
  ["the series from before an occurrence changed", [series(0), second(1)], [series(0)], "All 0,One 1", true],
  ["an older series with an exception of its time", [series(2)], [series(1), second(1)], "All 2,All 2", true],
  ["an older series with a newer occurrence", [series(2), second(2)], [series(1), second(3)], "All 2,One 3", true],
  ["a newer series with an older occurrence", [series(1), second(5)], [series(2), second(4)], "All 2,One 5", true],
])("importing %s leaves the newest of each", async (_, first, then, expected, isOutdated) => {
  await importIcs(...first);
  const { warnings } = await importIcs(...then);
  expect([await titles(), warnings]).toEqual([expected, isOutdated ? [expect.stringContaining("newer version")] : []]);
  expect(await importIcs(...then)).toMatchObject({ updated: 0, unchanged: 1 });
});

const UNREADABLE = [...second(0), "DTSTART:soon"];

test("a series with an unreadable occurrence is imported, listed and changed, with a warning", async () => {
  const warnings = [expect.stringContaining("A changed occurrence is left out. “soon” is not a date or a time.")];
  expect(await importIcs(series(0), UNREADABLE)).toMatchObject({ created: 1, rejected: 0, warnings });
  expect((await importIcs(UNREADABLE)).detail).toContain("No event could be read");
  const list = await admin.read(MAY);
  expect(list).toMatchObject({ items: [{ title: "All 0" }], warnings });
  const [{ id, version }] = list.items;
  await admin.patch(`calendar/events/${id}`, { version, title: "Renamed", start: "2030-05-06T10:00:00Z" });
  expect((await admin.read(MAY)).items[0]).toMatchObject({ title: "Renamed", start: "2030-05-06T10:00:00.000Z" });
  expect((await sql(`SELECT ics FROM "CalendarEvent"`))[0].ics).toContain(
    `BEGIN:VEVENT\r\n${UNREADABLE.join("\r\n")}\r\nEND:VEVENT`,
  );
});

test("events that were stored as broken come back once they can be read", async () => {
  const { calendarId } = await importIcs(meeting("b", "Whole"));
  const texts = [...Array(11).fill(ics(["UID:c"])), "", ics(series(0, "ATTENDEE:mailto:ada@example.com"), UNREADABLE)];
  await sql(
    `INSERT INTO "CalendarEvent" ("calendarId", path, ics, people, fault)
     SELECT $1, n, ics, '{}', 'Broken.' FROM unnest($2::text[]) WITH ORDINALITY AS given (ics, n)`,
    [calendarId, texts],
  );
  await rereadBrokenEvents(new AbortController().signal);
  expect(await titles()).toBe("Whole,All 0");
  expect((await admin.read("calendar/accounts")).calendars).toMatchObject([{ events: 2, brokenEvents: 12 }]);
  expect(await sql(`SELECT people FROM "CalendarEvent" WHERE path = '13'`)).toEqual([{ people: ["ada@example.com"] }]);
});
