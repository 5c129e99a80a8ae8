import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { writeComponent } from "@/lib/formats/ical/component";
import { writeDateTime } from "@/lib/formats/ical/times";
import { DAY } from "@/lib/resources/values/time-zones";
import { describe as describeEvent, seriesOf } from "@/lib/server/features/calendar/store-events";
import { ics } from "../support/calendars";

async function listed(series, from = Date.UTC(1990, 0), to = Date.UTC(2040, 0)) {
  const instances = await series.between(from, to);
  return instances.map((instance) => series.present(instance)).sort((a, b) => a.start.localeCompare(b.start));
}
const days = async (series) => (await listed(series)).map(({ start }) => start.slice(5, 10)).join(" ");
const faultOf = async (text) => (await describeEvent({ path: "", etag: null, ics: text })).fault;
const inNewYork = (day, ...more) => ["UID:a", `DTSTART;TZID=America/New_York:${day}T090000`, ...more];

// prettier-ignore
test.each([
  // The examples of RFC 5545, 3.8.5.3.
  ["19970902", ["RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=8;WKST=SU;BYDAY=TU,TH"], "09-02 09-04 09-16 09-18 09-30 10-02 10-14 10-16"],
  ["19970805", ["RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=MO"], "08-05 08-10 08-19 08-24"],
  ["19970805", ["RRULE:FREQ=WEEKLY;INTERVAL=2;COUNT=4;BYDAY=TU,SU;WKST=SU"], "08-05 08-17 08-19 08-31"],
  ["19970922", ["RRULE:FREQ=MONTHLY;COUNT=6;BYDAY=-2MO"], "09-22 10-20 11-17 12-22 01-19 02-16"],
  ["19970904", ["RRULE:FREQ=MONTHLY;COUNT=3;BYDAY=TU,WE,TH;BYSETPOS=3"], "09-04 10-07 11-06"],
  ["20070115", ["RRULE:FREQ=MONTHLY;BYMONTHDAY=15,30;COUNT=5"], "01-15 01-30 02-15 03-15 03-30"],
  // 6 May 2030 is a Monday.
  ["20300506", ["RRULE:FREQ=WEEKLY;COUNT=4;BYDAY=MO, WE, FR"], "05-06 05-08 05-10 05-13"],
  ["20300506", ["RRULE:freq = weekly; byday=MO\\,WE,; until = 20300513T130000Z;"], "05-06 05-08 05-13"],
  ["20300506", ["RRULE:FREQ=WEEKLY;COUNT=3;BYDAY=MO;BYDAY=WE;BYMONTH=;X-A=b"], "05-06 05-08 05-13"],
  ["20300507", ["RRULE:FREQ=WEEKLY;COUNT=3;BYDAY=MO"], "05-07 05-13 05-20"],
  ["20300507", ["RRULE:FREQ=WEEKLY;COUNT=1;BYDAY=MO"], "05-07"],
  ["20300506", ["RRULE:FREQ=DAILY;COUNT=8", "EXRULE:FREQ=WEEKLY;BYDAY=SA, SU"], "05-06 05-07 05-08 05-09 05-10 05-13"],
  ["20300506", ["RRULE:FREQ=DAILY;COUNT=4", "EXRULE:FREQ=DAILY;INTERVAL=2"], "05-07 05-09"],
  ["20300506", ["RRULE:FREQ=WEEKLY;COUNT=2", "RDATE:20300507T130000Z,20300514T130000Z", "EXRULE:FREQ=WEEKLY;BYDAY=TU;COUNT=1"], "05-06 05-13 05-14"],
])("from %s, %j gives %s", async (day, lines, expected) => {
  const series = seriesOf(ics(inNewYork(day, ...lines)));
  expect([await days(series), [...series.warnings]]).toEqual([expected, []]);
});

test("a rule with escaped commas is described as it is listed", async () => {
  const [{ repeat }] = await listed(seriesOf(ics(inNewYork("20300506", "RRULE:FREQ=WEEKLY;COUNT=3;BYDAY=MO\\,WE"))));
  expect(repeat).toMatchObject({ frequency: "weekly", weekdays: ["MO", "WE"], count: 3 });
});

test.each(["BYDAY=XX", "BYDAY=0MO", "BYDAY=MOWE", "BYMONTHDAY=32", "BYHOUR=9.5", "BYEASTER=1"])(
  "%s is not passed over in silence",
  async (part) => {
    const text = ics(inNewYork("20300506", `RRULE:FREQ=MONTHLY;${part}`));
    const { fault, warnings } = await describeEvent({ path: "", etag: null, ics: text });
    expect(fault ?? warnings[0]).toContain(fault ? "cannot be read" : part);
  },
);

describe("any rule", () => {
  const WEEKDAYS = ["SU", "MO", "TU", "WE", "TH", "FR", "SA"];
  const [FIRST, DAYS] = [Date.UTC(2030, 0, 1, 9), 1_200];
  const some = (...values) => fc.option(fc.subarray(values, { minLength: 1 }), { nil: undefined, freq: 2 });
  const rules = fc
    .record({
      FREQ: fc.constantFrom("DAILY", "WEEKLY", "MONTHLY"),
      INTERVAL: fc.integer({ min: 1, max: 3 }),
      WKST: fc.constantFrom("MO", "SU"),
      COUNT: fc.option(fc.integer({ min: 1, max: 12 }), { nil: undefined, freq: 3 }),
      BYDAY: some(...WEEKDAYS),
      BYMONTH: some(1, 2, 6, 7, 12),
      BYMONTHDAY: some(1, 15, 31, -1),
    })
    .map((rule) => (rule.FREQ === "WEEKLY" ? { ...rule, BYMONTHDAY: undefined } : rule));
  const starts = fc.nat(365).map((day) => FIRST + day * DAY);
  const write = (rule, comma = ",") =>
    Object.entries(rule)
      .flatMap(([name, value]) => (value ? `${name}=${[value].flat().join(comma)}` : []))
      .join(";");

  /** RFC 5545, 3.3.10, asked of each day in turn. */
  function fitting({ FREQ, INTERVAL, WKST, BYDAY, BYMONTH, BYMONTHDAY }, start) {
    const period = (date) =>
      ({
        DAILY: Math.floor(date / DAY),
        WEEKLY: Math.floor((Math.floor(date / DAY) + 4 - WEEKDAYS.indexOf(WKST)) / 7),
        MONTHLY: date.getUTCFullYear() * 12 + date.getUTCMonth(),
      })[FREQ];
    const first = new Date(start);
    return Array.from({ length: DAYS }, (_, day) => start + day * DAY).filter((time) => {
      const date = new Date(time);
      const places = [date.getUTCDate(), new Date(time + DAY).getUTCDate() === 1 && -1];
      const isLikeFirst = {
        DAILY: true,
        WEEKLY: date.getUTCDay() === first.getUTCDay(),
        MONTHLY: places[0] === first.getUTCDate(),
      }[FREQ];
      return (
        (period(date) - period(first)) % INTERVAL === 0 &&
        (!BYMONTH || BYMONTH.includes(date.getUTCMonth() + 1)) &&
        (!BYDAY || BYDAY.includes(WEEKDAYS[date.getUTCDay()])) &&
        (!BYMONTHDAY || BYMONTHDAY.some((day) => places.includes(day))) &&
        (BYDAY || BYMONTHDAY || isLikeFirst)
      );
    });
  }
  const expected = (rule, start) => [...new Set([start, ...fitting(rule, start)])].slice(0, rule.COUNT);
  async function actual(start, lines, from = start) {
    const series = seriesOf(ics(["UID:a", `DTSTART:${writeDateTime({ wall: start, isUtc: true })}`, ...lines]));
    return (await listed(series, from, start + DAYS * DAY)).map((occurrence) => Date.parse(occurrence.start));
  }

  test("gives its start and then the days that fit, however it is spaced and wherever the window begins", () =>
    fc.assert(
      fc.asyncProperty(
        rules,
        starts,
        fc.constantFrom(",", ", ", " ,\t"),
        fc.nat(60),
        async (rule, start, comma, skipped) => {
          const from = start + skipped * DAY;
          expect(await actual(start, [`RRULE:${write(rule, comma)}`], from)).toEqual(
            expected(rule, start).filter((time) => time >= from),
          );
        },
      ),
      { numRuns: 200 },
    ));

  test("loses the days of an EXRULE, and no others", () =>
    fc.assert(
      fc.asyncProperty(rules, rules, starts, async (rule, exception, start) => {
        const excluded = new Set(fitting(exception, start).slice(0, exception.COUNT));
        expect(await actual(start, [`RRULE:${write(rule)}`, `EXRULE:${write(exception)}`])).toEqual(
          expected(rule, start).filter((time) => !excluded.has(time)),
        );
      }),
      { numRuns: 100 },
    ));
});

const daily = (...more) => ["UID:a", "DTSTART:20300506T090000Z", "RRULE:FREQ=DAILY;COUNT=3", ...more];
const onTuesday = (...more) => ["UID:a", "RECURRENCE-ID:20300507T090000Z", ...more];

// prettier-ignore
test.each([
  ["“soon” is not a date", [daily(), onTuesday("DTSTART:soon")], "05-06 05-08"],
  ["“long” is not a duration", [onTuesday("DURATION:long"), daily()], "05-06 05-08"],
  ["“Nowhere” is unknown", [daily(), onTuesday("DTSTART;TZID=Nowhere:20300507T100000")], "05-06 05-08"],
  ["A changed occurrence is left out", [daily(), ["UID:a", "RECURRENCE-ID:then", "DTSTART:20300520T090000Z"]], "05-06 05-07 05-08"],
  ["An excluded date is ignored", [daily("EXDATE:never,20300507T090000Z")], "05-06 05-08"],
  ["An added date is left out", [daily("RDATE:never,20300510T090000Z")], "05-06 05-07 05-08 05-10"],
  ["(EXRULE) is ignored. It repeats too often", [daily("EXRULE:FREQ=SECONDLY")], "05-06 05-07 05-08"],
])("a series is shown with the warning %s, and written back as it was", async (warning, events, expected) => {
  const series = seriesOf(ics(...events));
  expect([await days(series), [...series.warnings]]).toEqual([expected, [expect.stringContaining(warning)]]);
  expect([await faultOf(ics(...events)), writeComponent(series.calendar)]).toEqual([undefined, ics(...events)]);
});

test("an unreadable occurrence is not among the events, and alone it is a fault", async () => {
  expect(seriesOf(ics(daily(), onTuesday("DTSTART:soon"))).events).toHaveLength(1);
  expect(await faultOf(ics(onTuesday("DTSTART:soon")))).toBe("“soon” is not a date or a time.");
});

test("the highest SEQUENCE counts, in any order", () => {
  const events = [1, 2, 10].flatMap((n) =>
    [daily, onTuesday].map((event, at) => event(`SEQUENCE:${n}`, `SUMMARY:${["All", "One"][at]} ${n}`)),
  );
  return fc.assert(
    fc.asyncProperty(fc.shuffledSubarray(events, { minLength: events.length }), async (shuffled) => {
      expect((await listed(seriesOf(ics(...shuffled)))).map(({ title }) => title)).toEqual([
        "All 10",
        "One 10",
        "All 10",
      ]);
    }),
    { numRuns: 30 },
  );
});
