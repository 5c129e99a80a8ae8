import { beforeEach, describe, expect, test } from "vitest";
import { actions } from "@/lib/resources/model/view";
import { flattenViews, viewTree } from "@/lib/resources/views";
import { synchroniseViews } from "@/lib/server/core/access/synchronise-views";
import { employee } from "../support/api-client";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";

runMuster();

const [SALES, LEGAL] = [1, 2];
const everything = { "/employees": actions };

beforeEach(async () => {
  await admin.createMany("departments", [{ name: "Sales" }, { name: "Legal" }]);
  await admin.create(
    "employees",
    employee("Lee Legal", { departmentId: LEGAL, phone: "111", birthDate: "1970-01-01" }),
  );
  await admin.createMany("employees", [
    employee("Sam Sales", { departmentId: SALES, phone: "222", birthDate: "1990-01-01", managerId: 1 }),
    employee("Nat Nowhere", { phone: "333", birthDate: "1960-01-01" }),
  ]);
});

test.each([
  ["read", "GET", "employees"],
  ["read", "GET", "employees/1"],
  ["export", "GET", "employees?pageSize=all"],
  ["create", "POST", "employees", employee("A A")],
  ["create", "POST", "employees/bulk", { create: [employee("A A")] }],
  ["update", "PATCH", "employees/1", { phone: "1" }],
  ["update", "PUT", "employees/1", employee("A A", { version: 1 })],
  ["update", "POST", "employees/bulk", { where: {}, set: { phone: "1" }, expectedCount: 3 }],
  ["delete", "DELETE", "employees/3"],
  ["delete", "POST", "employees/bulk", { delete: [3] }],
  ["import", "POST", "employees/import", "First name,Last name\nA,A", { "content-type": "text/csv" }],
])("the action %s is needed for %s %s", async (action, ...request) => {
  const without = await userWith({
    permissions: { "/employees": actions.filter((other) => other !== action), "/persons": actions },
  });
  expect((await without.call(...request)).status).toBe(403);
  expect((await (await userWith({ permissions: everything })).call(...request)).status).toBeLessThan(300);
});

test("a role that is switched off gives nothing from the next request on, and all again when switched on", async () => {
  const client = await userWith({ permissions: everything });
  const statusWhen = async (isActive) => {
    await sql(`UPDATE "Role" SET "isActive" = $1 WHERE name = $2`, [isActive, client.user.roles[0]]);
    return (await client.get("employees")).status;
  };
  expect([await statusWhen(true), await statusWhen(false), await statusWhen(true)]).toEqual([200, 403, 200]);
});

test("/api/me gives the caller's roles and permissions", async () => {
  const viewer = await userWith("Viewer");
  expect(await viewer.read("me")).toMatchObject({
    emailAddress: viewer.user.email,
    roles: ["Viewer"],
    permissions: expect.arrayContaining([{ view: "/employees", actions: ["read"] }]),
  });
});

describe("a role limited to a department", () => {
  const sales = { permissions: everything, departmentIds: [SALES] };

  test("sees, counts and finds only its rows, and a manager outside by name", async () => {
    const client = await userWith(sales);
    expect(await client.read("employees")).toMatchObject({
      total: 1,
      items: [{ id: 2, manager: { name: "Lee Legal" } }],
    });
    expect((await client.read("employees?q=lee")).total).toBe(0);
    for (const id of [1, 3]) expect((await client.get(`employees/${id}`)).status).toBe(404);
    expect((await client.patch("employees/1", { phone: "1" })).status).toBe(404);
  });

  test("cannot create or move a row outside it, nor learn a name by linking to it", async () => {
    const client = await userWith(sales);
    expect((await client.post("employees", employee("A A"))).status).toBe(403);
    expect((await client.patch("employees/2", { departmentId: LEGAL })).status).toBe(403);
    expect((await client.patch("employees/2", { managerId: 3 })).status).toBe(422);
    expect((await client.post("employees", employee("A A", { departmentId: SALES }))).status).toBe(201);
  });

  test("learns nothing of other rows or of hidden fields from an import", async () => {
    const client = await userWith({ ...sales, hiddenFields: { employees: ["emailAddress"] } });
    await admin.patch("employees/2", { emailAddress: "sam@example.com" });
    const answerTo = async (column, guess) => {
      const { body } = await client.importCsv(
        "employees",
        `First name,Last name,Department,${column}\nA,A,Sales,${guess}\n`,
        "dryRun",
      );
      return JSON.stringify(body).replaceAll(guess, "GUESS");
    };
    for (const column of ["Manager", "Email"])
      expect(await answerTo(column, "sam@example.com")).toBe(await answerTo(column, "x@example.com"));
    expect(await answerTo("Manager", "Lee Legal")).toBe(await answerTo("Manager", "No Body"));
  });

  test("imports only its own rows, even if another role may update everyone", async () => {
    await admin.patch("employees/1", { employeeNumber: "1" });
    const client = await userWith(sales, { permissions: { "/employees": ["read", "update"] } });
    expect((await client.importCsv("employees", "ID,Location\n1,Oslo\n")).body.errors).toMatchObject([
      { message: expect.stringContaining("permission to import") },
    ]);
  });

  test("is not told how many work in another department", async () => {
    const client = await userWith({ ...sales, permissions: { ...everything, "/departments": actions } });
    const { body } = await client.delete(`departments/${LEGAL}`);
    expect([body.detail, body.count]).toEqual(["“Legal” still has employees. Move or delete them first.", undefined]);
  });

  test("does not edit everyone by reading everyone through another role", async () => {
    const client = await userWith(sales, "Viewer");
    expect((await client.patch("employees/1", { phone: "1" })).status).toBe(403);
    expect((await client.patch("employees/2", { phone: "1" })).status).toBe(200);
    expect(await client.pluck("employees?pageSize=all", "id")).toEqual([2]);
  });
});

describe("hidden and read-only fields", () => {
  const limited = {
    permissions: everything,
    hiddenFields: { employees: ["phone", "birthDate"] },
    readOnlyFields: { employees: ["managerId"] },
  };

  test("a hidden field is absent, and search, sort and filter reveal nothing of it", async () => {
    const client = await userWith(limited);
    expect(await client.read("employees/1")).not.toHaveProperty("phone");
    expect(await client.read("employees/1?fields=phone")).toEqual({});
    expect((await client.read("employees?q=222")).total).toBe(0);
    expect((await client.read("employees?q=sam")).total).toBe(1);
    for (const query of ["sort=birthDate", "filter[phone]=222"])
      expect((await client.get(`employees?${query}`)).status).toBe(403);
  });

  test("a right guess at a hidden value is refused just as a wrong one is", async () => {
    const client = await userWith(limited);
    expect((await client.patch("employees/1", { phone: "111" })).body).toEqual(
      (await client.patch("employees/1", { phone: "9" })).body,
    );
  });

  test("a read-only field may be sent back but not changed, and PUT leaves both kinds alone", async () => {
    const client = await userWith(limited);
    expect((await client.patch("employees/2", await client.read("employees/2"))).status).toBe(200);
    expect((await client.patch("employees/2", { managerId: 3 })).status).toBe(403);
    await client.put("employees/2", employee("Sam Seller", { version: 1 }));
    expect(await admin.read("employees/2")).toMatchObject({
      lastName: "Seller",
      departmentId: null,
      managerId: 1,
      phone: "222",
    });
  });

  test("a field that is visible in one department counts only there", async () => {
    const client = await userWith(limited, { permissions: everything, departmentIds: [SALES] });
    expect(await client.pluck("employees", "phone")).toEqual([undefined, "222", undefined]);
    expect(await client.pluck("employees?sort=birthDate", "id")).toEqual([2, 1, 3]);
    expect(await client.pluck("employees?filter[birthDate][lt]=2000-01-01", "id")).toEqual([2]);
    expect([(await client.read("employees?q=111")).total, (await client.read("employees?q=222")).total]).toEqual([
      0, 1,
    ]);
  });
});

test("the View table follows the tree in the code, and keeps what was granted", async () => {
  const views = () =>
    sql(
      `SELECT v."viewQualifiedName" AS path, p."viewQualifiedName" AS parent FROM "View" v LEFT JOIN "View" p ON p.id = v."viewParentId" ORDER BY v.id`,
    );
  const client = await userWith({ permissions: { "/persons": ["read"] } });
  const before = await views();
  const everything = await userWith({
    permissions: Object.fromEntries(flattenViews().map((view) => [view.path, view.actions])),
  });
  await synchroniseViews([
    ...viewTree,
    { name: "A", path: "/a", actions: [], children: [{ name: "B", path: "/a/b", actions }] },
  ]);
  expect(await views()).toEqual([...before, { path: "/a", parent: null }, { path: "/a/b", parent: "/a" }]);
  const holders = await sql(
    `SELECT r."userId" AS id FROM "UserRole" r JOIN "RolePermission" p USING ("roleId")
     JOIN "View" v ON v.id = p."viewId" WHERE v."viewQualifiedName" = '/a/b' AND r."userId" = ANY($1)`,
    [[client.user.id, everything.user.id]],
  );
  expect(holders).toEqual([{ id: everything.user.id }]);
  await synchroniseViews();
  expect(await views()).toEqual(before);
  expect((await client.read("me")).permissions).toEqual([{ view: "/persons", actions: ["read"] }]);
});
