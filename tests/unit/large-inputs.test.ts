import fc from "fast-check";
import { expect, test } from "vitest";
import { readCalendarFile, writeSeries } from "@/lib/formats/ical/read-calendar-file";
import { pipe } from "@/lib/formats/pipe";
import { inSmallChunks, inSmallPieces } from "@/lib/formats/text/decode";
import { parseJsonInSlices } from "@/lib/formats/text/parse-json";
import { textName } from "@/lib/formats/text/text-name";
import { SharedStrings } from "@/lib/formats/xlsx/shared-strings";
import { persons } from "@/lib/resources/declared/persons";
import { checkValue } from "@/lib/resources/schemas/schema";
import { normalised } from "@/lib/resources/values/unicode";
import { occurrencesOf } from "@/lib/server/features/calendar/occurrences-of";
import { seriesOf } from "@/lib/server/features/calendar/store-events";
import { Durations } from "@/lib/server/features/logs/tallies";
import { mapYielding } from "@/lib/yielding";
import { ics, meeting } from "../support/calendars";

test("long work lets the event loop turn", async () => {
  let hasTurned = false;
  setImmediate(() => (hasTurned = true));
  function* untilItHas() {
    for (let step = 0; !hasTurned && step < 1e7; step++) yield step;
  }
  await mapYielding(untilItHas(), (step) => step);
  expect(hasTurned).toBe(true);
});

test("200 combining marks in a row are normalised and stored, and one more is refused", () => {
  const [notes, marked] = [{ name: "notes", label: "Notes", type: "longText" }, "e" + "\u0301\u0316".repeat(100)];
  expect(checkValue(notes, marked.repeat(40))).toEqual({ value: marked.repeat(40).normalize("NFC") });
  expect(checkValue(notes, `${marked}\u0301`).error).toContain("200 combining marks");
  for (const text of [`${marked}\u0301`, "\uff9e\u0316".repeat(101)]) expect(normalised(text, "NFKC")).toBe(text);
});

test("JSON that is parsed in slices is what JSON.parse makes of it, or is refused as there", async () => {
  // Enough blanks in one place end a slice there.
  const gap = fc.constantFrom("", "", "", " ".repeat(70_000));
  const spaced = (text) => fc.tuple(gap, text, gap).map((parts) => parts.join(""));
  const key = fc.constantFrom('"a"', '"b"', '"1"', '"__proto__"', '"],\\""');
  const { value } = fc.letrec((tie) => ({
    value: spaced(
      fc.oneof({ maxDepth: 3 }, fc.oneof(key, fc.constant("1"), fc.constant("null")), tie("list"), tie("object")),
    ),
    list: fc.array(tie("value"), { maxLength: 3 }).map((items) => `[${items}]`),
    object: fc
      .array(fc.tuple(key, tie("value")), { maxLength: 3 })
      .map((all) => `{${all.map((one) => one.join(":"))}}`),
  }));
  const damage = fc.option(fc.tuple(fc.nat(), fc.constantFrom("", ",", ",,", "]", "}", ",]", "[,", "[")), {
    freq: 2,
    nil: undefined,
  });
  await fc.assert(
    fc.asyncProperty(value, damage, async (whole, [place, sign] = []) => {
      const signs = [...whole.matchAll(/[[\]{},]/g)];
      const at = signs[place % signs.length]?.index;
      const text = at === undefined ? whole : whole.slice(0, at) + sign + whole.slice(at + 1);
      const expected = await Promise.resolve(text)
        .then(JSON.parse)
        .then(JSON.stringify, () => 400);
      expect(
        await parseJsonInSlices(inSmallPieces(text), textName("body")).then(JSON.stringify, ({ status }) => status),
      ).toBe(expected);
    }),
    { numRuns: 400 },
  );
});

test("a key that a row repeats has a column for each time, in every row", async () => {
  const table = await pipe.read.table({ bytes: inSmallChunks([Buffer.from("a=1|b=2|A=3\nb=4|a=5|a=6|a=7")]) }, persons);
  const rows = [];
  for await (const { cells } of table.rows) rows.push(cells.join());
  expect([table.header.join(), ...rows]).toEqual(["a,b,A,a", "1,2,3", "5,4,6,7"]);
});

test("a workbook's texts come back by their numbers, however many there are", () => {
  const [strings, texts] = [new SharedStrings(), Array.from({ length: 5_000 }, (_, n) => "é😀".repeat(n % 40))];
  for (const text of texts) strings.add(text);
  expect([...texts.keys(), 5_000, -1, 1.5, NaN].map((n) => strings.at(n))).toEqual([...texts, "", "", "", ""]);
});

test("percentiles are those of the times to three digits, for few times and for many", () =>
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.nat(1_100), fc.nat(1e9)), { minLength: 1, maxLength: 500, size: "max" }),
      (times) => {
        const durations = new Durations();
        for (const ms of times) durations.add(ms);
        const exact = times.toSorted((a, b) => a - b)[Math.ceil(0.95 * times.length) - 1];
        expect(durations.percentile(0.95)).toBe(Number(exact.toPrecision(3)));
      },
    ),
  ));

test("a calendar file gives the same events in chunks of any size, with a zone that is defined after them", async () => {
  const zone = [
    "BEGIN:VTIMEZONE",
    "TZID:Own",
    "BEGIN:STANDARD",
    "DTSTART:19700101T000000",
    "TZOFFSETTO:+0300",
    "END:STANDARD",
    "END:VTIMEZONE",
  ];
  const file = ics(
    ["UID:a", "DTSTART;TZID=Own:20300506T090000", "SUMMARY:Caf\xc3\r\n \xa9"],
    meeting("b", "Tea"),
  ).replace("END:VCALENDAR", `${zone.join("\n")}\n$&`);
  for (const size of [1, 2, 3, 7, 1_000]) {
    const { series } = await readCalendarFile({ bytes: inSmallChunks([Buffer.from(file, "latin1")], size) });
    const found = [];
    for (const one of series.values())
      found.push(...(await occurrencesOf(seriesOf(writeSeries(one)), { from: 0, to: 2e12 })).items);
    expect(found.map(({ title, start }) => `${title} ${start.slice(11, 16)}`)).toEqual(["Café 06:00", "Tea 09:00"]);
  }
});
