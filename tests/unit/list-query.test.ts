import fc from "fast-check";
import { expect, test } from "vitest";
import { safeReturnPath } from "@/lib/contracts/return-path";
import { Problem } from "@/lib/messages/problem";
import { employees } from "@/lib/resources/declared/employees";
import { formatListQuery, parseListQuery } from "@/lib/resources/lists/list-query";
import { columnsOf } from "@/lib/resources/model/columns";

const columns = columnsOf(employees);
const words = fc
  .string({ unit: "grapheme", minLength: 1, maxLength: 20 })
  .filter((text) => text.trim() && !text.includes("\0"));

test("a query survives being written into an address and read back", () => {
  const queries = fc.record({
    q: fc.oneof(fc.constant(""), words),
    filters: fc.array(
      fc.record({
        column: fc.constantFrom(...columns.filter(({ kind }) => kind === "text")),
        operator: fc.constantFrom("eq", "ne", "contains"),
        value: words,
      }),
    ),
    sort: fc.array(
      fc.record({
        column: fc.constantFrom(...columns.filter(({ kind }) => kind !== "structure")),
        descending: fc.boolean(),
      }),
      { maxLength: 5 },
    ),
    page: fc.integer({ min: 1, max: 1e6 }),
    pageSize: fc.integer({ min: 1, max: 1_000 }),
  });
  fc.assert(
    fc.property(
      queries,
      (query) =>
        void expect(parseListQuery(new URLSearchParams(formatListQuery(query).toString()), employees)).toEqual(query),
    ),
  );
});

test("any query is either read or refused as a 400", () => {
  const names = fc.oneof(
    fc.string(),
    fc.constantFrom("q", "sort", "page", "pageSize", "fields", "filter[hireDate][in]", "filter[id][constructor]"),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(names, fc.string({ unit: "binary" }))), (pairs) => {
      try {
        return parseListQuery(new URLSearchParams(pairs), employees).page >= 1;
      } catch (error) {
        return error instanceof Problem && error.status === 400;
      }
    }),
  );
});

test("the address to return to after signing in never leaves the site", () => {
  expect(safeReturnPath("/employees?q=a")).toBe("/employees?q=a");
  const paths = fc
    .array(fc.constantFrom("/", "\\", ".", "..", "\t", "@", "%2f", ":", "other.test", "https:"))
    .map((parts) => parts.join(""));
  fc.assert(
    fc.property(paths, (path) => new URL(safeReturnPath(path) ?? "/", "https://here.test").host === "here.test"),
    { numRuns: 5_000 },
  );
});
