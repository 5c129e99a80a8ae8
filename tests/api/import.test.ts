import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { actions } from "@/lib/resources/model/view";
import { employee } from "../support/api-client";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";
import { fixture, sample } from "../support/scratch";

runMuster();

const staff = readFileSync(fixture("staff.csv"), "utf8");
const importStaff = (csv, query?) => admin.importCsv("employees", csv, query);
const managers = async () => (await admin.pluck("employees", "manager")).map((manager) => manager?.name ?? null);
const nothingWritten = async () =>
  expect(await sql(`SELECT FROM "Department" UNION ALL SELECT FROM "ChangeSet"`)).toHaveLength(0);

const STAFF = [
  {
    employeeNumber: "00042",
    firstName: "José",
    designation: "Engineer, Senior",
    emailAddress: "josé@example.com",
    phone: "+44 20 7946 0000",
    hireDate: "2019-04-25",
    department: { name: "Engineering" },
    manager: { name: "Inés Sánchez" },
  },
  {
    lastName: "O'Neil",
    emailAddress: null,
    phone: null,
    hireDate: "2021-11-02",
    department: { name: "Engineering" },
    manager: { name: "José Müller" },
  },
  { lastName: "Sánchez", manager: null },
  { lastName: "Adams", hireDate: "2023-03-01" },
];

test("a staff list comes in as one change set, with a report of what each column was taken for", async () => {
  const { status, body, changeSetId } = await importStaff(staff);
  expect([status, changeSetId]).toEqual([200, 1]);
  expect(body).toMatchObject({
    created: 4,
    updated: 0,
    unchanged: 0,
    rejected: 0,
    errors: [],
    changeSetId: 1,
    warnings: [{ column: "Shoe size", code: "columnLeftOut" }],
    mapping: {
      "Employee No": "employeeNumber",
      "E-mail": "emailAddress",
      Dept: "department",
      "Reports To": "manager",
      "Shoe size": null,
    },
    detected: { format: "csv", encoding: "utf-8", separator: ",", headerRow: 1 },
  });
  expect((await admin.read("employees")).items).toMatchObject(STAFF);
  expect(await admin.pluck("departments", "name")).toEqual(["Engineering", "Executive", "Finance"]);
});

const separatedBy = (separator) => staff.replace(/,(?! )/g, separator);
test.each([
  ["a byte-order mark and CRLF", `\ufeff${staff.replaceAll("\n", "\r\n")}`],
  ["semicolons", separatedBy(";")],
  ["a sep= line", `sep=|\n${separatedBy("|")}`],
  ["UTF-16 with tabs", Buffer.from(`\ufeff${separatedBy("\t")}`, "utf16le")],
  ["a title and empty rows", `Staff list\n\n${staff.replace("\n00007", "\n,,,\n\n00007")}\n\n`],
  ["day-first dates", staff.replace(/(\d{4})-(\d\d)-(\d\d)/g, "$3/$2/$1")],
  ["month-first dates", staff.replace(/(\d{4})-(\d\d)-(\d\d)/g, "$2/$3/$1")],
  ["dates with a midnight time", staff.replace(/\d{4}-\d\d-\d\d/g, "$& 00:00:00.000")],
])("with %s it gives the same records", async (_, file) => {
  expect((await importStaff(file)).status).toBe(200);
  expect((await admin.read("employees")).items).toMatchObject(STAFF);
});

test("the file may be the part `file` of a form, whatever type the browser calls it", async () => {
  const form = new FormData();
  form.set("file", new File([staff], "Staff.CSV", { type: "application/vnd.ms-excel" }));
  expect((await admin.post("employees/import", form)).body.created).toBe(4);
});

describe("records that exist", () => {
  test("a row that ends early leaves the fields after its end alone", async () => {
    await importStaff(staff);
    expect((await importStaff("ID,Location,Phone,Manager\n00042,Oslo\n")).body.updated).toBe(1);
    expect(await admin.read("employees/1")).toMatchObject({ ...STAFF[0], location: "Oslo" });
  });

  test("`n/a` is nobody's employee number", async () => {
    for (const name of ["One", "Two"]) await importStaff(`ID,First name,Last name\nn/a,Temp,${name}\n`);
    expect(await admin.pluck("employees", "employeeNumber")).toEqual([null, null]);
  });

  test("a row that gives a record another name or number is a warning", async () => {
    await importStaff(staff);
    const { body } = await importStaff(
      "ID,First name,Last name,Email\n00042,Bob,New,\n9,Zoe,Adams,zoe@example.com\n00043,Łukasz,Married,\n",
      "dryRun",
    );
    expect(body.warnings).toMatchObject([{ row: 2, message: expect.stringContaining("José Müller") }, { row: 3 }]);
  });

  test("the same file again changes nothing", async () => {
    await importStaff(staff);
    expect((await importStaff(staff)).body).toMatchObject({ created: 0, updated: 0, unchanged: 4 });
  });

  test("a row updates the record with its number, else its email, in the file's columns only", async () => {
    await importStaff(staff);
    const { body } = await importStaff(
      "Employee number,Email,Location\n00042,new@example.com,Oslo\n51,ZOE@example.com,Bern\n",
    );
    expect(body).toMatchObject({ created: 0, updated: 2 });
    expect(await admin.read("employees/1")).toMatchObject({
      ...STAFF[0],
      emailAddress: "new@example.com",
      location: "Oslo",
    });
    expect(await admin.read("employees/4")).toMatchObject({ employeeNumber: "51", location: "Bern" });
  });
});

describe("managers", () => {
  test("a rejected row still counts as a namesake", async () => {
    await admin.create("employees", employee("Twin T"));
    const { body } = await importStaff(
      "First name,Last name,Email,Manager\nTwin,T,nonsense,\nA,A,,Twin T\n",
      "skipInvalid",
    );
    expect([body.warnings.length, await managers()]).toEqual([1, [null, null]]);
  });

  test("are found by number, email or name, in the file or among the stored", async () => {
    await admin.create("employees", employee("Old Hand", { employeeNumber: "9", emailAddress: "old@example.com" }));
    await importStaff(
      "First name,Last name,Email,Manager\nA,A,,LAST@example.com\nB,B,,9\nC,C,,old hand\nD,D,,Z Z\nZ,Z,last@example.com,old@example.com\n",
    );
    expect(await managers()).toEqual([null, "Z Z", "Old Hand", "Old Hand", "Z Z", "Old Hand"]);
  });

  test("are linked across the batches of a large file", async () => {
    const rows = Array.from({ length: 6_000 }, (_, n) => `${n + 1},E,${n + 1},${n < 5_999 ? n + 2 : ""}`);
    expect((await importStaff(["ID,First name,Last name,Manager ID", ...rows].join("\n"))).body.created).toBe(6_000);
    expect((await admin.read("employees/5000")).manager).toEqual({ id: 5_001, name: "E 5001" });
  });

  test("one who is unknown, or has a namesake, is a warning and no guess", async () => {
    const { body } = await importStaff("First name,Last name,Manager\nA,A,77\nB,B,Twin T\nTwin,T,\nTwin,T,\n");
    expect(body.warnings).toMatchObject([
      { row: 2, column: "Manager", value: "77" },
      { row: 3, value: "Twin T" },
    ]);
    expect(await managers()).toEqual([null, null, null, null]);
  });

  test("another system's ids are never taken for ours", async () => {
    await admin.create("departments", { name: "Sales" });
    await admin.create("employees", employee("Our One"));
    await importStaff("First name,Last name,ManagerID,DepartmentID\nA,A,1,1\n");
    expect(await admin.read("employees/2")).toMatchObject({ managerId: null, departmentId: null });
  });
});

describe("invalid rows", () => {
  const faulty = [
    "ID,First name,Last name,Department,Hire date,Email,Manager,Notes",
    '1,Good,One,Kept,,,,"two\nlines"',
    "2,Bad,Date,Dropped,31/02/2020,,,",
    "",
    "3,,,Nameless,,,,",
    "4,Twin,A,,,twin@example.com,,",
    "5,Twin,B,,,TWIN@example.com,,",
    "6,Loop,A,,,,7,",
    "7,Loop,B,,,,6,",
    "8,Too,Wide,,,,,a,b",
    "9,Good,Two,,,,2,",
  ].join("\n");

  test("are each named by row and column, and nothing is written", async () => {
    const { status, body } = await importStaff(faulty);
    expect([status, body.rejected, body.changeSetId]).toEqual([422, 7, null]);
    expect(body.errors.map(({ row, column }) => [row, column])).toEqual([
      [3, "Hire date"],
      [5, "First name"],
      [5, "Last name"],
      [6, "Email"],
      [7, "Email"],
      [8, "Manager"],
      [9, "Manager"],
      [10, null],
    ]);
    expect(body.errors[0]).toMatchObject({ value: "31/02/2020", message: expect.stringContaining("is not a date") });
    expect(body.errors[3].message).toContain("Rows 6 and 7");
    await nothingWritten();
  });

  test("can be skipped, and a dry run reports just what the real run then does", async () => {
    const dry = await importStaff(faulty, "skipInvalid=true&dryRun=true");
    await nothingWritten();
    const real = await importStaff(faulty, "skipInvalid=true");
    expect(real.body).toEqual({ ...dry.body, changeSetId: 1 });
    expect((await admin.read("employees")).items).toMatchObject([
      { id: 1, notes: "two\nlines" },
      { id: 2, lastName: "Two", manager: null },
    ]);
    expect(await admin.pluck("departments", "name")).toEqual(["Kept"]);
  });
});

test("dates that do not settle day and month get a question", async () => {
  const file = "First name,Last name,Hire date\nA,A,03/04/2020\n";
  expect(await importStaff(file)).toMatchObject({ status: 422, body: { question: "dateOrder", errors: [{ row: 2 }] } });
  await importStaff(file, "dateOrder=mdy");
  expect(await admin.pluck("employees", "hireDate")).toEqual(["2020-03-04"]);
});

test("`map` matches a column by hand, or ignores it", async () => {
  await importStaff(staff, "map[Shoe size]=notes&map[Dept]=");
  expect(await admin.read("employees/1")).toMatchObject({ notes: "43", department: null });
});

test.each([
  ["an empty file", "", "", 422, "empty"],
  ["no column that fits", "Colour,Size\nred,4", "", 422, "First name and Last name"],
  [
    "text that is partly UTF-8",
    Buffer.concat([Buffer.from("First name,Last name\nJosé,Zoë\nRené,"), Buffer.from("Müller", "latin1")]),
    "",
    400,
    "as UTF-8",
  ],
  ["an unclosed quotation mark", 'First name,Last name\nA,A\n"B,B\nC,C', "", 400, "Row 3"],
  ["a quotation mark that swallows a row", 'First name,Last name\n"B,B\n"C",C', "", 400, "Row 2"],
  ["a NUL character", "First name,Last name,Manager\nA,A,\0", "", 422, "NUL"],
  ["too many columns", `First name${",".repeat(5_000)}`, "", 413, "1,000 columns"],
  ["an unknown option", staff, "colour=red", 400, "colour"],
  ["a map of an unknown column", staff, "map[Hat]=notes", 400, "no such column"],
])("%s is refused with its cause", async (_, file, query, status, cause) => {
  expect(await importStaff(file, query)).toMatchObject({ status, body: { detail: expect.stringContaining(cause) } });
  await nothingWritten();
});

test("a file past the size limit is refused unread", async () => {
  const headers = { "content-type": "text/csv", "content-length": String(251 * 2 ** 20) };
  expect(await admin.post("employees/import", "x", headers)).toMatchObject({
    status: 413,
    body: { detail: expect.stringContaining("250 MB") },
  });
});

test("an import creates no department that the importer could not create by hand", async () => {
  const { status, body } = await (
    await userWith({ permissions: { "/employees": actions } })
  ).importCsv("employees", staff);
  expect([status, body.errors[0].message]).toEqual([422, expect.stringContaining("permission to create departments")]);
});

const adventureWorks = sample("employees/adventureworks-joined.csv");
test.skipIf(!adventureWorks)("AdventureWorks gives 290 employees in 16 departments under Ken Sánchez", async () => {
  expect((await importStaff(readFileSync(adventureWorks))).body).toMatchObject({ created: 290, rejected: 0 });
  expect((await admin.read("departments")).total).toBe(16);
  expect(await admin.pluck("employees?filter[managerId][empty]=true", "lastName")).toEqual(["Sánchez"]);
  expect(await admin.pluck("employees?q=francois0", "emailAddress")).toEqual(["françois0@adventure-works.com"]);
});
