import fc from "fast-check";
import ICAL from "ical.js";
import { expect, test } from "vitest";
import { WEEKDAYS } from "@/lib/contracts/occurrence";
import { writeComponent } from "@/lib/formats/ical/component";
import { changeSeries, findCounterpart, newSeries, removeOccurrence } from "@/lib/formats/ical/edit-series";
import { splitSeries } from "@/lib/formats/ical/split-series";
import { ianaZone, toWall } from "@/lib/resources/values/time-zones";
import { seriesOf } from "@/lib/server/features/calendar/store-events";
import { ics } from "../support/calendars";

const timeZone = "Europe/Berlin";
const berlin = ianaZone(timeZone);
const onClock = (time) =>
  time.length === 10 ? time.slice(5) : new Date(toWall(berlin, Date.parse(time))).toISOString().slice(5, 16);

/** A series that is written and read again after each step, as it is on its way to the server. */
function editor(text) {
  const read = () => seriesOf(text, berlin);
  async function items() {
    const series = read();
    return (await series.between(Date.parse("2030-01-01"), Date.parse("2031-01-01")))
      .map((instance) => series.present(instance))
      .sort((a, b) => a.start.localeCompare(b.start));
  }
  async function step(at, work) {
    const series = read();
    const outcome = await work(series, (await items())[at].recurrenceId);
    text = writeComponent(series.calendar);
    return outcome;
  }
  return {
    items,
    text: () => text,
    starts: async () => (await items()).map(({ start }) => onClock(start)),
    lines: async () =>
      (await items()).map(({ start, end, title, location, description }) =>
        [`${onClock(start)}-${onClock(end).slice(6)}`, title, location, description].filter(Boolean).join(" "),
      ),
    one: (at, change) => step(at, (series, id) => changeSeries(series, { ...change, timeZone }, id, false)),
    all: (at, change) => step(at, (series, id) => changeSeries(series, { ...change, timeZone }, id, true)),
    remove: (at) => step(at, removeOccurrence),
    split: (at) =>
      step(at, async (series, id) =>
        editor(writeComponent((await splitSeries(series, series.master, Date.parse(id), "b")).calendar)),
      ),
  };
}

const made = async (start, end, repeat, more = {}) =>
  editor(writeComponent(await newSeries("a", { title: "Standup", start, end, repeat, timeZone, ...more })));
const standup = (repeat = {}) =>
  made("2030-03-18T09:00", "2030-03-18T10:00", { frequency: "weekly", count: 4, ...repeat }, { location: "Room 1" });

test("a change to a series reaches every occurrence that had not changed that same thing", async () => {
  const series = await standup();
  await series.one(1, { description: "Note" });
  await series.one(2, { start: "2030-04-02T11:00", location: "Hall", title: "Own" });
  await series.all(0, { start: "2030-03-18T14:00", end: "2030-03-18T15:00", location: "Room 2" });
  await series.all(1, { title: "Sync" });
  expect(await series.lines()).toEqual([
    "03-18T14:00-15:00 Sync Room 2",
    "03-25T14:00-15:00 Sync Room 2 Note",
    "04-02T11:00-12:00 Own Hall",
    "04-08T14:00-15:00 Sync Room 2",
  ]);
  await series.all(2, { end: "2030-04-02T12:30", title: "Last" });
  expect(await series.lines()).toEqual([
    "03-18T14:00-15:30 Last Room 2",
    "03-25T14:00-15:30 Last Room 2 Note",
    "04-02T11:00-12:30 Last Hall",
    "04-08T14:00-15:30 Last Room 2",
  ]);
});

test("people who are added to a series join each occurrence, and its own guests stay", async () => {
  const series = await standup({ count: 2 });
  await series.all(0, { attendees: ["a@example.com", "b@example.com"] });
  await series.one(1, { attendees: ["a@example.com", "b@example.com", "guest@example.com"] });
  await series.all(0, { attendees: ["a@example.com", "c@example.com"] });
  expect((await series.items()).map(({ attendees }) => attendees.map((one) => one[0]).join(""))).toEqual(["ac", "agc"]);
});

// prettier-ignore
test.each([
  ["another day", { start: "2030-03-20T09:00" }, ["03-20T09:00", "03-27T09:00 Note", "04-10T09:00"]],
  ["an earlier day and time", { start: "2030-03-17T08:00" }, ["03-17T08:00", "03-24T08:00 Note", "04-07T08:00"]],
  ["another weekday", { repeat: { frequency: "weekly", weekdays: ["TU"] } }, ["03-19T09:00", "03-26T09:00 Note", "04-09T09:00"]],
  ["one more weekday", { repeat: { frequency: "weekly", weekdays: ["MO", "WE"] } }, ["03-18T09:00", "03-20T09:00", "03-25T09:00 Note", "03-27T09:00"]],
  ["every other week", { repeat: { frequency: "weekly", interval: 2 } }, ["03-18T09:00", "04-15T09:00", "04-29T09:00"]],
  ["a last day", { repeat: { until: "2030-03-25" } }, ["03-18T09:00", "03-25T09:00 Note"]],
  ["whole days", { start: "2030-03-18", end: "2030-03-19" }, ["03-18", "03-25 Note", "04-08"]],
  ["no rule", { repeat: null }, ["03-18T09:00"]],
])("a series is given %s, and its note and its gap follow", async (_, change, expected) => {
  const series = await standup();
  await series.one(1, { description: "Note" });
  await series.remove(2);
  const dropped = await series.all(0, change);
  const shown = (await series.items()).map(({ start, description }) => `${onClock(start)} ${description ?? ""}`.trim());
  expect([shown, dropped]).toEqual([expected, expected.join().includes("Note") ? 0 : 1]);
});

// prettier-ignore
test.each([
  ["2030-01-31", {}, ["01-31", "02-28", "03-31", "04-30"]],
  ["2030-01-30", {}, ["01-30", "02-28", "03-30", "04-30"]],
  ["2030-01-08", { monthlyOn: "weekday" }, ["01-08", "02-12", "03-12", "04-09"]],
  ["2030-01-29", { monthlyOn: "lastWeekday" }, ["01-29", "02-26", "03-26", "04-30"]],
])("monthly from %s %j skips no month, and says how it repeats", async (start, more, expected) => {
  const series = await made(start, undefined, { frequency: "monthly", count: 4, ...more });
  expect(await series.starts()).toEqual(expected);
  expect((await series.items())[1].repeat).toMatchObject({ frequency: "monthly", count: 4, skipsShortMonths: false, ...more });
});

test("a monthly series that is moved from its middle keeps its months", async () => {
  const series = await made("2030-01-08", undefined, {
    frequency: "monthly",
    monthlyOn: "weekday",
    until: "2030-04-30",
  });
  await series.remove(2);
  await series.all(1, { start: "2030-02-13" });
  expect(await series.starts()).toEqual(["01-09", "02-13", "04-10"]);
});

test("a rule keeps its weeks, its day of the month and its number of occurrences", async () => {
  const weeks = await made("2030-03-22", undefined, {
    frequency: "weekly",
    interval: 2,
    weekdays: ["MO", "FR"],
    count: 3,
  });
  await weeks.all(0, { repeat: { frequency: "weekly", interval: 2, weekdays: ["MO"] } });
  expect(await weeks.starts()).toEqual(["04-01", "04-15", "04-29"]);
  const thirtieth = await made("2030-01-30", undefined, { frequency: "monthly", count: 3 });
  await thirtieth.all(1, { repeat: { frequency: "monthly", interval: 2, monthlyOn: "day" } });
  expect(await thirtieth.starts()).toEqual(["01-30", "03-30", "05-30"]);
  const mondays = await made("2030-01-07", undefined, {
    frequency: "monthly",
    monthlyOn: "weekday",
    until: "2030-05-06",
  });
  await mondays.all(0, { start: "2030-01-08" });
  expect(await mondays.starts()).toEqual(["01-08", "02-12", "03-12", "04-09", "05-14"]);
});

test("start and length each reach the occurrences that have not changed them", async () => {
  const series = await standup({ count: 3 });
  const times = async () => (await series.lines()).map((line) => line.slice(6, 17));
  await series.one(1, { end: "2030-03-25T12:00" });
  await series.one(2, { start: "2030-04-01T11:00" });
  await series.all(1, { start: "2030-03-25T14:00" });
  expect(await times()).toEqual(["14:00-15:00", "14:00-17:00", "11:00-12:00"]);
  await series.all(0, { end: "2030-03-18T14:30" });
  expect(await times()).toEqual(["14:00-14:30", "14:00-17:00", "11:00-11:30"]);
  const nights = await made("2030-03-30T22:00", "2030-03-31T06:00", { frequency: "daily", count: 2 });
  expect((await nights.lines())[1]).toBe("03-31T22:00-06:00 Standup");
});

test("added dates keep their own time and length, and end with the series", async () => {
  const added = ["RDATE:20300321T140000Z,20300521T070000Z", "RDATE;VALUE=PERIOD:20300322T080000Z/20300322T120000Z"];
  const start = ["UID:a", "SUMMARY:S", "DTSTART;TZID=Europe/Berlin:20300318T090000", "DURATION:PT1H"];
  const series = editor(ics([...start, "RRULE:FREQ=WEEKLY", ...added]));
  await series.all(1, { start: "2030-03-21T16:00", repeat: { until: "2030-03-24" } });
  expect(await series.lines()).toEqual(["03-18T16:00-17:00 S", "03-21T16:00-17:00 S", "03-22T16:00-20:00 S"]);
});

test("a daily 02:30 stays so, though it starts or is set on the day that has none", async () => {
  const series = await made("2030-03-31T02:30", "2030-03-31T03:00", { frequency: "daily", count: 2 });
  expect(await series.lines()).toEqual(["03-31T03:30-04:00 Standup", "04-01T02:30-03:00 Standup"]);
  await series.all(0, { start: "2030-03-31T02:15", end: "2030-03-31T02:30" });
  expect(await series.lines()).toEqual(["03-31T03:15-03:30 Standup", "04-01T02:15-02:30 Standup"]);
});

test("a rule that the form cannot express can be ended, and is moved only with a new rule", async () => {
  const series = editor(ics(["UID:a", "DTSTART;VALUE=DATE:20300101", "RRULE:FREQ=MONTHLY;BYMONTHDAY=1,15"]));
  await series.all(0, { repeat: { until: "2030-02-01" } });
  expect([await series.starts(), (await series.items())[0].repeat.frequency]).toEqual([
    ["01-01", "01-15", "02-01"],
    null,
  ]);
  await expect(series.all(0, { start: "2030-01-02" })).rejects.toThrow("choose how it repeats");
  await expect(series.all(0, { repeat: { until: "2029-01-01" } })).rejects.toThrow("end before its first");
});

test("an occurrence is found again in a series that has moved, but not where it was taken out", async () => {
  const [series, daily] = [await standup(), await standup({ frequency: "daily" })];
  const counterpart = async (of, recurrenceId) => {
    const read = seriesOf(of.text());
    const found = await findCounterpart(read, recurrenceId);
    return found && onClock(read.present(found).start);
  };
  await series.remove(2);
  expect(await counterpart(series, "2030-04-01T07:00:00Z")).toBeUndefined();
  await series.all(0, { start: "2030-03-19T10:00" });
  expect(await counterpart(series, "2030-03-25T08:00:00Z")).toBe("03-26T10:00");
  expect(await counterpart(daily, "2030-03-22T08:00:00Z")).toBeUndefined();
});

const anySeries = fc.record({
  day: fc.integer({ min: 1, max: 120 }).map((day) => new Date(Date.UTC(2030, 0, day)).toISOString().slice(0, 10)),
  time: fc.constantFrom("", "T00:30", "T09:00", "T23:00"),
  pattern: fc.oneof(
    fc.record({ frequency: fc.constant("daily"), interval: fc.integer({ min: 1, max: 3 }) }),
    fc.record({
      frequency: fc.constant("weekly"),
      interval: fc.integer({ min: 1, max: 2 }),
      weekdays: fc.subarray([...WEEKDAYS], { minLength: 1 }),
    }),
    fc.record({ frequency: fc.constant("monthly"), monthlyOn: fc.constantFrom("day", "weekday") }),
  ),
});
const withExceptions = async ({ day, time, pattern }) => {
  const series = await made(day + time, undefined, { ...pattern, count: 7 });
  await series.one(4, { description: "Note" });
  await series.remove(2);
  return series;
};

test("the two parts of a divided series have just the occurrences of the whole, also for another library", () =>
  fc.assert(
    fc.asyncProperty(anySeries, fc.integer({ min: 1, max: 5 }), async (given, at) => {
      const series = await withExceptions(given);
      const whole = await series.lines();
      const rest = await series.split(at);
      expect([await series.lines(), await rest.lines()]).toEqual([whole.slice(0, at), whole.slice(at)]);
      // ical.js ignores BYSETPOS beside BYMONTHDAY.
      for (const part of [series, rest].filter(({ text }) => !text().includes("BYSETPOS"))) {
        const events = new ICAL.Component(ICAL.parse(part.text())).getAllSubcomponents("vevent");
        const [times, days] = [new ICAL.Event(events.find((one) => one.hasProperty("rrule"))).iterator(), []];
        for (let time = times.next(); time; time = times.next()) days.push(time.toString().slice(5, 10));
        expect(days).toEqual((await part.starts()).map((start) => start.slice(0, 5)));
      }
    }),
    { numRuns: 40 },
  ));

test("a daily or weekly series that is moved by some days moves each occurrence by as many", () =>
  fc.assert(
    fc.asyncProperty(
      anySeries.filter(({ pattern }) => pattern.frequency !== "monthly"),
      fc.integer({ min: 0, max: 5 }),
      fc.integer({ min: 1, max: 9 }),
      async (given, at, days) => {
        const series = await withExceptions(given);
        const later = (start) =>
          new Date(Date.parse(`2030-${start.slice(0, 5)}`) + days * 86_400_000).toISOString().slice(5, 10) +
          start.slice(5);
        const [starts, lines] = [await series.starts(), await series.lines()];
        await series.all(at, { start: `2030-${later(starts[at])}` });
        expect(await series.lines()).toEqual(lines.map(later));
      },
    ),
    { numRuns: 40 },
  ));
