import { beforeEach, expect, test } from "vitest";
import { employee } from "../support/api-client";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";

runMuster();

beforeEach(async () => {
  await admin.create("custom-fields", {
    resource: "employees",
    name: "grade",
    label: "Pay grade",
    type: "choice",
    options: ["A", "A+", "B"],
  });
  await admin.create("departments", { name: "Sales" });
  await admin.createMany(
    "employees",
    ["A", "A+", "B", "A", null].map((grade, at) => employee(`E ${at}`, { custom: { grade } })),
  );
  await admin.delete("employees/4");
});

const grades = async () =>
  (await sql(`SELECT custom ->> '1' AS grade FROM "Employee" ORDER BY id`)).map(({ grade }) => grade);
const rename = (options, client = admin) => client.patch("custom-fields/1", { options });
const TOP = [{ name: "Top", was: "A" }, "A+", "B"];

test.each([
  ["renamed", TOP, ["Top", "A+", "B", "Top", null]],
  ["given another case", [{ name: "a", was: "A" }, "A+", "B"], ["a", "A+", "B", "a", null]],
  ["swapped", [{ name: "A", was: "B" }, "A+", { name: "B", was: "A" }], ["B", "A+", "A", "B", null]],
  ["replaced by a new one of its name", [...TOP, "A"], ["Top", "A+", "B", "Top", null]],
])("an option is %s on every record, and undo and redo follow", async (_, options, expected) => {
  const before = await grades();
  const { body, changeSetId } = await rename(options);
  expect([body.options, await grades()]).toEqual([options.map((option) => option.name ?? option), expected]);
  expect((await admin.read("employees/1/history")).items[0]).toMatchObject({
    changeSetId,
    before: { "custom.grade": "A" },
    after: { "custom.grade": expected[0] },
  });
  const undo = await admin.undo(changeSetId);
  expect([(await admin.read("custom-fields/1")).options, await grades()]).toEqual([["A", "A+", "B"], before]);
  await admin.undo(undo.changeSetId);
  expect(await grades()).toEqual(expected);
});

test("the change set counts the records, and its undo keeps what was edited since", async () => {
  const clerk = await userWith("Administrator");
  const { changeSetId } = await rename(TOP, clerk);
  expect((await admin.read(`change-sets/${changeSetId}`)).summary).toBe("Changed 1 custom field, changed 2 employees");
  expect((await admin.read("trash")).items).toMatchObject([{ deletedBy: "Admin" }]);
  await admin.patch("employees/1", { custom: { grade: "B" } });
  await admin.patch("employees/5", { custom: { grade: "Top" } });
  expect((await admin.undo(changeSetId)).body).toMatchObject({ undone: 3, skipped: [] });
  expect(await grades()).toEqual(["B", "A+", "B", "A", "A"]);
});

test("an edit from before a swap and a renaming is undone to the option that it meant", async () => {
  const { changeSetId } = await admin.patch("employees/1", { custom: { grade: "A+" } });
  await rename([{ name: "A", was: "B" }, "A+", { name: "B", was: "A" }]);
  await rename(["A", { name: "Plus", was: "A+" }, "B"]);
  expect((await admin.undo(changeSetId)).status).toBe(200);
  expect(await grades()).toEqual(["B", "Plus", "A", "B", null]);
});

test("an unused option that went with the renaming comes back with the undo", async () => {
  await rename(["A", "A+", "B", "C"]);
  await admin.undo((await rename(TOP)).changeSetId);
  expect([(await admin.read("custom-fields/1")).options, (await grades())[0]]).toEqual([["A", "A+", "B", "C"], "A"]);
});

test("for FHIR, a record that is renamed in the trash stays deleted", async () => {
  await rename(TOP);
  const methodsOf = async (id) =>
    (await admin.read(`../fhir/Practitioner/${id}/_history`)).entry.map(({ request }) => request.method);
  expect([await methodsOf(1), await methodsOf(4)]).toEqual([
    ["PUT", "POST"],
    ["DELETE", "DELETE", "POST"],
  ]);
});

test("an export from before a swap does not swap back", async () => {
  const { body: file } = await admin.get("employees.csv");
  await rename([{ name: "B", was: "A" }, "A+", { name: "A", was: "B" }]);
  expect((await admin.importCsv("employees", file)).body).toMatchObject({ updated: 0, rejected: 0 });
});

test.each([
  [[{ name: "B", was: "A" }, "A+"], 409, "would not fit, such as “B”"],
  [[{ name: "b", was: "A" }, "A+", "B"], 422, "twice"],
  [[{ name: "X", was: "Z" }, "A", "A+", "B"], 409, "no option “Z”"],
  [[...TOP, { name: "X", was: "A" }], 409, "no option “A”"],
  [[{ name: " ", was: "A" }, "A+", "B"], 422, "empty"],
])("%j is refused", async (options, status, message) => {
  const before = await grades();
  expect(await rename(options)).toMatchObject({ status, body: { detail: expect.stringContaining(message) } });
  expect(await grades()).toEqual(before);
});

test.each([
  { hiddenFields: { employees: ["custom.grade"] } },
  { readOnlyFields: { employees: ["custom.grade"] } },
  { departmentIds: [1] },
])("with %j an option is neither renamed nor renamed back", async (limits) => {
  const permissions = { "/employees": ["read", "update"], "/admin/fields": ["read", "update"], "/history": ["read"] };
  const limited = await userWith({ permissions, ...limits });
  expect((await rename(TOP, limited)).status).toBe(403);
  const { changeSetId } = await rename(TOP);
  expect((await limited.read(`change-sets/${changeSetId}`)).mayUndo).toBe(false);
  expect([(await limited.undo(changeSetId)).status, (await grades())[0]]).toEqual([403, "Top"]);
});

test("everyone's saved lists follow, and tell nothing of a hidden field", async () => {
  const permissions = { "/employees": ["read"] };
  const [reader, blind] = [
    await userWith({ permissions }),
    await userWith({ permissions, hiddenFields: { employees: ["custom.grade"] } }),
  ];
  const search =
    "q=A&filter[custom.grade]=a&filter[custom.grade][ne]=A%2B&filter[custom.grade][in]=B,A&filter[lastName]=A";
  for (const client of [reader, blind]) await client.post("me/lists/employees", { name: "Mine", search, columns: [] });
  async function valuesOf(client) {
    const { items } = (await client.delete("me/lists/employees/none")).body;
    return [...new URLSearchParams(items[0].search).values()];
  }
  const { changeSetId } = await rename(TOP);
  expect(await valuesOf(reader)).toEqual(["A", "Top", "A+", "B,Top", "A"]);
  expect(await valuesOf(blind)).toEqual(["A", "", "", "", "A"]);
  await admin.undo(changeSetId);
  expect(await valuesOf(reader)).toEqual(["A", "A", "A+", "B,A", "A"]);
});
