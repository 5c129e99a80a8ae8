import fc from "fast-check";
import { expect, test } from "vitest";
import { readTyped } from "@/components/grid/saving/read-cells";
import { Locale } from "@/lib/client/locale";
import { readDate } from "@/lib/resources/values/dates";

const days = fc
  .date({ min: new Date("1000-01-01"), max: new Date("9999-12-31"), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 10));

test("a date is read back from each of its spellings", () => {
  fc.assert(
    fc.property(days, fc.constantFrom("/", ".", "-"), (iso, mark) => {
      const [year, month, day] = iso.split("-");
      expect(readDate([Number(day), Number(month), year].join(mark), "dmy")).toBe(iso);
      expect(readDate([month, day, year].join(mark), "mdy")).toBe(iso);
      for (const text of [[year, month, day].join(mark), year + month + day, `${iso}T00:00:00Z`])
        expect(readDate(text, "mdy")).toBe(iso);
    }),
  );
});

test("a date with its month's name is read back in each language", () => {
  const styles = [{ dateStyle: "full" }, { dateStyle: "long" }, { day: "numeric", month: "short", year: "numeric" }];
  fc.assert(
    fc.property(
      days,
      fc.constantFrom("en-US", "en-GB", "de", "fr", "es", "nl", "it", "pt"),
      fc.constantFrom(...styles),
      (iso, language, style) => {
        expect(readDate(new Date(iso).toLocaleDateString(language, { ...style, timeZone: "UTC" }), "mdy")).toBe(iso);
      },
    ),
    { numRuns: 500 },
  );
});

test.each(["2023-02-29", "31/04/2020", "13/13/2020", "1/2/20", "2020-01-01T13", "0000-01-01", "soon"])(
  "%s is no date",
  (text) => {
    expect(readDate(text, "dmy")).toBeUndefined();
  },
);

test.each([
  "2015-03-25T23:59:59.123+02:00",
  "2015-03-25 06:09:38 UTC",
  "3/25/2015 9:00 PM",
  "3/25/2015, 11:30:00 a.m.",
  "25. März 2015 um 8:00 Uhr",
  "20150325080000.0Z",
])("%s is the day that it names", (text) => expect(readDate(text, "mdy")).toBe("2015-03-25"));

function typed(text, locale) {
  const { entry, fault } = readTyped({ name: "hireDate", label: "Hire date", type: "date" }, text, locale);
  return fault ?? entry;
}

test("opening a date's editor and saving it again keeps the date, in any locale", () => {
  const locales = fc
    .constantFrom("en-US", "en-GB", "de", "fr-CA", "ja", "ko", "ar-EG", "th", "fa", "hu", "bg")
    .map((tag) => new Locale(tag));
  fc.assert(
    fc.property(days, locales, (iso, locale) => typed(locale.dateForTyping(iso), locale) === iso),
    { numRuns: 300 },
  );
});

test("a typed date is read in the reader's own order", () => {
  expect(["en-US", "en-GB"].map((tag) => typed("3/4/2020", new Locale(tag)))).toEqual(["2020-03-04", "2020-04-03"]);
});

test.each([
  ["5/6/24", "en-GB", "2024-06-05"],
  ["5/6/24", "en-US", "2024-05-06"],
  ["5.6.99", "de", "1999-06-05"],
  ["5 Jun 24", "sv", "2024-06-05"],
  ["24/05/06", "ja", "“24/05/06” needs a year of four digits."],
  ["31224", "en-GB", "“31224” is not a date. Write it as YYYY-MM-DD."],
])("%s typed into a cell in %s gives %s", (text, tag, outcome) => {
  expect(typed(text, new Locale(tag))).toBe(outcome);
});
