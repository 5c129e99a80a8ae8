import fc from "fast-check";
import { expect, test } from "vitest";
import { formatCells, parseCells } from "@/lib/client/clipboard-table";
import { splitName } from "@/lib/resources/headers/personal-names";
import { readNumber } from "@/lib/resources/values/numbers";
import { fromSerial, toSerial } from "@/lib/resources/values/serial-dates";

test("any cells that are copied are pasted as they were", () => {
  const cell = fc.string({ unit: fc.constantFrom("a", '"', "\t", "\n", "\r\n", "=", "'", "+", "1", " ", "😀") });
  fc.assert(
    fc.property(
      fc.array(fc.array(cell, { minLength: 1 }), { minLength: 1 }),
      (rows) => void expect(parseCells(formatCells(rows))).toEqual(rows),
    ),
    { numRuns: 500 },
  );
});

test.each([
  ["a\r\nb\r\n", [["a"], ["b"]]],
  ['"two\nlines"\tb\r\n', [["two\nlines", "b"]]],
  ['"Big" Jim\t"Bob"\t5" nail', [['"Big" Jim', '"Bob"', '5" nail']]],
  [
    "a\t\n\tb",
    [
      ["a", ""],
      ["", "b"],
    ],
  ],
])("%j is pasted as %j", (text, rows) => expect(parseCells(text)).toEqual(rows));

test("a formula is copied as text, and a phone as it is", () => {
  expect(formatCells([["=1+1", "+44 20 7946 0000"]])).toBe("'=1+1\t+44 20 7946 0000");
});

test("a number is read back as each language writes it", () => {
  const marks = { en: "point", "de-CH": "point", de: "comma", fr: "comma", es: "comma" };
  fc.assert(
    fc.property(fc.integer(), fc.constantFrom(...Object.keys(marks)), (hundredths, language) => {
      expect(Number(readNumber((hundredths / 100).toLocaleString(language), marks[language]))).toBe(hundredths / 100);
    }),
  );
});

test("a day is read back from its serial", () => {
  const days = fc
    .date({ min: new Date("1900-03-01"), max: new Date("9999-12-31"), noInvalidDate: true })
    .map((date) => date.toISOString().slice(0, 10));
  fc.assert(fc.property(days, (day) => fromSerial(toSerial(day)) === day));
  expect([toSerial("2003-06-17"), fromSerial(0, 1904), fromSerial(1)]).toEqual([37789, "1904-01-01", "1900-01-01"]);
});

test.each([
  ["Ada King Byron", "Ada King", "Byron"],
  ["Byron, Ada King", "Ada King", "Byron"],
  ["Ludwig van der Rohe", "Ludwig", "van der Rohe"],
  ["Ada Byron, PhD", "Ada", "Byron, PhD"],
  ["Van Morrison", "Van", "Morrison"],
  ["Sammy Davis, Jr.", "Sammy", "Davis, Jr."],
])("%s is %s and %s", (name, ...parts) => expect(splitName(name)).toEqual(parts));
