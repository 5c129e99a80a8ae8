import { expect, test } from "vitest";
import { employee } from "../support/api-client";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";

runMuster();

const bulk = (body) => admin.post("employees/bulk", body);

test("creating, updating and deleting together are one change set", async () => {
  await admin.createMany("employees", [employee("A A"), employee("B B")]);
  const { body, changeSetId } = await bulk({
    create: [employee("C C")],
    update: [{ id: 1, version: 1, phone: "1" }],
    delete: [2],
  });
  expect(body).toMatchObject({
    created: 1,
    updated: 1,
    deleted: 1,
    changeSetId,
    items: [{ id: 3 }, { id: 1, version: 2 }],
  });
  expect((await admin.read(`change-sets/${changeSetId}`)).summary).toBe(
    "Added 1 employee, changed 1 employee, deleted 1 employee",
  );
});

test.each([
  [{ create: [employee("C C"), { firstName: "D" }] }, 422, "create.1.lastName"],
  [
    { create: [employee("C C", { employeeNumber: "1" }), employee("D D", { employeeNumber: "1" })] },
    409,
    "create.1.employeeNumber",
  ],
  [{ create: [employee("C C")], update: [{ id: 1, version: 1, phone: "3" }] }, 409, "update.0.phone"],
  [{ create: [employee("C C")], delete: [2, 99] }, 404, "delete.1"],
  [
    {
      update: [
        { id: 1, managerId: 2 },
        { id: 2, managerId: 1 },
      ],
    },
    422,
    "update.0.managerId",
  ],
  [{ update: [{ id: 1, managerId: 2 }], delete: [2] }, 422, "update.0.managerId"],
  [{ update: [{ id: 2, phone: "1" }], delete: [2] }, 422, "delete.0"],
  [{ delete: ["x"] }, 422, "delete.0"],
  [{ remove: [1] }, 422, "body"],
  [{ where: { filter: { location: {} } }, delete: true, expectedCount: 2 }, 422, "where.filter.location"],
  [{ where: { filter: { lastName: ["A, B"] } }, delete: true, expectedCount: 2 }, 422, "where.filter.lastName.0"],
])("one bad row stops all of %j, and is named", async (request, status, place) => {
  await admin.createMany("employees", [employee("A A"), employee("B B")]);
  await admin.patch("employees/1", { phone: "2" });
  const before = await admin.read("employees");
  const answer = await bulk(request);
  expect([answer.status, Object.keys(answer.body.errors)[0]]).toEqual([status, place]);
  expect(await admin.read("employees")).toEqual(before);
});

test("two records can swap their unique values", async () => {
  await admin.createMany("employees", [
    employee("A A", { employeeNumber: "1" }),
    employee("B B", { employeeNumber: "2" }),
  ]);
  await bulk({
    update: [
      { id: 1, employeeNumber: "2" },
      { id: 2, employeeNumber: "1" },
    ],
  });
  expect(await admin.read("employees")).toMatchObject({
    total: 2,
    items: [{ employeeNumber: "2" }, { employeeNumber: "1" }],
  });
});

test("10,000 rows are taken, and one more is refused with the limit", async () => {
  const create = Array(10_000).fill({ name: "Ada" });
  expect(await admin.post("persons/bulk", { create, delete: [1] })).toMatchObject({
    status: 413,
    body: { detail: expect.stringContaining("10,000") },
  });
  expect((await admin.post("persons/bulk", { create })).body.created).toBe(10_000);
  expect(await sql(`SELECT count(*) FROM "Change"`)).toEqual([{ count: 10_000 }]);
});

test("`where` reaches every match, provided their number is the expected one", async () => {
  await admin.createMany(
    "employees",
    Array.from({ length: 30 }, (_, n) => employee("A A", { location: n < 12 ? "Oslo" : "Bern" })),
  );
  const where = { filter: { location: { contains: "osl" } } };
  expect(await bulk({ where, delete: true, expectedCount: 11 })).toMatchObject({ status: 409, body: { count: 12 } });
  expect((await bulk({ where, set: { phone: "1" }, expectedCount: 12 })).body.updated).toBe(12);
  expect(
    (await bulk({ where: { q: "oslo", filter: { phone: "1" } }, delete: true, expectedCount: 12 })).body.deleted,
  ).toBe(12);
  expect((await admin.read("employees")).total).toBe(18);
});

test("several records are restored together, all or nothing, by whoever may delete them", async () => {
  await admin.createMany("employees", [employee("A A"), employee("B B"), employee("C C")]);
  await admin.patch("employees/1", { managerId: 2 });
  await bulk({ delete: [1, 2] });
  const writer = await userWith({ permissions: { "/employees": ["read", "create", "update"] } });
  expect((await writer.post("employees/bulk", { restore: [1] })).status).toBe(403);
  expect(await bulk({ restore: [1, 3] })).toMatchObject({
    status: 409,
    body: { errors: { "restore.1": ["This employee is not in the trash."] } },
  });
  expect(await admin.pluck("employees", "firstName")).toEqual(["C"]);
  const { body, changeSetId } = await bulk({ restore: [1, 2] });
  expect(body).toMatchObject({ restored: 2, deleted: 0, items: [] });
  expect(await admin.pluck("employees", "managerId")).toEqual([2, null, null]);
  await admin.undo(changeSetId);
  expect(await admin.pluck("employees", "firstName")).toEqual(["C"]);
});

test("doubtful dates are saved and reported, unless that would give a hidden one away", async () => {
  await admin.createMany(
    "employees",
    ["A A", "B B"].map((name) => employee(name, { hireDate: "2020-01-01" })),
  );
  const set = async (client, endDate) =>
    (await client.post("employees/bulk", { where: {}, set: { endDate }, expectedCount: 2 })).body;
  expect((await set(admin, "2019-01-01")).warnings).toMatchObject({ count: 2, items: [{ name: "A A" }, { id: 2 }] });
  const blind = await userWith({
    permissions: { "/employees": ["read", "update"] },
    hiddenFields: { employees: ["hireDate"] },
  });
  const report = await set(blind, "2018-01-01");
  expect([report.updated, report.warnings]).toEqual([2, undefined]);
});
