import fc from "fast-check";
import { expect, test } from "vitest";
import { Locale } from "@/lib/client/locale";
import { readDate } from "@/lib/resources/dates";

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
      fc.constantFrom("en-US", "en-GB", "de", "fr", "es"),
      fc.constantFrom(...styles),
      (iso, language, style) => {
        expect(readDate(new Date(iso).toLocaleDateString(language, { ...style, timeZone: "UTC" }), "mdy")).toBe(iso);
      },
    ),
    { numRuns: 500 },
  );
});

test.each(["2023-02-29", "31/04/2020", "13/13/2020", "1/2/20", "2020-01-01T13:00", "0000-01-01", "soon"])(
  "%s is no date",
  (text) => {
    expect(readDate(text, "dmy")).toBeUndefined();
  },
);

test("opening a date's editor and saving it again keeps the date, in any locale", () => {
  const locales = fc
    .constantFrom("en-US", "en-GB", "de", "fr-CA", "ja", "ko", "ar-EG", "th", "fa", "hu", "bg")
    .map((tag) => new Locale(tag));
  fc.assert(
    fc.property(days, locales, (iso, locale) => locale.typedDate(locale.dateForTyping(iso)) === iso),
    { numRuns: 300 },
  );
});

test("a typed date is read in the reader's own order", () => {
  expect(["en-US", "en-GB"].map((tag) => new Locale(tag).typedDate("3/4/2020"))).toEqual(["2020-03-04", "2020-04-03"]);
});
