import { beforeEach, expect, test } from "vitest";
import { employee } from "../support/api-client";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";

runMuster();

const MANAGER = "employees.managerId";
const [CHIEF, BOSS, ANN, BEN, CAT, OTHER] = [1, 2, 3, 4, 5, 6];
const AT_FIRST = [null, CHIEF, BOSS, BOSS, ANN, null];

// Ben is in another department than the rest.
beforeEach(async () => {
  await admin.createMany("departments", [{ name: "Sales" }, { name: "IT" }]);
  for (const [at, name] of ["Chief C", "Boss B", "Ann A", "Ben B", "Cat C", "Other O"].entries())
    await admin.create("employees", employee(name, { managerId: AT_FIRST[at], departmentId: at + 1 === BEN ? 2 : 1 }));
});

const managers = () => admin.pluck("employees?sort=id", "managerId");
const managerOf = async (id) => (await admin.read(`employees/${id}`)).managerId;
const remove = (ids, successors, client = admin) => client.post("employees/bulk", { ids, delete: true, successors });
const restore = (ids, client = admin) => client.post("trash/restore", { ids: { employees: ids }, relink: true });
const inSales = (more = {}) =>
  userWith({
    permissions: { "/employees": ["read", "update", "delete"], "/trash": ["read"] },
    departmentIds: [1],
    ...more,
  });

test("a deletion names the reports until it is told what becomes of them, and asks nothing if there are none", async () => {
  const { status, body } = await remove([BOSS], {});
  expect([status, body.released]).toEqual([
    409,
    [{ reference: MANAGER, count: 2, names: ["Ann A", "Ben B"], movable: 2, hasUnseen: false }],
  ]);
  expect(await managers()).toEqual(AT_FIRST);
  expect((await remove([ANN, CAT], {})).body.deleted).toBe(2);
});

test.each([
  ["nobody", [BOSS], null, [null, null, null, ANN, null]],
  ["someone else", [BOSS], OTHER, [null, OTHER, OTHER, ANN, null]],
  ["a report, who moves up", [BOSS], ANN, [null, CHIEF, ANN, ANN, null]],
  ["a report of two deleted levels", [BOSS, ANN], CAT, [null, CAT, CHIEF, null]],
  ["a report with nobody left above", [CHIEF, BOSS], BEN, [BEN, null, ANN, null]],
])("the reports go to %s, and one undo takes it all back", async (_, ids, successor, expected) => {
  const { changeSetId } = await remove(ids, { [MANAGER]: successor });
  expect(await managers()).toEqual(expected);
  await admin.undo(changeSetId);
  expect(await managers()).toEqual(AT_FIRST);
});

test.each([
  [BOSS, "“Boss B” is being deleted"],
  [CAT, "cycle"],
  [99, "no employee with the id 99"],
])("the successor %i is refused, and nothing is deleted", async (successor, cause) => {
  const { status, body } = await remove([BOSS], { [MANAGER]: successor });
  expect([status, body.errors]).toEqual([422, { [`successors.${MANAGER}`]: [expect.stringContaining(cause)] }]);
  expect(await managers()).toEqual(AT_FIRST);
});

test("reports outside the caller's departments are not named or reassigned, and are linked again by a restore", async () => {
  const user = await inSales();
  expect((await remove([BOSS], {}, user)).body.released).toMatchObject([
    { count: 1, names: ["Ann A"], hasUnseen: true },
  ]);
  expect((await remove([BOSS], { [MANAGER]: BEN }, user)).status).toBe(422);
  await remove([BOSS], { [MANAGER]: OTHER }, user);
  expect([await managerOf(ANN), await managerOf(BEN)]).toEqual([OTHER, null]);
  expect((await restore([BOSS], user)).body.relinked).toEqual([
    { reference: MANAGER, linked: 0, moved: 1, skipped: 0 },
  ]);
  expect([await managerOf(ANN), await managerOf(BEN)]).toEqual([OTHER, BOSS]);
});

test("a read-only manager gets no successor, and a hidden one is not mentioned", async () => {
  const limited = await inSales({ readOnlyFields: { employees: ["managerId"] } });
  expect((await remove([BOSS], {}, limited)).body.released).toMatchObject([{ count: 1, movable: 0 }]);
  expect((await remove([BOSS], { [MANAGER]: OTHER }, limited)).status).toBe(403);
  const blind = await inSales({ hiddenFields: { employees: ["managerId"] } });
  expect((await remove([BOSS], {}, blind)).status).toBe(200);
  expect((await restore([BOSS], blind)).body.relinked).toEqual([]);
  expect(await managers()).toEqual(AT_FIRST);
});

test("a user's link to an employee is announced and comes back too", async () => {
  const { id } = await admin.create("users", { name: "Cat", emailAddress: "cat@example.com", employeeId: CAT });
  expect((await remove([CAT], {})).body.released).toMatchObject([{ reference: "users.employeeId", names: ["Cat"] }]);
  await remove([CAT], { "users.employeeId": null });
  expect((await restore([CAT])).body.relinked).toMatchObject([{ reference: "users.employeeId", linked: 1 }]);
  expect((await admin.read(`users/${id}`)).employeeId).toBe(CAT);
});

test("a restore links those again who have no other manager, and one undo takes that back", async () => {
  await admin.delete(`employees/${BOSS}`);
  await admin.patch(`employees/${BEN}`, { managerId: OTHER });
  const { body, changeSetId } = await restore([BOSS]);
  expect(body).toMatchObject({ restored: { employees: 1 }, relinked: [{ linked: 1, moved: 1, skipped: 0 }] });
  expect((await admin.read(`employees/${ANN}`)).manager).toEqual({ id: BOSS, name: "Boss B" });
  await admin.undo(changeSetId);
  expect(await managers()).toEqual([null, null, OTHER, ANN, null]);
  await restore([BOSS]);
  expect(await managers()).toEqual(AT_FIRST.with(BEN - 1, OTHER));
});

test.each([
  [`employees/${BOSS}/restore`, undefined],
  ["employees/bulk", { restore: [BOSS] }],
  ["trash/restore", { ids: { employees: [BOSS] } }],
])("%s links nobody again unless it is asked to", async (path, body) => {
  await admin.delete(`employees/${BOSS}`);
  await admin.post(path, body);
  expect(await managers()).toEqual([null, CHIEF, null, null, ANN, null]);
});

test.each([
  ["together", [[BOSS, ANN]]],
  ["the manager first", [[BOSS], [ANN]]],
  ["the report first", [[ANN], [BOSS]]],
])("a manager and a report who were deleted one after the other come back linked: %s", async (_, steps) => {
  for (const id of [BOSS, ANN]) await admin.delete(`employees/${id}`);
  let last;
  for (const ids of steps) last = await restore(ids);
  expect(await managers()).toEqual(AT_FIRST);
  expect((await admin.undo(last.changeSetId)).status).toBe(200);
});

test("a link that would make a cycle by now is left out", async () => {
  await admin.delete(`employees/${BOSS}`);
  await admin.patch(`employees/${CHIEF}`, { managerId: ANN });
  expect((await restore([BOSS])).body.relinked).toMatchObject([{ linked: 1, skipped: 1 }]);
  expect(await managers()).toEqual([ANN, CHIEF, null, BOSS, ANN, null]);
});

test("the whole trash but the unticked comes back as one change set, and a miscount changes nothing", async () => {
  await remove([CHIEF, BOSS, ANN, BEN, CAT, OTHER]);
  await admin.post("departments/bulk", { delete: [1, 2] });
  const all = { where: {}, except: { employees: [CAT, OTHER] }, expectedCount: 6, relink: true };
  await admin.delete(`trash/employees/${OTHER}`);
  expect(await admin.post("trash/restore", { ...all, expectedCount: 5 })).toMatchObject({
    status: 409,
    body: { count: 6, gone: { employees: [OTHER] } },
  });
  const { body } = await admin.post("trash/restore", all);
  expect([body.restored, await managers()]).toEqual([{ departments: 2, employees: 4 }, AT_FIRST.slice(0, 4)]);
  await admin.undo(body.changeSetId);
  expect((await admin.read("trash")).total).toBe(7);
});

test("all of the trash is what the caller may restore, and what is in the way is named", async () => {
  await sql(`UPDATE "Employee" SET "emailAddress" = 'a@example.com' WHERE id = $1`, [CAT]);
  await remove([BEN, CAT, OTHER]);
  await admin.patch(`employees/${ANN}`, { emailAddress: "a@example.com" });
  const user = await userWith("Viewer", { permissions: { "/employees": ["read", "delete"] }, departmentIds: [1] });
  expect(await user.read("trash")).toMatchObject({ total: 3, restorable: 2 });
  expect((await restore([BEN], user)).status).toBe(409);
  expect((await restore([BEN], await userWith("Viewer"))).status).toBe(403);
  const { body } = await user.post("trash/restore", { where: {}, expectedCount: 2 });
  expect([body.detail, body.refused]).toEqual([expect.stringMatching(/^“Cat C”: Another/), { employees: [CAT] }]);
  await user.post("trash/restore", { where: { resource: "employees" }, except: body.refused, expectedCount: 1 });
  expect(await admin.pluck("trash", "id")).toEqual([CAT, BEN]);
});
