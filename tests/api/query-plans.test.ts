import { beforeAll, expect, test, vi } from "vitest";
import pg from "pg";
import { employees } from "@/lib/resources/employees";
import { displayKey, isTyped } from "@/lib/resources/field";
import { parseListQuery } from "@/lib/resources/list-query";
import { addDemoEmployees } from "@/lib/server/demo/add-demo-employees";
import { Access, operatorAccess } from "@/lib/server/identity/access";
import { orderKeys } from "@/lib/server/records/list/order";
import { pageStatement } from "@/lib/server/records/list/page-statement";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";

const EMPLOYEES = 10_000;

runMuster({ keepRecords: true });
beforeAll(async () => {
  await addDemoEmployees(operatorAccess(), EMPLOYEES, {});
  await sql(`VACUUM ANALYZE "Employee"`);
});

/** How many rows of the table and its indexes PostgreSQL goes through for a list. */
async function rowsRead(query, access = operatorAccess()) {
  const list = parseListQuery(new URLSearchParams(query), employees);
  const { text, values } = pageStatement(access, employees, list, orderKeys(access, employees, list.sort));
  const [{ "QUERY PLAN": plans }] = await sql(`EXPLAIN (ANALYZE, FORMAT JSON) ${text}`, values);
  const count = (node) =>
    (node["Relation Name"] === "Employee"
      ? (node["Actual Rows"] + (node["Rows Removed by Filter"] ?? 0)) * node["Actual Loops"]
      : 0) + (node.Plans ?? []).reduce((sum, child) => sum + count(child), 0);
  return count(plans[0].Plan);
}

async function statementsIn(work) {
  const spy = vi.spyOn(pg.Client.prototype, "query");
  await work();
  const { length } = spy.mock.calls;
  spy.mockRestore();
  return length;
}

const sorts = [...employees.fields.filter(isTyped).map(displayKey), "createdAt", "updatedAt"].flatMap((name) => [
  name,
  `-${name}`,
]);

test.each(sorts)("the first page by %s reads little more than its own rows", async (sort) => {
  expect(await rowsRead({ sort })).toBeLessThan(200);
});

test("a role limited to one department gets its first page and total without reading the department", async () => {
  const { actor, grants } = operatorAccess();
  expect(await rowsRead({ sort: "lastName" }, new Access(actor, [{ ...grants[0], departmentIds: [2] }]))).toBeLessThan(
    EMPLOYEES / 20,
  );
});

test("a page after a cursor does not read the rows before it", async () => {
  const { nextCursor } = await admin.read("employees?sort=lastName&page=150");
  expect(await rowsRead({ sort: "lastName", after: nextCursor })).toBeLessThan(EMPLOYEES / 20);
});

test("a selective search reads only its hits", async () => {
  expect(await rowsRead({ q: "muller", sort: "lastName" })).toBeLessThan(EMPLOYEES / 20);
});

test("a list takes as few statements for a limited role as for an administrator", async () => {
  const scoped = await userWith({
    permissions: { "/employees": ["read"] },
    departmentIds: [2],
    hiddenFields: { employees: ["phone"] },
  });
  for (const client of [admin, scoped]) {
    const bearer = { authorization: `Bearer ${(await client.create("me/keys", { name: "Test" })).key}` };
    expect(await statementsIn(() => client.get("employees?q=a&pageSize=1000", bearer))).toBe(2);
  }
});

test("a bulk write takes as many statements for 1,000 rows as for two", async () => {
  const move = (count, location) => () => {
    const update = Array.from({ length: count }, (_, n) => ({
      id: 5_000 + n,
      location,
      managerId: count === 2 ? 1 : 2,
    }));
    return expect(admin.post("employees/bulk", { update })).resolves.toMatchObject({ body: { updated: count } });
  };
  expect(await statementsIn(move(1_000, "Here"))).toBe(await statementsIn(move(2, "There")));
});

test("the made-up company is one tree with one top, and a second run continues it", async () => {
  await addDemoEmployees(operatorAccess(), 5, {});
  expect(await admin.pluck("employees?filter[managerId][empty]=true", "designation")).toEqual([
    "Chief Executive Officer",
  ]);
  expect((await admin.read("employees")).total).toBe(EMPLOYEES + 5);
  expect((await admin.read("departments")).total).toBe(10);
});
