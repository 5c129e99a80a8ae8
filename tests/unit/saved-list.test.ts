import { expect, test } from "vitest";
import { employees } from "@/lib/resources/declared/employees";
import { formatListQuery } from "@/lib/resources/lists/list-query";
import { usableQuery } from "@/lib/resources/lists/saved-list";

test("a saved list keeps all but the parts on a field that is deleted, hidden or of another type now", () => {
  const seen = { ...employees, fields: employees.fields.filter(({ name }) => name !== "birthDate") };
  const filters = "filter[custom.gone]=1&filter[birthDate][empty]=true&filter[hireDate][contains]=x&filter[phone]=1,2";
  const { query, lost } = usableQuery(`q=ann&${filters}&sort=-birthDate,-phone,custom.gone&pageSize=100`, seen);
  expect(decodeURIComponent(formatListQuery(query).toString())).toBe(
    "q=ann&filter[phone]=1,2&sort=-phone&pageSize=100",
  );
  expect(lost).toEqual({ filters: 3, sort: 2 });
});
