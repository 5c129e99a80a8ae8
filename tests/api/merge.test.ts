import { expect, test } from "vitest";
import { employee } from "../support/api-client";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";
import { halves } from "../support/pictures";

runMuster();

const ALL = ["read", "update", "delete"];
const merge = (body = {}, client = admin, resource = "employees") =>
  client.post(`${resource}/1/merge`, { from: 2, ...body });
async function addEmployees(...rows) {
  for (const more of rows) await admin.create("employees", employee("Ada Byron", more));
}
const addDepartments = (...names) =>
  admin.createMany(
    "departments",
    names.map((name) => ({ name })),
  );
const editor = (more = {}) => userWith({ permissions: { "/employees": ALL, "/departments": ALL }, ...more });
const managers = () => admin.pluck("employees?sort=id", "managerId");
const everything = () =>
  Promise.all(
    ["Employee", "Department", "User"].map((table) =>
      sql(`SELECT to_jsonb(r) - '{version,updatedAt}'::text[] AS row FROM "${table}" r ORDER BY id`),
    ),
  );

async function expectRefusal(attempt, status, cause) {
  const before = await everything();
  const answer = await attempt();
  expect([answer.status, answer.body.detail]).toEqual([status, expect.stringContaining(cause)]);
  expect(await everything()).toEqual(before);
}

test("a merge fills, takes and moves as one change set, and an undo puts everything back", async () => {
  await admin.create("custom-fields", { resource: "employees", name: "remote", type: "boolean" });
  await addEmployees(
    { employeeNumber: "1", location: "Oslo" },
    {
      firstName: "Adah",
      employeeNumber: "2",
      emailAddress: "a@example.com",
      location: "Rome",
      endDate: "2020-01-01",
      custom: { remote: false },
    },
    { managerId: 2 },
  );
  await admin.send("PUT", "employees/2/photo", "image/png", await halves().png().toBuffer());
  const { photo } = await admin.read("employees/2");
  const user = await admin.create("users", { name: "Ada", emailAddress: "a@example.com", employeeId: 2 });
  const before = await everything();

  const { status, body, changeSetId } = await merge({ take: ["employeeNumber", "firstName"], keep: ["endDate"] });
  expect([status, body]).toMatchObject([
    200,
    {
      id: 1,
      employeeNumber: "2",
      emailAddress: "a@example.com",
      location: "Oslo",
      endDate: null,
      photo,
      custom: { remote: false },
    },
  ]);
  expect((await admin.get("employees/2")).status).toBe(404);
  expect((await admin.read("employees/3")).manager).toEqual({ id: 1, name: "Adah Byron" });
  expect((await admin.read(`users/${user.id}`)).employeeId).toBe(1);
  expect((await admin.read(`change-sets/${changeSetId}`)).summary).toBe(
    "Merge: changed 2 employees, changed 1 user, deleted 1 employee",
  );

  const undo = await admin.undo(changeSetId);
  expect(await everything()).toEqual(before);
  await admin.undo(undo.changeSetId);
  expect((await admin.delete("trash/employees/2")).status).toBe(204);
  expect(await sql(`SELECT digest FROM "Photo"`)).toContainEqual({ digest: photo });
});

test.each([
  ["reports to the other", [2, 3, null, 2], {}, [3, null, 1]],
  ["reports to the other, who has no manager", [2, null, null, 2], { keep: ["manager"] }, [null, null, 1]],
  ["manages the other", [3, 1, null, 2], { take: ["managerId"] }, [3, null, 1]],
  ["is far above the other", [null, 3, 1, 2], {}, [null, 1, 1]],
  ["is far below the other, and takes its manager", [3, 4, 2, null], { take: ["manager"] }, [4, 1, null]],
])("the one that stays %s", async (_, atFirst, choice, expected) => {
  await addEmployees({}, {}, {}, {});
  for (const [at, managerId] of atFirst.entries()) await admin.patch(`employees/${at + 1}`, { managerId });
  const { changeSetId } = await merge(choice);
  expect(await managers()).toEqual(expected);
  await admin.undo(changeSetId);
  expect(await managers()).toEqual(atFirst);
});

test("bad requests name their cause and change nothing", async () => {
  await addEmployees({}, {});
  await addEmployees({ managerId: 2 });
  await admin.patch("employees/1", { managerId: 3 });
  for (const [body, status, cause] of [
    [{}, 422, "Choose the other value for the Manager field"],
    [{ from: 1 }, 422, "the same employee"],
    [{ from: 9 }, 404, "no employee with the id 9"],
    [{ from: "2" }, 422, "from"],
    [{ take: ["version"] }, 422, "no field “version”"],
    [{ take: ["phone"], keep: ["phone"] }, 422, "both taken and kept"],
    [{ version: 1 }, 409, "has been changed since"],
    [{ fromVersion: 7 }, 409, "has been changed since"],
  ])
    await expectRefusal(() => merge(body), status, cause);
});

test("of two opposite merges at once, one goes through", async () => {
  await addEmployees({}, {});
  const answers = await Promise.all([merge(), admin.post("employees/2/merge", { from: 1 })]);
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 404]);
  expect((await admin.read("employees")).total).toBe(1);
});

test("an empty part of a name is filled, unless it would repeat the other part", async () => {
  await addEmployees({}, {}, {});
  await sql(
    `UPDATE "Employee" SET "firstName" = ('{"",Byron,Ada}'::text[])[id], "lastName" = ('{Byron,"",Byron}'::text[])[id]`,
  );
  await expectRefusal(() => merge({ take: ["lastName"] }), 422, "without a name");
  expect((await merge()).body).toMatchObject({ firstName: "", lastName: "Byron" });
  expect((await merge({ from: 3 })).body).toMatchObject({ firstName: "Ada", lastName: "Byron" });
});

test("what a FHIR client sent comes along, under the values that stay", async () => {
  await addEmployees({ phone: "555 1" });
  const sent = { resourceType: "Practitioner", name: [{ family: "King", given: ["Ada"] }], gender: "female" };
  await admin.send("POST", "../fhir/Practitioner", "application/fhir+json", JSON.stringify(sent));
  await merge();
  expect(await admin.read("../fhir/Practitioner/1")).toMatchObject({
    id: "1",
    gender: "female",
    name: [{ family: "Byron" }],
    telecom: [{ value: "555 1" }],
  });
});

test("a merge takes the right to see every field, and to change all that it changes", async () => {
  await addDepartments("Sales", "IT");
  await addEmployees({ departmentId: 1 }, { departmentId: 1, phone: "555 1" }, { departmentId: 2, managerId: 2 });
  for (const [limit, body, status, cause] of [
    // The refusal is the same whether or not the hidden field has a value.
    [{ hiddenFields: { employees: ["phone"] } }, {}, 403, "hidden from you"],
    [{ hiddenFields: { employees: ["notes"] } }, {}, 403, "hidden from you"],
    [{ readOnlyFields: { employees: ["phone"] } }, {}, 403, "change the Phone field"],
    [{ readOnlyFields: { employees: ["managerId"] } }, {}, 403, "as their manager, and you may not change them"],
    [{ departmentIds: [1] }, {}, 403, "as their manager, and you may not change them"],
    [{ departmentIds: [1] }, { from: 3 }, 404, "no employee with the id 3"],
  ]) {
    const user = await editor(limit);
    await expectRefusal(() => merge(body, user), status, cause);
  }
  const user = await editor();
  await admin.patch(`users/${user.user.id}`, { employeeId: 2 });
  await expectRefusal(() => merge({}, user), 403, "as their employee, and you may not change them");
  const { changeSetId } = await user.post("employees/2/merge", { from: 1 });
  expect((await user.undo(changeSetId)).status).toBe(200);
});

test("departments are merged once no role reaches only one of them", async () => {
  await addDepartments("Sales", "Sales dept");
  await addEmployees({ departmentId: 1 }, { departmentId: 2 });
  const [user, role] = [await editor(), await admin.create("roles", { name: "Sales HR", isActive: false })];
  for (const id of [1, 2]) {
    await admin.patch(`roles/${role.id}`, { departmentIds: [id] });
    await expectRefusal(() => merge({}, admin, "departments"), 409, "The role “Sales HR” reaches only one");
    await expectRefusal(() => merge({}, user, "departments"), 409, "A role reaches only one");
  }
  await admin.patch(`roles/${role.id}`, { departmentIds: [1, 2] });
  const before = await everything();
  const { changeSetId } = await merge({ take: ["name"] }, user, "departments");
  expect(await admin.pluck("employees", "department")).toEqual([1, 2].map(() => ({ id: 1, name: "Sales dept" })));
  await user.undo(changeSetId);
  expect(await everything()).toEqual(before);
});
