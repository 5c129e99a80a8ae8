import fc from "fast-check";
import ICAL from "ical.js";
import { expect, test } from "vitest";
import { parseCalendars, writeComponent } from "@/lib/formats/ical/component";
import { changeSeries, newSeries, removeOccurrence } from "@/lib/formats/ical/edit-series";
import { flawIn } from "@/lib/formats/ical/rules";
import { ianaZone } from "@/lib/resources/values/time-zones";
import { checkAddress, guardedLookup, isPublicAddress } from "@/lib/server/features/calendar/address-guard";
import { describe as describeEvent, faultIn, seriesOf } from "@/lib/server/features/calendar/store-events";
import { allowedHosts } from "@/lib/server/platform/config/allowed-hosts";
import { ics } from "../support/calendars";

const listed = async (series, from = "2030-01-01", to = "2031-01-01") =>
  (await series.between(Date.parse(from), Date.parse(to)))
    .map((instance) => series.present(instance))
    .sort((a, b) => a.start.localeCompare(b.start));
const starts = async (...given) => (await listed(...given)).map(({ start }) => start.slice(5, 16));
const inBerlin = (time, ...more) => ["UID:a", `DTSTART;TZID=Europe/Berlin:${time}`, "DURATION:PT1H", ...more];

// prettier-ignore
test.each([
  ["keeps its time of day when the clocks change", [inBerlin("20300330T090000", "RRULE:FREQ=DAILY;COUNT=2")], ["03-30T08:00", "03-31T07:00"]],
  ["takes a skipped time with the earlier offset", [inBerlin("20300331T023000")], ["03-31T01:30"]],
  ["takes the first of a repeated time", [inBerlin("20301027T023000")], ["10-27T00:30"]],
  ["skips months without its day", [["UID:a", "DTSTART;VALUE=DATE:20300131", "RRULE:FREQ=MONTHLY;COUNT=3"]], ["01-31", "03-31", "05-31"]],
  ["adds and excludes dates", [inBerlin("20300101T090000", "RRULE:FREQ=DAILY;UNTIL=20300103", "EXDATE;VALUE=DATE:20300102", "RDATE:20300201T120000Z")], ["01-01T08:00", "01-03T08:00", "02-01T12:00"]],
  ["leaves out a cancelled occurrence", [inBerlin("20300101T090000", "RRULE:FREQ=DAILY;COUNT=2"), ["UID:a", "RECURRENCE-ID:20300101T080000Z", "STATUS:CANCELLED"]], ["01-02T08:00"]],
  ["moves from one occurrence on", [inBerlin("20300101T090000", "RRULE:FREQ=DAILY;COUNT=3"), inBerlin("20300102T110000", "RECURRENCE-ID;RANGE=THISANDFUTURE:20300102T080000Z")], ["01-01T08:00", "01-02T10:00", "01-03T10:00"]],
  ["that never ends is expanded for the window", [["UID:a", "DTSTART:19000601T090000Z", "RRULE:FREQ=YEARLY"]], ["06-01T09:00"]],
  ["that never comes round ends", [inBerlin("20290101T090000", "RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30")], []],
])("a series %s", async (_, events, expected) => expect(await starts(seriesOf(ics(...events)))).toEqual(expected));

test.each([
  ["FREQ=MONTHLY;BYMONTHDAY=1 5", "1 5"],
  ["FREQ=WEEKLY;BYDAY=TU;WE;COUNT=3", "WE"],
  ["FREQ=WEEKLY;COUNT=0", "COUNT=0"],
  ["FREQ=WEEKLY;BYDAY=MO, WE;COUNT=03;", undefined],
])("the flaw in %s is %s", (rule, flaw) => expect(flawIn(rule)).toBe(flaw));

test("a time without a zone is the reader's, and so are a whole day's edges", async () => {
  const auckland = ianaZone("Pacific/Auckland");
  expect(await starts(seriesOf(ics(["UID:a", "DTSTART:20300601T090000"]), auckland))).toEqual(["05-31T21:00"]);
  const day = seriesOf(ics(["UID:a", "DTSTART;VALUE=DATE:20300601"]), auckland);
  expect([
    await starts(day, "2030-05-31T12:00Z", "2030-05-31T13:00Z"),
    await starts(day, "2030-06-01T12:00Z", "2030-06-02"),
  ]).toEqual([["06-01"], []]);
});

test("an edit changes its own lines, and a series takes its exceptions along to a new time", async () => {
  const strange = [
    'X-APPLE-THING;X-A="b:c";VALUE=URI:geo:1,2',
    "ATTENDEE;CN=Ada;PARTSTAT=ACCEPTED:MAILTO:Ada@example.com",
    "BEGIN:VALARM",
    "DESCRIPTION:Ring",
    "END:VALARM",
  ];
  const series = () => seriesOf(text);
  let text = ics(inBerlin("20300329T090000", "RRULE:FREQ=DAILY;UNTIL=20300401T070000Z", ...strange));
  const edit = async (work) => {
    const edited = series();
    await work(edited);
    text = writeComponent(edited.calendar);
  };
  await edit((one) => removeOccurrence(one, "2030-03-30T08:00:00.000Z"));
  await edit((one) =>
    changeSeries(one, { title: "Once", attendees: ["ada@example.com"] }, "2030-03-31T07:00:00.000Z", false),
  );
  await edit((one) =>
    changeSeries(one, { title: "All", start: "2030-04-01T08:00:00Z" }, "2030-04-01T07:00:00.000Z", true),
  );
  expect((await listed(series())).map(({ title, start }) => `${title} ${start.slice(5, 16)}`)).toEqual([
    "All 03-29T09:00",
    "Once 03-31T08:00",
    "All 04-01T08:00",
  ]);
  for (const line of strange) expect(text.split(`${line}\r\n`)).toHaveLength(3);
});

test("another library reads a new series with the same text and the same times", () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({ unit: fc.constantFrom(...'a,;:\\"\né😀'), minLength: 1, maxLength: 90 }).map((text) => `a${text}a`),
      fc.constantFrom("Europe/London", "America/Santiago", "Australia/Lord_Howe", "Asia/Kolkata", "UTC"),
      fc.integer({ min: 1, max: 28 }),
      async (title, zone, day) => {
        const text = writeComponent(
          await newSeries("a", {
            title,
            start: new Date(Date.UTC(2030, 0, day, 11)).toISOString(),
            repeat: { frequency: "monthly" },
            timeZone: zone,
          }),
        );
        const theirs = new ICAL.Event(new ICAL.Component(ICAL.parse(text)).getFirstSubcomponent("vevent"));
        const times = theirs.iterator();
        expect([theirs.summary, (await listed(seriesOf(text)))[0].title]).toEqual([title, title]);
        expect((await listed(seriesOf(text))).map(({ start }) => start)).toEqual(
          Array.from({ length: 12 }, () => times.next().toJSDate().toISOString()),
        );
      },
    ),
    { numRuns: 30 },
  ));

test("a damaged event is either listed or named as broken, never thrown", async () => {
  const whole = ics(
    inBerlin(
      "20300101T090000",
      "RRULE:FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,TU;UNTIL=20300301T000000Z",
      "EXDATE:20300114T080000Z",
    ),
    inBerlin("20300116T090000", "RECURRENCE-ID:20300115T080000Z"),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.nat(whole.length),
      fc.nat(4),
      fc.string({ unit: fc.constantFrom(...'09:;=,"/-Z\n'), maxLength: 3 }),
      async (at, cut, put) => {
        const text = whole.slice(0, at) + put + whole.slice(at + cut);
        expect(parseCalendars(text).length).toBeLessThan(2);
        if ((await describeEvent({ path: "", etag: null, ics: text })).fault) return;
        try {
          await listed(seriesOf(text));
        } catch (error) {
          expect(faultIn(error)).toMatch(/\.$/);
        }
      },
    ),
    { numRuns: 500 },
  );
});

test("only a public address passes the guard, unless it is listed", () => {
  // prettier-ignore
  const special = ["127.0.0.1", "0.0.0.0", "10.1.2.3", "172.31.0.1", "192.168.1.1", "169.254.1.1", "100.64.0.1", "224.0.0.1", "::", "::1", "fe80::1", "fd00::1", "::ffff:10.0.0.1", "::ffff:7f00:1", "64:ff9b::a00:1", "2002:a00:1::"];
  expect([...special, "203.0.113.9", "2001:db8::1"].filter(isPublicAddress)).toEqual(["203.0.113.9", "2001:db8::1"]);
  const allowed = allowedHosts.parse("Cloud.test, dav.test:8443, 10.1.0.0/16");
  const check = (url, address) => () => checkAddress(new URL(url), address, allowed);
  for (const passing of [
    check("http://cloud.test", "10.9.9.9"),
    check("https://dav.test:8443", "::1"),
    check("https://a.test", "10.1.2.3"),
  ])
    expect(passing).not.toThrow();
  expect(check("https://dav.test", "10.9.9.9")).toThrow("MUSTER_ALLOWED_HOSTS");
  expect(check("http://a.test", "203.0.113.9")).toThrow("without TLS");
  for (const host of ["2130706433", "0x7f.1", "[::ffff:127.0.0.1]"])
    expect(() => guardedLookup(new URL(`https://${host}`), allowed)).toThrow("MUSTER_ALLOWED_HOSTS");
});
