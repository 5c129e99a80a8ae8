import { describe, expect, test } from "vitest";
import { employee } from "../support/api-client";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";
import { halves } from "../support/pictures";

runMuster();

const limitedUser = () =>
  userWith({
    permissions: { "/employees": ["read"], "/history": ["read"], "/trash": ["read"] },
    departmentIds: [1],
    hiddenFields: { employees: ["designation"] },
  });

describe("a record's history", () => {
  test("says who changed what, when and through which door, newest first, with references by name", async () => {
    await admin.create("custom-fields", { resource: "employees", name: "shoe", label: "Shoe", type: "number" });
    await admin.importCsv("employees", "Name,Department\nAda Byron,Sales");
    const editor = await userWith("Editor");
    await editor.patch("employees/1", { departmentId: null, custom: { shoe: 38 } });
    await editor.delete("employees/1");
    const { items, total } = await admin.read("employees/1/history");
    expect([total, ...items.map(({ action }) => action)]).toEqual([3, "delete", "update", "create"]);
    expect(items[1]).toMatchObject({
      actor: { id: editor.user.id, name: "Test User" },
      source: "api",
      createdAt: expect.stringMatching(/Z$/),
      before: { departmentId: 1, "custom.shoe": null },
      after: { departmentId: null, "custom.shoe": 38 },
      fields: [
        { label: "Department", before: "Sales", after: null },
        { label: "Shoe", after: 38 },
      ],
    });
    expect(items[2].summary).toMatch(/^Import/);
    expect(await admin.pluck("employees/1/history?pageSize=1&page=2", "version")).toEqual([2]);
  });

  test("never has a password", async () => {
    const { id } = await admin.create("users", {
      name: "U",
      emailAddress: "u@example.com",
      password: "a secret phrase",
    });
    expect(JSON.stringify(await admin.read(`users/${id}/history`))).not.toMatch(/secret|argon/);
  });
});

test("a small change set names its records and fields, as far as the reader may see them", async () => {
  await admin.importCsv("employees", "Name,Department\nAda Byron,Sales\nEve Curie,Research\nIda Noddack,Research");
  await admin.post("employees/bulk", { update: [1, 2].map((id) => ({ id, designation: "Spy", location: "Oslo" })) });
  expect(await admin.pluck("change-sets?resource=employees", "about")).toEqual([
    "Ada Byron, Eve Curie: Job title, Location",
    null,
  ]);
  expect(await (await limitedUser()).pluck("change-sets", "about")).toEqual(["Ada Byron: Location", "Ada Byron"]);
});

test("history and trash show a limited reader only their own rows and fields, and count only those", async () => {
  await admin.importCsv("employees", "Name,Department,Title\nAda Byron,Sales,Spy\nEve Curie,Research,Spy");
  const other = await admin.patch("employees/2", { location: "Paris" });
  await admin.post("employees/bulk", { delete: [1, 2] });
  const limited = await limitedUser();
  expect(await limited.pluck("change-sets", "summary")).toEqual(["Deleted 1 employee", "Import: added 1 employee"]);
  const seen = await Promise.all(["change-sets/1", "employees/1/history", "trash"].map(limited.read));
  expect(JSON.stringify(seen)).toContain("Byron");
  expect(JSON.stringify(seen)).not.toMatch(/Spy|Curie|Research|departments/);
  expect((await limited.read("trash?q=spy")).total).toBe(0);
  for (const path of [`change-sets/${other.changeSetId}`, "employees/2/history"])
    expect((await limited.get(path)).status).toBe(404);
});

test("change sets are filtered by records, door, author and time, and say what undid them", async () => {
  const { changeSetId } = await admin.post("persons", { name: "Ada" });
  await (await userWith("Editor")).create("departments", { name: "Sales" });
  await admin.undo(changeSetId);
  const ids = (query) => admin.pluck(`change-sets?${query}`, "id");
  const today = (await admin.read("change-sets/1")).createdAt.slice(0, 10);
  expect(
    await Promise.all(
      ["resource=persons", "actor=TEST", "source=portal", `from=${today}&to=9999-01-01`, "to=2001-01-01"].map(ids),
    ),
  ).toEqual([[3, 1], [2], [], [3, 2, 1], []]);
  expect([(await admin.read("change-sets/1")).undoneById, (await admin.read("change-sets/3")).undoesId]).toEqual([
    3, 1,
  ]);
  expect((await admin.get("change-sets?from=soon")).status).toBe(400);
});

describe("erasing", () => {
  async function wholeDatabase() {
    const tables = await sql(`SELECT tablename FROM pg_tables WHERE schemaname = 'public'`);
    return JSON.stringify(await Promise.all(tables.map(({ tablename }) => sql(`SELECT * FROM "${tablename}"`))));
  }
  const givePhoto = async (path) => admin.send("PUT", `${path}/photo`, "image/png", await halves().png().toBuffer());

  test("leaves nothing of the person anywhere in the database, and cannot be undone", async () => {
    const created = await admin.post("employees", employee("Ada Zebulon", { phone: "555 0199" }), {
      "idempotency-key": "a",
    });
    await admin.post("employees", employee("Her Report", { managerId: 1 }), { "idempotency-key": "b" });
    await admin.create("employees", employee("Gone Report", { managerId: 1 }));
    await admin.patch("employees/1", { phone: "555 0198" });
    await givePhoto("employees/1");
    await admin.delete("employees/3");
    expect((await admin.delete("trash/employees/1")).status).toBe(404);
    await admin.delete("employees/1");
    expect((await (await userWith("Editor")).delete("trash/employees/1")).status).toBe(403);
    const { status, changeSetId } = await admin.delete("trash/employees/1");
    expect(status).toBe(204);
    expect(await wholeDatabase()).not.toMatch(/Zebulon|555 019/);
    expect(await sql(`SELECT FROM "Photo"`)).toEqual([]);
    for (const id of [changeSetId, created.changeSetId]) expect((await admin.undo(id)).status).toBe(409);
    expect((await admin.post("employees/3/restore")).body.manager).toBeNull();
    expect((await admin.read("employees/2/history")).items[0].fields).toMatchObject([{ before: "(erased)" }]);
  });

  test("keeps a photo that someone else has too", async () => {
    await admin.createMany("persons", [{ name: "A" }, { name: "B" }]);
    for (const id of [1, 2]) await givePhoto(`persons/${id}`);
    await admin.delete("persons/1");
    await admin.delete("trash/persons/1");
    expect(await sql(`SELECT FROM "Photo"`)).toHaveLength(1);
  });

  test("a user takes their name out of what they changed, and a custom field its values", async () => {
    const editor = await userWith("Editor");
    await admin.create("custom-fields", { resource: "persons", name: "faith", type: "text" });
    await editor.create("persons", { name: "Ada", custom: { faith: "Zoroastrian" } });
    for (const path of [`users/${editor.user.id}`, "custom-fields/1"]) {
      await admin.delete(path);
      await admin.delete(`trash/${path}`);
    }
    expect(await wholeDatabase()).not.toMatch(new RegExp(`Test User|Zoroastrian|${editor.user.email}`));
  });

  test("a whole trash needs its count", async () => {
    await admin.createMany("persons", [{ name: "A" }, { name: "B" }, { name: "C" }]);
    await admin.post("persons/bulk", { delete: [1, 2] });
    expect((await admin.delete("trash/persons?expectedCount=1")).status).toBe(409);
    expect((await admin.delete("trash/persons?expectedCount=2")).body.erased).toBe(2);
    expect([(await admin.read("trash")).total, (await admin.read("persons")).total]).toEqual([0, 1]);
  });
});
