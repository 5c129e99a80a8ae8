import { expect, test } from "vitest";
import { runtime } from "@/lib/server/platform/runtime";
import { employee } from "../support/api-client";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";

runMuster();

const range = (count, step = 1) => Array.from({ length: count }, (_, at) => 1 + at * step);
const resolve = async (body = { except: [] }, client = admin) => (await client.post("selections/employees", body)).body;
const set = (seen, values, client = admin) => client.post("employees/bulk", { ...seen, set: values });
const addThree = () =>
  admin.createMany(
    "employees",
    ["A A", "B B", "C C"].map((name) => employee(name)),
  );

test("all but thousands of unticked rows are resolved, exported and deleted, beyond the limit of a listed request", async () => {
  await sql(`INSERT INTO "Department" (name) SELECT 'D' || n FROM generate_series(1, 13001) n`);
  const except = range(3_000, 2);
  const { ids } = (await admin.post("selections/departments?q=d", { except })).body;
  expect([ids.length, ...ids.slice(0, 2)]).toEqual([10_001, 2, 4]);
  const file = await admin.post("exports/departments.ndjson?sort=id&fields=id", { except });
  expect(
    file.body
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line).id),
  ).toEqual(ids);
  expect((await admin.post("departments/bulk", { ids, delete: true })).body.deleted).toBe(10_001);
  expect(await admin.pluck("departments?pageSize=all&sort=id", "id")).toEqual(except);
});

test("a selection keeps to the caller's departments and fields, and exporting it needs that right", async () => {
  await admin.createMany("departments", [{ name: "Sales" }, { name: "IT" }]);
  await admin.createMany(
    "employees",
    [1, 2].map((departmentId) => employee("A A", { departmentId, phone: "555" })),
  );
  const scoped = (actions) =>
    userWith({ permissions: { "/employees": actions }, departmentIds: [1], hiddenFields: { employees: ["phone"] } });
  const [reader, exporter] = [await scoped(["read"]), await scoped(["read", "export"])];
  expect(await resolve({ ids: [1, 2] }, reader)).toEqual({ ids: [1], versions: [1] });
  expect((await reader.post("selections/employees?filter[phone]=555", { except: [] })).status).toBe(403);
  expect((await reader.post("exports/employees.csv", { ids: [1] })).status).toBe(403);
  const { items } = (await exporter.post("exports/employees.json?pageSize=all", { ids: [1, 2] })).body;
  expect(items.map(({ id, phone }) => [id, phone])).toEqual([[1, undefined]]);
  for (const extension of ["xlsx", "pdf", "vcf"])
    expect((await exporter.post(`exports/employees.${extension}`, { ids: [1] })).status).toBe(200);
});

test("a change of the same field clashes and is named, and one of another field does not", async () => {
  await addThree();
  const seen = await resolve();
  const colleague = await userWith("Editor");
  await colleague.patch("employees/1", { phone: "1" });
  await colleague.patch("employees/2", { location: "Rome" });
  await admin.patch("employees/2", { phone: "2" });
  await colleague.patch("employees/3", { location: "Oslo" });
  const { status, body } = await set(seen, { location: "Oslo" });
  expect([status, body.clashing]).toEqual([409, { ids: [2], versions: [3] }]);
  expect(body.clashes).toEqual([
    { id: 2, name: "B B", field: "location", value: "Rome", by: "Test User", at: expect.stringMatching(/^\d{4}-/) },
  ]);
  expect(await admin.pluck("employees", "location")).toEqual([null, "Rome", "Oslo"]);
  expect((await set({ ...seen, versions: [1, 3, 1] }, { location: "Oslo" })).body.updated).toBe(2);
});

test("a change that began before the selection was read, and commits after that, still clashes", async () => {
  await addThree();
  const blocker = await runtime().direct.connect();
  await blocker.query(`BEGIN; LOCK "Change" IN SHARE MODE`);
  const early = admin.patch("employees/1", { location: "Rome" });
  await expect
    .poll(() => sql(`SELECT FROM pg_locks WHERE NOT granted AND relation = '"Change"'::regclass`))
    .toHaveLength(1);
  const seen = await resolve();
  await blocker.query("COMMIT");
  blocker.release();
  await early;
  expect((await set(seen, { location: "Oslo" })).body.clashing.ids).toEqual([1]);
});

test("clashes show references by name and custom fields, and records that have gone are listed", async () => {
  await admin.create("custom-fields", { resource: "employees", name: "desk", type: "text" });
  await addThree();
  const seen = await resolve();
  await admin.patch("employees/1", { managerId: 2, custom: { desk: "A1" } });
  expect((await set(seen, { custom: { desk: null } })).body.clashes).toMatchObject([{ value: "A1", by: "Admin" }]);
  expect((await set(seen, { managerId: null })).body.clashes).toMatchObject([{ value: { id: 2, name: "B B" } }]);
  await admin.delete("employees/3");
  expect(await set(seen, { phone: "1" })).toMatchObject({ status: 404, body: { gone: [3] } });
});

test("a clash tells nothing about a hidden field", async () => {
  await addThree();
  const seen = await resolve();
  await admin.patch("employees/1", { location: "Rome" });
  const user = await userWith({
    permissions: { "/employees": ["read", "update"] },
    hiddenFields: { employees: ["location"] },
  });
  const { status, body } = await set(seen, { location: "Oslo" }, user);
  expect([status, body.clashes]).toEqual([403, undefined]);
});

test.each([
  ["selections/employees", {}, "either `ids` or `except`"],
  ["exports/employees.csv", { ids: ["x"] }, "ids.0"],
  ["employees/bulk", { ids: [1] }, "either `set` or `delete: true`"],
  ["employees/bulk", { ids: [1, 2], versions: [1], set: {} }, "one version for each"],
  ["employees/bulk", { ids: [1], set: {}, successors: {} }, "goes with a deletion"],
  ["employees/bulk", { ids: [1], delete: true, successors: { boss: 1 } }, "boss"],
  ["trash/restore", { ids: {} }, "at least one"],
  ["trash/restore", { ids: { cats: [1] } }, "cats"],
])("%s refuses %j", async (path, body, cause) => {
  const answer = await admin.post(path, body, { accept: "application/json" });
  expect([answer.status, JSON.stringify(answer.body)]).toEqual([422, expect.stringContaining(cause)]);
});
