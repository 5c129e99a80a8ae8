import { randomBytes } from "node:crypto";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import pg from "pg";
import { employees } from "@/lib/resources/declared/employees";
import { parseListQuery } from "@/lib/resources/lists/list-query";
import { displayKey, isTyped } from "@/lib/resources/model/field";
import { resources } from "@/lib/resources/registry";
import { addDemoEmployees } from "@/lib/server/cli/demo/add-demo-employees";
import { Access, operatorAccess } from "@/lib/server/core/access/access";
import { loadCatalog } from "@/lib/server/core/access/catalog";
import { indexCustomFields } from "@/lib/server/core/custom-fields/index-fields";
import { filtersByDistinctValues } from "@/lib/server/core/records/list/distinct-values";
import { orderKeys } from "@/lib/server/core/records/list/order";
import { pageStatement } from "@/lib/server/core/records/list/page-statement";
import { runtime } from "@/lib/server/platform/runtime";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";

const EMPLOYEES = 10_000;

runMuster({ keepRecords: true });
beforeAll(async () => {
  // While it has the table, building an index is left to a later round.
  await sql(`ALTER TABLE "Employee" SET (autovacuum_enabled = off)`);
  await addDemoEmployees(operatorAccess(), EMPLOYEES, {});
  await sql(`VACUUM ANALYZE "Employee"`);
});

/** How many rows of the table and its indexes PostgreSQL goes through for a list. */
async function rowsRead(query, access = operatorAccess(), name = "employees", db = runtime().pool) {
  const resource = access.resourceNamed(name);
  const list = parseListQuery(new URLSearchParams(query), resource);
  const { text, values } = pageStatement(
    access,
    resource,
    list,
    orderKeys(access, resource, list.sort),
    await filtersByDistinctValues(db, resource, list.filters),
  );
  const [{ "QUERY PLAN": plans }] = (await db.query(`EXPLAIN (ANALYZE, FORMAT JSON) ${text}`, values)).rows;
  const count = (node) =>
    (node["Relation Name"] === resource.model
      ? (node["Actual Rows"] + (node["Rows Removed by Filter"] ?? 0)) * node["Actual Loops"]
      : 0) + (node.Plans ?? []).reduce((sum, child) => sum + count(child), 0);
  return count(plans[0].Plan);
}

async function statementsIn(work) {
  const spy = vi.spyOn(pg.Client.prototype, "query");
  await work();
  // On a busy machine, the pool may open a connection or check on the database meanwhile.
  const isUpkeep = /^SET (?!LOCAL)|transaction_read_only|generate_series\(1, 20000\)/;
  const { length } = spy.mock.calls.filter(([statement]) => !isUpkeep.test(statement.text ?? statement));
  spy.mockRestore();
  return length;
}

/** A structure is a list or an object, and may lie in other tables, so no index orders it. */
const sortsOf = ({ fields }) =>
  [
    ...fields.filter((field) => isTyped(field) && field.type !== "structure").map(displayKey),
    "createdAt",
    "updatedAt",
  ].flatMap((name) => [name, `-${name}`]);

/** For each column, an expression of the row's number `n`. */
function madeUpColumns(field) {
  const text = "md5(n::text)";
  if (field.type === "reference") {
    const target = resources.find(({ name }) => name === field.target);
    return [
      [field.name, `(SELECT min(id) FROM "${target.model}")`],
      [`${field.as}Name`, text],
    ];
  }
  if (field.type === "choice") return [[field.name, pg.escapeLiteral(field.options[0])]];
  if (field.type === "structure") return field.required ? [[field.name, "'{}'"]] : [];
  const byType = { date: "date '2000-01-01' + n", number: "n", boolean: "n % 2 = 0" };
  return isTyped(field) ? [[field.name, byType[field.type] ?? text]] : [];
}

describe("no index is forgotten", () => {
  // A list of up to 2,000 is sorted whole.
  const ROWS = 2_100;
  let db;
  // The rows are no valid records, so they are never committed. The employees are there already.
  beforeAll(async () => {
    db = await runtime().direct.connect();
    await db.query("BEGIN");
    for (const { model, fields } of resources.filter((resource) => resource !== employees)) {
      const columns = fields.flatMap(madeUpColumns);
      await db.query(`
        INSERT INTO "${model}" (${columns.map(([name]) => `"${name}"`)})
        SELECT ${columns.map(([, value]) => value)} FROM generate_series(1, ${ROWS}) n;
        ANALYZE "${model}"`);
    }
  });
  afterAll(() => db.query("ROLLBACK").finally(() => db.release()));

  test.each(resources)(
    "the first page of $name reads little more than its own rows, in any order",
    async (resource) => {
      const slow = [];
      for (const sort of sortsOf(resource))
        if ((await rowsRead({ sort }, operatorAccess(), resource.name, db)) >= 200) slow.push(sort);
      expect(slow).toEqual([]);
    },
  );

  test.each(resources)("$name have an index for the search, and one for each reference", async ({ model, fields }) => {
    const indexes = await sql(`SELECT indexdef FROM pg_indexes WHERE tablename = $1`, [model]);
    const references = fields.filter(({ type }) => type === "reference").map(({ name }) => `btree ("${name}"`);
    const isMissing = (start) => !indexes.some(({ indexdef }) => indexdef.includes(`USING ${start}`));
    expect(['gin ("searchText" gin_trgm_ops', ...references].filter(isMissing)).toEqual([]);
  });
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

test("a filter on the manager's name reads only the reports of those who match", async () => {
  expect(await rowsRead({ "filter[manager][contains]": "muller", sort: "lastName" })).toBeLessThan(EMPLOYEES / 10);
});

test("a search with many hits gives the same pages and total as one that is sorted whole", async () => {
  const all = await admin.pluck("employees?q=eng&sort=-endDate&pageSize=all", "id");
  expect(all.length).toBeGreaterThan(2_000);
  const { total, items, nextCursor } = await admin.read("employees?q=eng&sort=-endDate&page=3&pageSize=200");
  const ids = [
    ...items.map(({ id }) => id),
    ...(await admin.pluck(`employees?q=eng&sort=-endDate&after=${nextCursor}`, "id")),
  ];
  expect([total, ids]).toEqual([all.length, all.slice(400, 650)]);
});

test.each([
  ["location", "eq", "SAO paulo"],
  ["location", "ne", "berlin"],
  ["location", "in", "Berlin,ZURICH"],
  ["location", "gte", "m"],
  ["designation", "contains", "ENGINEER"],
  ["designation", "endsWith", "lead"],
  ["department", "startsWith", "eng"],
])(
  "a filter on %s by %s goes by the column's few values, and gives what a scan gives",
  async (name, operator, value) => {
    // The statistics know nothing of these.
    await admin.post("employees/bulk", {
      update: ["São Paulo", "BÉRLIN", null, "zürich"].map((location, n) => ({ id: 9_000 + n, location })),
    });
    const query = new URLSearchParams({ [`filter[${name}][${operator}]`]: value, sort: "lastName" });
    const { filters } = parseListQuery(query, employees);
    expect(await filtersByDistinctValues(runtime().pool, employees, filters)).toEqual(filters);
    const all = await admin.pluck(`employees?${query}&pageSize=all`, "id");
    const { total, items } = await admin.read(`employees?${query}`);
    expect(all.length).toBeGreaterThan(0);
    expect([total, items.map(({ id }) => id)]).toEqual([all.length, all.slice(0, 50)]);
  },
);

test("a custom field gets an index to sort by, and loses it when it goes", async () => {
  const field = await admin.create("custom-fields", { resource: "employees", name: "grade", type: "number" });
  await sql(`UPDATE "Employee" SET custom = jsonb_build_object('${field.id}', (id % 97)::text) WHERE id <= 3000`);
  // While a vacuum has the table, the task leaves its work to its next run.
  const indexesAfterARun = () =>
    indexCustomFields().then(() => sql(`SELECT FROM pg_indexes WHERE indexname LIKE '%custom%order'`));
  await expect.poll(indexesAfterARun, { timeout: 30_000 }).toHaveLength(1);
  expect(await rowsRead({ sort: "-custom.grade" }, operatorAccess(await loadCatalog(runtime().pool)))).toBeLessThan(
    200,
  );
  await admin.delete(`custom-fields/${field.id}`);
  await expect.poll(indexesAfterARun, { timeout: 30_000 }).toEqual([]);
});

test("a searched custom field is found by an index, and a long text is sorted by one", async () => {
  const field = await admin.create("custom-fields", {
    resource: "employees",
    name: "known",
    type: "text",
    isSearched: true,
  });
  await sql(`UPDATE "Employee" SET custom = jsonb_build_object('${field.id}', md5(id::text)) WHERE id <= 3000`);
  const indexesAfterARun = async () => {
    await indexCustomFields();
    const found = await sql(`SELECT indexname FROM pg_indexes WHERE indexname LIKE '%\\_custom\\_%' ORDER BY 1`);
    return found.map(({ indexname }) => indexname.replace(/.*\d_/, ""));
  };
  const read = async (query) => rowsRead(query, operatorAccess(await loadCatalog(runtime().pool)));
  await expect.poll(indexesAfterARun, { timeout: 30_000 }).toEqual(["search", "short_order"]);
  for (const q of ["c4ca4238", "muller"]) expect(await read({ q, sort: "lastName" })).toBeLessThan(EMPLOYEES / 20);

  // The index of the short text is still there, and this is more than an index entry holds.
  await admin.patch(`custom-fields/${field.id}`, { type: "longText", isSearched: false });
  const known = randomBytes(5_000).toString("hex");
  expect((await admin.patch("employees/1", { custom: { known } })).body.custom).toEqual({ known });
  await expect.poll(indexesAfterARun, { timeout: 30_000 }).toEqual(["longText_order"]);
  expect(await read({ sort: "-custom.known" })).toBeLessThan(200);
  await admin.delete(`custom-fields/${field.id}`);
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
