import { parse } from "csv-parse/sync";
import { beforeEach, describe, expect, test } from "vitest";
import { runtime } from "@/lib/server/platform/runtime";
import { employee } from "../support/api-client";
import { EMPTY_RECORDS } from "../support/database";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";

runMuster();

const defineGrade = () => admin.create("custom-fields", { resource: "employees", name: "grade", type: "number" });
beforeEach(async () => {
  await defineGrade();
  await admin.createMany("departments", [{ name: "Sales" }, { name: "Research" }]);
  await admin.createMany("employees", [
    employee("Twin Boss", { location: "One" }),
    employee("Twin Boss", { location: "Two" }),
  ]);
  const ada = {
    firstName: "=1+1",
    lastName: "Byron",
    employeeNumber: "00042",
    phone: "+44 20 7946 0000",
    designation: "N/A",
    notes: "two\r\nlines",
  };
  await admin.create("employees", {
    ...ada,
    hireDate: "1990-03-01",
    departmentId: 1,
    managerId: 2,
    custom: { grade: -1.234 },
  });
});

/** The export as rows that a test can edit, and the way back. */
async function exported(client = admin) {
  const rows = parse((await client.get("employees.csv")).bytes, { bom: true, columns: true });
  const line = (cells) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join();
  return {
    rows,
    ada: rows.at(-1),
    bringBack: (query?) =>
      client.importCsv("employees", [Object.keys(rows[0]), ...rows.map(Object.values)].map(line).join("\n"), query),
  };
}
const ada = () => admin.read("employees/3");

test.each(["csv", "xlsx"])(
  "an export as %s that comes back unedited changes nothing, whatever has changed meanwhile",
  async (extension) => {
    const { bytes } = await admin.get(`employees.${extension}`);
    expect((await admin.importFile("employees", `staff.${extension}`, bytes)).body).toMatchObject({
      created: 0,
      updated: 0,
      unchanged: 3,
    });
    await admin.patch("departments/1", { name: "Selling" });
    await admin.patch("employees/2", { lastName: "Married" });
    await admin.patch("employees/3", { phone: "1", employeeNumber: "7", departmentId: 2, custom: { grade: null } });
    await admin.delete("employees/2");
    const before = await ada();
    const { body } = await admin.importFile("employees", `staff.${extension}`, bytes);
    expect(body).toMatchObject({ created: 0, updated: 0, unchanged: 3, clashes: [] });
    expect(body.warnings.at(-1)).toMatchObject({ row: 3, message: expect.stringContaining("trash") });
    expect([await ada(), (await admin.read("departments")).total]).toEqual([before, 2]);
  },
);

test.each(["csv", "xlsx", "json", "ndjson", "xml", "pipe"])(
  "an export as %s moves to another installation, namesakes' reports included",
  async (extension) => {
    const { bytes } = await admin.get(`employees.${extension}`);
    const comparable = ({ firstName, employeeNumber, phone, designation, notes, hireDate, custom, department }) => [
      firstName,
      employeeNumber,
      phone,
      designation,
      notes,
      hireDate,
      custom,
      department.name,
    ];
    const before = comparable(await ada());
    await sql(EMPTY_RECORDS);
    await defineGrade();
    await admin.create("departments", { name: "Theirs" });
    await admin.createMany(
      "employees",
      ["A A", "B B", "C C"].map((name) => employee(name)),
    );
    runtime().mark += "0";
    expect((await admin.importFile("employees", `staff.${extension}`, bytes)).body).toMatchObject({
      created: 3,
      updated: 0,
    });
    const moved = await admin.read("employees/6");
    expect(comparable(moved)).toEqual(before);
    expect((await admin.read(`employees/${moved.managerId}`)).location).toBe("Two");
  },
);

test("only the cells that the user changed are applied, and a colleague's change survives", async () => {
  const file = await exported();
  await admin.patch("employees/3", { phone: "555" });
  Object.assign(file.ada, { location: "Oslo", department: "Research", hireDate: "" });
  file.rows.push({ ...file.rows[0], id: "", musterRef: "", firstName: "New" });
  expect((await file.bringBack()).body).toMatchObject({ created: 1, updated: 1, unchanged: 2 });
  expect(await ada()).toMatchObject({ phone: "555", location: "Oslo", departmentId: 2, hireDate: null, managerId: 2 });
});

test("what a spreadsheet does to numbers and line ends is no edit", async () => {
  const file = await exported();
  Object.assign(file.ada, { employeeNumber: "42", notes: "two\nlines", hireDate: "1/3/1990" });
  const { body } = await file.bringBack("dateOrder=dmy");
  expect([body.updated, body.warnings.at(-1).message]).toEqual([0, expect.stringContaining("“42” of “00042”")]);
});

test("nor are a dropped century, a date made of a text, or an error value", async () => {
  await admin.patch("employees/3", { birthDate: "1925-01-02", location: "1-2", notes: "1.50" });
  const file = await exported();
  Object.assign(file.ada, { birthDate: "2/1/25", location: "02-Jan", notes: "1.5", designation: "#REF!" });
  expect((await file.bringBack("dateOrder=dmy")).body).toMatchObject({ updated: 0, rejected: 0 });
});

describe("a cell that both have changed", () => {
  async function clashing() {
    const file = await exported();
    await admin.patch("employees/3", { location: "Bern", departmentId: 2, phone: "1" });
    Object.assign(file.ada, { location: "Oslo", department: "Legal", phone: "1", lastName: "King" });
    return file;
  }

  test.each(["", "dryRun", "skipInvalid"])("is a 409 with %j, and nothing is written", async (query) => {
    const { status, body } = await (await clashing()).bringBack(query);
    expect([status, body.question, body.errors.length]).toEqual([409, "onClash", 2]);
    expect(body.clashes).toMatchObject([
      { row: 4, column: "department", exported: "Sales", current: "Research", value: "Legal" },
      { row: 4, column: "location", exported: "", current: "Bern", value: "Oslo" },
    ]);
    expect((await ada()).lastName).toBe("Byron");
  });

  test.each([
    ["keep", "Bern", "Research", 2],
    ["overwrite", "Oslo", "Legal", 3],
  ])("is settled by onClash=%s", async (choice, location, department, departments) => {
    await (await clashing()).bringBack(`onClash=${choice}`);
    expect(await ada()).toMatchObject({ lastName: "King", location, department: { name: department } });
    expect((await admin.read("departments")).total).toBe(departments);
  });
});

test("a copied row, a damaged musterRef and an edit of a deleted record are each an error", async () => {
  const file = await exported();
  await admin.delete("employees/3");
  file.ada.location = "Oslo";
  file.rows[1].musterRef = "oops";
  file.rows.push({ ...file.rows[0], firstName: "Copy" });
  expect((await file.bringBack()).body.errors.map(({ message }) => message)).toEqual(
    [/Rows 2 and 5.*empty its musterRef/, /not as Muster wrote it/, /in the trash/, /Rows 2 and 5/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
});

test("a musterRef reaches no record that the importer cannot see, and a blank hidden cell empties nothing", async () => {
  const everything = await exported();
  const may = { "/employees": ["read", "update", "import", "export"] };
  await admin.patch("employees/1", { departmentId: 2, phone: "2" });
  const limited = await userWith(
    { permissions: may, departmentIds: [1], hiddenFields: { employees: ["phone"] } },
    { permissions: may, departmentIds: [2] },
  );
  const file = await exported(limited);
  file.ada.location = "Oslo";
  expect([file.ada.phone, (await file.bringBack()).body.updated, (await ada()).phone]).toEqual([
    "",
    1,
    "+44 20 7946 0000",
  ]);
  file.rows[0].musterRef = everything.rows[1].musterRef;
  expect((await file.bringBack()).body.errors).toMatchObject([
    { row: 2, message: expect.stringContaining("not yours to see") },
  ]);
});

test("a musterRef does not lead to a later record that has been given the same id", async () => {
  const file = await exported();
  await sql(`UPDATE "Employee" SET "createdAt" = "createdAt" + '1 minute', "lastName" = 'Other' WHERE id = 3`);
  expect((await file.bringBack()).body.errors).toMatchObject([
    { row: 4, message: expect.stringContaining("no longer exists") },
  ]);
});

test("a row that matches one in the trash is added, and the report says so", async () => {
  await admin.delete("employees/3");
  const { body } = await admin.importCsv("employees", "ID,Name\n00042,Ada Byron");
  expect(body).toMatchObject({
    created: 1,
    warnings: [{ row: 2, column: "ID", message: expect.stringContaining("trash") }],
  });
});
