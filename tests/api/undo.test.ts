import { expect, test } from "vitest";
import { employee } from "../support/api-client";
import { admin, runMuster, userWith } from "../support/muster-in-memory";

runMuster();

test("undoing an edit puts its fields back, keeps later edits of others, and can itself be undone", async () => {
  await admin.create("persons", { name: "Ada", phone: "1" });
  const edit = await admin.patch("persons/1", { phone: "2" });
  await admin.patch("persons/1", { company: "Engines" });
  const undo = await admin.undo(edit.changeSetId);
  expect(await admin.read("persons/1")).toMatchObject({ phone: "1", company: "Engines", version: 4 });
  await admin.undo(undo.changeSetId);
  expect((await admin.read("persons/1")).phone).toBe("2");
});

test("a field that has been changed since is listed, and left alone if the caller goes on", async () => {
  await admin.create("persons", { name: "Ada", phone: "1", company: "A" });
  const { changeSetId } = await admin.patch("persons/1", { phone: "2", company: "B" });
  await admin.patch("persons/1", { phone: "3" });
  const conflict = { resource: "persons", id: 1, field: "phone", current: "3" };
  expect(await admin.undo(changeSetId)).toMatchObject({ status: 409, body: { conflicts: [conflict] } });
  expect((await admin.read("persons/1")).company).toBe("B");
  expect(await admin.undo(changeSetId, "skipConflicts=true")).toMatchObject({
    status: 200,
    body: { skipped: [conflict] },
  });
  expect(await admin.read("persons/1")).toMatchObject({ phone: "3", company: "A" });
});

test("deleting a manager unlinks the reports, and undoing that links them again", async () => {
  await admin.create("employees", employee("Grace Hopper"));
  await admin.createMany("employees", [employee("A A", { managerId: 1 }), employee("B B", { managerId: 1 })]);
  const { changeSetId } = await admin.delete("employees/1");
  expect(await admin.pluck("employees", "manager")).toEqual([null, null]);
  await admin.undo(changeSetId);
  const grace = { id: 1, name: "Grace Hopper" };
  expect(await admin.pluck("employees", "manager")).toEqual([null, grace, grace]);
  expect((await admin.undo(changeSetId)).status).toBe(409);
});

const CHAIN = "ID,First name,Last name,Department,Manager\n1,A,A,Top,\n2,B,B,Middle,1\n3,C,C,Bottom,2\n4,D,D,Side,1\n";

test("undoing an import takes its employees and departments away, and undoing that brings them back", async () => {
  const { changeSetId } = await admin.importCsv("employees", CHAIN);
  const managers = await admin.pluck("employees", "manager");
  const undo = await admin.undo(changeSetId);
  expect([undo.body.undone, (await admin.read("employees")).total, (await admin.read("departments")).total]).toEqual([
    8, 0, 0,
  ]);
  await admin.undo(undo.changeSetId);
  expect(await admin.pluck("employees", "manager")).toEqual(managers);
});

test("an imported record that was edited since stays, and so does everything that it needs", async () => {
  const { changeSetId } = await admin.importCsv("employees", CHAIN);
  await admin.patch("employees/3", { phone: "1" });
  expect((await admin.undo(changeSetId)).status).toBe(409);
  await admin.undo(changeSetId, "skipConflicts=true");
  expect(await admin.pluck("employees", "firstName")).toEqual(["A", "B", "C"]);
  expect(await admin.pluck("departments", "name")).toEqual(["Top", "Middle", "Bottom"]);
});

test("an old value that someone else holds now is a conflict", async () => {
  await admin.create("employees", employee("A A", { employeeNumber: "1" }));
  const { changeSetId } = await admin.patch("employees/1", { employeeNumber: "2", phone: "5" });
  await admin.create("employees", employee("B B", { employeeNumber: "1" }));
  expect((await admin.undo(changeSetId)).body.conflicts).toMatchObject([{ id: 1, field: "employeeNumber" }]);
  await admin.undo(changeSetId, "skipConflicts=true");
  expect(await admin.read("employees/1")).toMatchObject({ employeeNumber: "2", phone: null });
});

test("whoever may delete a manager may undo that, also for reports and users that they cannot reach", async () => {
  await admin.create("departments", { name: "Sales" });
  await admin.create("employees", employee("Grace Hopper", { departmentId: 1 }));
  await admin.create("employees", employee("Out Side", { managerId: 1 }));
  const { id } = await admin.create("users", { name: "Grace", emailAddress: "grace@example.com", employeeId: 1 });
  const sales = await userWith({ permissions: { "/employees": ["read", "delete"] }, departmentIds: [1] });
  const { changeSetId } = await sales.delete("employees/1");
  expect((await admin.read(`users/${id}`)).employee).toBeNull();
  expect((await sales.undo(changeSetId)).status).toBe(200);
  expect([(await admin.read("employees/2")).managerId, (await admin.read(`users/${id}`)).employeeId]).toEqual([1, 1]);
});

test("a relinking that stands alone is undone only with the right to update", async () => {
  await admin.create("employees", employee("Grace Hopper"));
  await admin.create("employees", employee("A A", { managerId: 1 }));
  const deletion = await admin.delete("employees/1");
  await admin.post("employees/1/restore");
  const { changeSetId } = await admin.undo(deletion.changeSetId, "skipConflicts=true");
  expect((await (await userWith("Viewer")).undo(changeSetId)).status).toBe(403);
  expect((await admin.read("employees/2")).managerId).toBe(1);
});

test("an undo needs the rights of the change that it makes", async () => {
  const { changeSetId } = await admin.post("persons", { name: "Ada" });
  expect((await (await userWith("Viewer")).undo(changeSetId)).status).toBe(403);
  expect((await (await userWith({ permissions: { "/employees": ["read", "delete"] } })).undo(changeSetId)).status).toBe(
    404,
  );
  expect((await admin.undo(99)).status).toBe(404);
  expect((await admin.read("persons")).total).toBe(1);
});

test("a record that was edited after an undo brought it back is not deleted again unasked", async () => {
  const { changeSetId } = await admin.post("persons", { name: "Ada" });
  const broughtBack = await admin.undo((await admin.undo(changeSetId)).changeSetId);
  await admin.patch("persons/1", { company: "Acme" });
  expect((await admin.undo(broughtBack.changeSetId)).body).toMatchObject({
    status: 409,
    conflicts: [{ field: "company" }],
  });
});

test("nor is a role that someone holds now, or a custom field that has values", async () => {
  const role = await admin.post("roles", { name: "Clerk" });
  const field = await admin.post("custom-fields", { resource: "persons", name: "desk", type: "text" });
  await admin.create("users", { name: "U", emailAddress: "u@example.com", roleIds: [role.body.id] });
  await admin.create("persons", { name: "Ada", custom: { desk: "A1" } });
  for (const { changeSetId } of [role, field])
    expect((await admin.undo(changeSetId)).body.detail).toContain("is referred to");
});

test("a change set counts as undone only while its undo stands", async () => {
  await admin.create("persons", { name: "Ada" });
  const { changeSetId } = await admin.patch("persons/1", { phone: "2" });
  const state = () => admin.read(`change-sets/${changeSetId}`);
  let last = changeSetId;
  for (const isUndone of [false, true, false, true]) {
    expect(await state()).toMatchObject({ isUndone, hasChanges: true });
    last = (await admin.undo(last)).changeSetId;
  }
  await admin.call("DELETE", "persons/1");
  await admin.call("DELETE", "trash/persons/1");
  expect((await state()).hasChanges).toBe(false);
});
