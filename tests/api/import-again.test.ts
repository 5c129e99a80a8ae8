// A list that keeps all its columns, and comes again every week.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { actions } from "@/lib/resources/model/view";
import { employee } from "../support/api-client";
import { EMPTY_RECORDS } from "../support/database";
import { admin, runMuster, sql, userWith } from "../support/muster-in-memory";
import { workbook } from "../support/workbook";

runMuster();

const send = async (lines, query?, client = admin) =>
  (await client.importCsv("employees", lines.join("\n"), query)).body;
const total = async (resource) => (await admin.read(resource)).total;

describe("keeping columns", () => {
  const LIST = [
    "ID,Name,Grade,Salary,Remote,Visa end,Private email,Profile,Emergency phone,Postcode,Story,Desk,Password,Unused",
    ...Array.from({ length: 6 }, (_, at) =>
      [
        at + 1,
        `A B${at}`,
        at < 3 ? "Junior" : at < 5 ? "Senior" : "senior",
        `${50_000 + at}.5`,
        at ? "no" : "Yes",
        at ? "NULL" : "31/01/2030",
        `a${at}@example.org`,
        `https://example.org/${at}`,
        `0${at} 555`,
        `1011${at}`,
        at ? "" : "x".repeat(300),
        `D${at}`,
        "secret",
        "",
      ].join(),
    ),
  ];

  test("makes a field of each, with the type that its values have, in the import's change set", async () => {
    const dry = await send(LIST, "keepColumns&dryRun");
    expect(Object.fromEntries(dry.newFields.map(({ name, type }) => [name, type]))).toEqual({
      ...{
        grade: "choice",
        salary: "number",
        remote: "boolean",
        visaEnd: "date",
        privateEmail: "email",
        profile: "url",
      },
      ...{ emergencyPhone: "phone", postcode: "text", story: "longText", desk: "text" },
    });
    expect([await total("custom-fields"), await total("change-sets")]).toEqual([0, 0]);
    expect(await send(LIST, "keepColumns")).toEqual({ ...dry, changeSetId: 1 });
    expect((await admin.read("employees/1")).custom).toMatchObject({
      grade: "Junior",
      salary: 50_000.5,
      remote: true,
      visaEnd: "2030-01-31",
      postcode: "10110",
    });
    expect((await admin.read("employees/6")).custom).toMatchObject({ grade: "Senior", visaEnd: null });
    expect(await send(LIST, "keepColumns")).toMatchObject({ unchanged: 6, newFields: [] });
  });

  test("Undo removes the fields, and undoing that brings them back with their values, on new and on stored records", async () => {
    await admin.create("employees", employee("A B0", { employeeNumber: "1" }));
    const { changeSetId } = await send(LIST, "keepColumns");
    const custom = await admin.pluck("employees", "custom");
    const undone = await admin.undo(changeSetId);
    expect([undone.status, await total("custom-fields"), await admin.pluck("employees", "custom")]).toEqual([
      200,
      0,
      [{}],
    ]);
    expect((await admin.undo(undone.changeSetId)).status).toBe(200);
    expect(await admin.pluck("employees", "custom")).toEqual(custom);
  });

  test("a field that someone has filled in since stays, without the import's values", async () => {
    await admin.createMany("employees", [employee("A B", { employeeNumber: "1" }), employee("C D")]);
    const { changeSetId } = await send(["ID,Desk,Floor", "1,D1,F1"], "keepColumns");
    await admin.patch("employees/2", { custom: { desk: "D2" } });
    expect((await admin.undo(changeSetId)).status).toBe(409);
    await admin.undo(changeSetId, "skipConflicts");
    expect(await admin.pluck("employees", "custom")).toEqual([{ desk: null }, { desk: "D2" }]);
  });

  test("a file of several parts fills them in every part", async () => {
    const rows = Array.from({ length: 10_100 }, (_, at) => `${at},A B${at},${at < 10_099 ? at : "last"}`);
    expect((await send(["ID,Name,Desk", ...rows], "keepColumns")).newFields).toMatchObject([{ type: "text" }]);
    expect([(await admin.read("employees/2")).custom, (await admin.read("employees/10100")).custom]).toEqual([
      { desk: "1" },
      { desk: "last" },
    ]);
  });

  test("a type can be corrected, a refused import makes no field, and it takes the right to make fields", async () => {
    expect((await send(LIST, "keep[Desk]=number")).rejected).toBe(6);
    expect((await send(LIST, "keepColumns", await userWith("Editor"))).status).toBe(403);
    expect(await total("custom-fields")).toBe(0);
    await send(LIST, "keep[Salary]=text");
    expect(await admin.pluck("custom-fields", "type")).toEqual(["text"]);
  });

  test("next week's new value becomes an option only where that is asked for", async () => {
    await send(LIST, "keepColumns");
    const next = ["ID,Name,Grade", "7,New One,Lead"];
    expect(await send(next)).toMatchObject({
      status: 422,
      newOptions: [{ column: "Grade", options: ["Lead"], areAdded: false }],
    });
    expect((await send(next, "addOptions", await userWith("Editor"))).status).toBe(403);
    const { changeSetId } = await send(next, "keepColumns");
    expect([(await admin.read("custom-fields/1")).options, (await admin.read("employees/7")).custom.grade]).toEqual([
      ["Junior", "Senior", "Lead"],
      "Lead",
    ]);
    expect((await admin.undo(changeSetId)).status).toBe(200);
    expect([(await admin.undo(1)).status, await total("custom-fields")]).toEqual([200, 0]);
  });

  test("the standard fields take values as payrolls write them, and a new field that is like one of them is a warning", async () => {
    await admin.post("custom-fields/standard");
    const report = await send(
      ["Name,Employment type,FTE,Salary,Base salary,Sort code", 'A B,full time,80%,"£50,000.50",1,20-11-45'],
      "keepColumns",
    );
    expect(report.warnings[0]).toMatchObject({ column: "Base salary", isImportant: true });
    expect((await admin.read("employees/1")).custom).toMatchObject({
      employmentType: "Full-time",
      fte: 0.8,
      salary: 50_000.5,
      sortCode: "20-11-45",
    });
  });

  test("a record with more custom fields than others is still the record of its own JSON", async () => {
    const more = Array.from({ length: 25 }, (_, at) => `Extra${at}x`);
    await send([`ID,Name,${more.join()}`, `1,A B,${more.join()}`], "keepColumns");
    expect(
      (await admin.importFile("employees", "a.json", JSON.stringify(await admin.read("employees/1")))).body.unchanged,
    ).toBe(1);
  });

  test("a repeated header finds its field again, and a kept one takes no header from a built-in field", async () => {
    const file = ["Name,ID,Employee ID,Title,Grade,Grade", "A B,x9,1,Mr,a,b"];
    await send(file, "keepColumns");
    expect(await send(file, "keepColumns")).toMatchObject({ unchanged: 1, newFields: [], warnings: [] });
    expect((await send(["ID,Title", "1,Clerk"])).mapping).toEqual({ ID: "employeeNumber", Title: "designation" });
  });

  test("a column finds a custom field by its meaning, if its values fit", async () => {
    await admin.post("custom-fields/standard");
    expect(
      (await send(["Name,Kostenstelle,Probezeitende,Gehalt", "A B,4711,2020-01-31,nach Tarif"])).mapping,
    ).toMatchObject({
      Kostenstelle: "custom.costCentre",
      Probezeitende: "custom.probationEnd",
      Gehalt: null,
    });
  });
});

describe("a profile", () => {
  const FILE = ["Wer,Wo,Hired,Phone", "Ada Byron,Leeds,03/04/2020,1"];
  const saved = async () => {
    const { preview } = await send(FILE, "dryRun&preview&dateOrder=mdy&map[Wer]=name&map[Wo]=location&map[Phone]=");
    return admin.create("import-profiles", { name: "Payroll", resource: "employees", ...preview.profile });
  };

  test("is offered for the same headers in any order, and gives its mapping and options", async () => {
    const { id } = await saved();
    expect((await send(["PHONE,wer,Wo,Hired", "1,A B,,"], "dryRun")).profiles).toEqual([{ id, name: "Payroll" }]);
    expect((await send(["Wer,Wo", "A B,"], "dryRun")).profiles).toEqual([]);
    const importer = await userWith({ permissions: { "/employees": actions } });
    expect(await send(FILE, "profile=payroll", importer)).toMatchObject({ created: 1, warnings: [] });
    expect(await admin.read("employees/1")).toMatchObject({ location: "Leeds", hireDate: "2020-03-04", phone: null });
  });

  test("gives way to the request, and bears a column that has gone", async () => {
    await saved();
    await send(
      ["Wer,Wo,Hired,Desk", "Ada Byron,Leeds,03/04/2020,York"],
      "profile=Payroll&dateOrder=dmy&map[Desk]=location",
    );
    expect(await admin.read("employees/1")).toMatchObject({ location: "York", hireDate: "2020-04-03" });
  });

  test("does not refuse a file that has another encoding or sheet, nor an importer who may make no fields", async () => {
    const options = { encoding: "windows-1250", sheet: "Week 49", keepColumns: true };
    await admin.create("import-profiles", { name: "P", resource: "employees", options });
    const editor = await userWith("Editor");
    await editor.importFile("employees", "a.csv", "Name,Desk\nJürgen Müller,1", "profile=P");
    await editor.importFile("employees", "a.csv", Buffer.from("Name\nAna Muñoz", "latin1"), "profile=P");
    await editor.importFile(
      "employees",
      "a.xlsx",
      await workbook({ "Week 50": [["Name"], ["Eve Curie"]] }),
      "profile=P",
    );
    expect(await admin.pluck("employees", "lastName")).toEqual(["Müller", "Muńoz", "Curie"]);
  });

  test("must exist, and be for that list", async () => {
    await saved();
    expect((await send(FILE, "profile=Other")).detail).toContain("no import profile “Other”");
    expect((await admin.importCsv("persons", FILE.join("\n"), "profile=Payroll")).status).toBe(400);
  });
});

describe("those whom the file lacks", () => {
  const staff = () =>
    send([
      "ID,Name,Department,Hired,Exit date",
      ...[1, 2, 3, 4, 5].map((id) => `${id},A B${id},${id < 5 ? "In" : "Out"},,`),
      "6,Has Left,In,,2020-01-31",
      "7,Will Start,In,2999-01-01,",
    ]);
  const weekly = (...ids) => ["ID,Name", ...ids.map((id) => `${id},A B${id}`)];
  const endDates = async () => (await admin.pluck("employees", "endDate")).slice(0, 5);

  test("are the current staff only, with a warning above a fifth of them", async () => {
    await staff();
    expect(await send(weekly(1, 2, 3, 4), "missing=report")).toMatchObject({
      missing: { count: 1, items: [{ id: 5, name: "A B5" }] },
      warnings: [],
    });
    expect((await send(weekly(1, 2, 3), "missing=report")).warnings).toMatchObject([{ code: "manyMissing" }]);
    expect(await endDates()).toEqual([null, null, null, null, null]);
  });

  test("get the end date in the import's change set, but not in a dry run, nor one who stays or whose row is rejected", async () => {
    await staff();
    const [file, query] = [
      ["ID,Name,Hired", "1,A Z,", "2,A B2,31/02/2020", ",A B3,31/02/2020"],
      "missing=leave&endDate=2024-06-30&stay=4&skipInvalid",
    ];
    const dry = await send(file, `${query}&dryRun`);
    expect([dry.missing, await endDates()]).toMatchObject([{ count: 2, ended: 1 }, [null, null, null, null, null]]);
    const { changeSetId } = await send(file, query);
    expect(await endDates()).toEqual([null, null, null, null, "2024-06-30"]);
    expect((await admin.undo(changeSetId)).body.undone).toBe(2);
  });

  test("come with a warning of the leavers whom it has", async () => {
    await staff();
    expect((await send(["ID", 1, 2, 3, 4, 5, 6], "missing=report")).warnings).toMatchObject([
      { message: expect.stringContaining("Has Left") },
    ]);
  });

  test("do not leave before they came, nor all at once for an empty file", async () => {
    await send(["ID,Name,Hired", "1,A B1,", "2,A B2,2024-07-01"]);
    expect((await send(weekly(1), "missing=leave&endDate=2024-06-30")).missing).toMatchObject({ count: 1, ended: 0 });
    expect((await send(weekly(), "missing=leave&endDate=2024-07-30")).status).toBe(422);
  });

  test("are only those whom the importer sees, and take the right to change their end date", async () => {
    await staff();
    const role = { permissions: { "/employees": actions } };
    expect(
      (await send(weekly(1, 2, 3), "missing=report", await userWith({ ...role, departmentIds: [1] }))).missing.items,
    ).toEqual([{ id: 4, name: "A B4" }]);
    expect(
      (await send(weekly(1), "missing=report", await userWith({ ...role, hiddenFields: { employees: ["endDate"] } })))
        .status,
    ).toBe(403);
    const reader = await userWith({ ...role, readOnlyFields: { employees: ["endDate"] } });
    for (const more of ["", "&dryRun"])
      expect((await send(weekly(1), `missing=leave&endDate=2024-06-30${more}`, reader)).status).toBe(403);
  });

  test.each([
    "missing=leave",
    "missing=leave&endDate=soon",
    "endDate=2024-06-30",
    "missing=all",
    "stay=x",
    "duplicate[x]=skip",
    "keep[Name]=colour",
  ])("%s is refused", async (query) => expect((await send(weekly(1), query)).status).toBe(400));
});

describe("a file without numbers or emails", () => {
  const HEADER = "Name,Job title,Department,Manager";
  const titles = () => admin.pluck("employees", "designation");

  test("changes nothing the second time, with any namesakes and in any order", async () => {
    const row = fc.tuple(
      fc.constantFrom("Ada Byron", "Eve Curie", "Wulandari"),
      fc.constantFrom("", "Analyst", "Chemist"),
      fc.constantFrom("Lab", "Sales"),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 8 }), async (rows) => {
        await sql(EMPTY_RECORDS);
        const lines = rows.map((cells) => `${cells.join()},Nobody Known`);
        await send([HEADER, ...lines]);
        expect(await send([HEADER, ...lines.toReversed()])).toMatchObject({
          unchanged: rows.length,
          possibleDuplicates: [],
        });
      }),
      { numRuns: 25 },
    );
  });

  test("fills what a record lacks where all else agrees, and empties nothing", async () => {
    await admin.create("employees", employee("José Müller", { designation: "Analyst", phone: "1" }));
    expect(await send(["Name,Job title,Phone,Location", "JOSE MULLER,analyst,,Leeds"])).toMatchObject({
      updated: 1,
      warnings: [{ code: "doubtfulMatch" }],
    });
    expect(await admin.read("employees/1")).toMatchObject({ firstName: "José", phone: "1", location: "Leeds" });
  });

  test.each([
    ["", { created: 1 }, ["Analyst", "Director"]],
    ["onDuplicate=update", { updated: 1 }, ["Director"]],
    ["onDuplicate=skip", { unchanged: 1 }, ["Analyst"]],
    ["onDuplicate=skip&duplicate[2]=1", { updated: 1 }, ["Director"]],
  ])("a row with only a stored record's name is a possible duplicate: %s", async (query, counts, expected) => {
    await send([HEADER, "Ada Byron,Analyst"]);
    expect(await send([HEADER, "Ada Byron,Director"], query)).toMatchObject({
      ...counts,
      possibleDuplicates: [{ row: 2, id: 1 }],
      warnings: [{ row: 2 }],
    });
    expect(await titles()).toEqual(expected);
  });

  test("a new hire is not a leaver of that name, and a manager who cannot be compared stays", async () => {
    await send([
      "Name,Department,Exit date,Email,Manager",
      "John Smith,Sales,2010-01-31,,",
      "B B,,,b@example.com,",
      "C C,,,,John Smith",
    ]);
    const report = await send(["Name,Department,Hired,Manager", "John Smith,Sales,2020-01-31,", "C C,,,b@example.com"]);
    expect(report).toMatchObject({ updated: 0, possibleDuplicates: [{ row: 2, id: 1 }] });
  });

  test("does not update where it is unclear which record is meant, or by which row", async () => {
    await send([HEADER, "Ada Byron,A", "Ada Byron,B", "Eve Curie,C"]);
    const file = [HEADER, "Ada Byron,X", "Eve Curie,Y", "Eve Curie,Z"];
    expect((await send(file, "onDuplicate=update")).rejected).toBe(3);
    expect((await send(file, "duplicate[2]=3")).rejected).toBe(1);
    await send(file, "duplicate[2]=2&duplicate[4]=update");
    expect(await titles()).toEqual(["A", "X", "Z", "Y"]);
  });

  test("tells nothing of a record or a value that the importer does not see", async () => {
    await send(["Name,Job title,Department,Phone", "Ada Byron,A,In,111", "Eve Curie,B,Out,222"]);
    const limited = await userWith({
      permissions: { "/employees": actions },
      departmentIds: [1],
      hiddenFields: { employees: ["phone"] },
    });
    const ask = (phone) =>
      send(
        ["Name,Job title,Department,Phone", `Ada Byron,X,In,${phone}`, "Eve Curie,X,In,"],
        "dryRun&preview&onDuplicate=skip",
        limited,
      );
    const [right, wrong] = [await ask("111"), await ask("999")];
    expect(right.possibleDuplicates).toEqual([{ row: 2, id: 1 }]);
    expect(JSON.stringify(right).replaceAll("111", "999")).toBe(JSON.stringify(wrong));
  });
});

test("a record that was merged away does not come back with the next file, nor end the one that stays", async () => {
  await admin.create("employees", employee("Dev Patel", { employeeNumber: "T-9", hireDate: "2024-01-01" }));
  await admin.create("employees", employee("D. Patel", { employeeNumber: "E-103", endDate: "2018-06-30" }));
  const merge = await admin.post("employees/1/merge", { from: 2 });
  expect(merge.body.endDate).toBeNull();
  const file = ["ID,Name,Location", "E-103,Dev Patel,Leeds"];
  expect(await send(file, "missing=report&dryRun")).toMatchObject({ created: 0, updated: 1, missing: { count: 0 } });
  await admin.undo(merge.changeSetId);
  await admin.delete("employees/2");
  expect(await send(file, "dryRun")).toMatchObject({ created: 1 });
});
