// Files as people save them.
import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { admin, runMuster } from "../support/muster-in-memory";
import { sample } from "../support/scratch";
import { workbook, zipOf } from "../support/workbook";

runMuster();

const upload = (name, content, query = "", resource = "employees") => admin.importFile(resource, name, content, query);
const stored = async (resource = "employees") => (await admin.read(`${resource}?pageSize=all`)).items;
const ADA = {
  firstName: "Ada",
  lastName: "Byron",
  designation: "Analyst",
  hireDate: "2020-04-03",
  department: { name: "Research" },
};
const asJson =
  '{"First Name": "Ada", "last_name": "Byron", "JobTitle": "Analyst", "hired": "2020-04-03", "department": {"name": "Research"}}';
const asXml =
  '<e title="Analyst"><FirstName>Ada</FirstName><Surname>Byron</Surname><Hired>2020-04-03</Hired><Dept>Research</Dept></e>';

test.each([
  ["de.csv", "Name;Vorname;Funktion;Abteilung;Eintrittsdatum\nByron;Ada;Analyst;Research;3. April 2020"],
  ["fr.csv", "Nom;Prénom;Poste;Service;Date d’embauche\nByron;Ada;Analyst;Research;3 avr. 2020"],
  [
    "es.csv",
    "Nombre,Apellidos,Cargo,Departamento,Fecha de contratación\nAda,Byron,Analyst,Research,3 de abril de 2020",
  ],
  ["order.tsv", "NAME_FIRST\tName (last)\ttitle job\tDEPT.\tDate hire\nAda\tByron\tAnalyst\tResearch\t20200403"],
  ["full.csv", 'Name,Title,Department,Hired,Email\nAda Byron,Analyst,Research,"Friday, April 3rd, 2020",#N/A'],
  ["reversed.csv", 'Employee,Title,Job title,Department,Hired\n"Byron, Ada",Ms,Analyst,Research,43924'],
  [
    "gaps.csv",
    "Staff 2020\n\n,First,Last,,Position,Dept,Hired,Hired\n\n,Ada,Byron,,Analyst,Research,03-Apr-20,x\n,First,Last,,Position,Dept,Hired,Hired",
  ],
  ["totals.csv", "Name,Title,Dept,Hired,Pay\nAda\u00a0Byron,Analyst,Research,２０２０-04-03,9\nTotal,,,,9"],
  [
    "family-first.csv",
    "Nom et prénom;Poste;Service;Hired\nByron Ada;Analyst;Research;03 avril 2020\nNOM ET PRÉNOM;POSTE;SERVICE;HIRED",
  ],
  ["really-a-csv.xls", "First,Last,Position,Dept,Hired\nAda,Byron,Analyst,Research,2020-04-03T00:00:00+02:00"],
  ["list.json", `[${asJson}]`],
  ["wrapped.json", `{"meta": {"name": "x"}, "teams": [{"name": "A"}, {"name": "B"}], "data": {"people": [${asJson}]}}`],
  ["one.json", asJson],
  ["lines.jsonl", `${asJson}\n`],
  ["list.xml", `<export date="today"><staff>${asXml}</staff></export>`],
  ["list.pipe", "Name=Ada Byron | Position=Analyst | Dept=Research | Hired=2020-04-03"],
  [
    "cards.vcf",
    "BEGIN:VCARD\nN:Byron;Ada\nTITLE:Analyst\nORG:Acme;Research\nX-MUSTER-FIELD;NAME=hireDate:2020-04-03\nEND:VCARD",
  ],
])("%s gives the same employee", async (name, content) => {
  expect((await upload(name, content)).body).toMatchObject({ created: 1, errors: [] });
  expect(await stored()).toMatchObject([ADA]);
});

test.each([
  ["windows-1252", "José Müller", "Søren Ångström", "Zoë O’Neil"],
  ["windows-1250", "Łukasz Wiśniewski", "Jiří Dvořák"],
  ["windows-1251", "Иван Петров", "Ольга Соловьёва"],
  ["windows-1253", "Γιώργος Παπαδόπουλος", "Ελένη Άννα"],
  ["windows-1254", "Ayşe Yılmaz", "İbrahim Çağlar"],
  ["macintosh", "José Müller", "François Côté"],
  ["cp850", "José Müller", "François Côté"],
  ["shift_jis", "山田 さくら", "佐藤 太郎"],
  ["utf-16be", "José Müller"],
])("%s is recognised", async (encoding, ...names) => {
  await upload("names.csv", iconv.encode(["Name,Company", ...names].join("\r\n"), encoding), "", "persons");
  expect(await admin.pluck("persons", "name")).toEqual(names);
});

test("a legacy code page is noticed however late its first letter comes, is named, and can be overruled", async () => {
  const file = iconv.encode(`Name,Notes\n${`Plain,${"x".repeat(900)}\n`.repeat(100)}Muñoz,`, "windows-1252");
  const { body } = await upload("late.csv", file, "dryRun", "persons");
  expect(body.warnings[0].message).toMatch(/windows-1252.*“Muñoz”/);
  await upload("late.csv", file, "encoding=windows-1250", "persons");
  expect((await admin.read("persons/101")).name).toBe("Muńoz");
});

test("where two code pages fit equally, the user is asked", async () => {
  const { status, body } = await upload("names.csv", iconv.encode("Name\nAyşe Kaya", "windows-1254"), "", "persons");
  expect([status, body.question, body.choices.at(-1)]).toEqual([
    422,
    "encoding",
    { value: "windows-1254", example: "Ayşe" },
  ]);
});

test.each([
  ["two.json", `{"active": [${asJson}, ${asJson}], "former": [${asJson}]}`],
  ["keyed.json", `{"e1": ${asJson}, "e2": ${asJson}}`],
])("the records that %s has outside its main list are reported", async (name, content) => {
  expect((await upload(name, content)).body.warnings[0].message).toContain("1 or more records elsewhere");
});

test.each([
  ["short.csv", "Name,ID\nA A,1.23457E+11", /lost digits/],
  ["long.json", '[{"name": "A A", "id": 12345678901234567891}]', /lost digits/],
  ["year.csv", "Name,Hired\nA A,20-04-25", /may start with its year or end in it/],
  ["joined.csv", "First,Last\nA,B\nLast,First\nD,C", /second header/],
  ["cells.json", '[["Name"], ["A A"]]', /list of objects/],
])("%s is not guessed at", async (name, content, detail) =>
  expect((await upload(name, content)).body.detail).toMatch(detail),
);

test("a number that is written as a formula keeps its zeros, and a compact date may end in its year", async () => {
  await upload("bank.csv", 'Name,ID,Hired\nA A,="00042",25042020');
  expect(await stored()).toMatchObject([{ employeeNumber: "00042", hireDate: "2020-04-25" }]);
});

describe("numbers", () => {
  const rates = async (cells, query?) => {
    await admin.post("custom-fields", { resource: "persons", name: "rate", type: "number" });
    const { body } = await upload(
      "rates.csv",
      ["Name;Rate", ...cells.map((cell) => `A;${cell}`)].join("\n"),
      query,
      "persons",
    );
    return body.question ?? (await admin.pluck("persons", "custom")).map(({ rate }) => rate);
  };
  test("one cell settles the decimal mark for all", async () =>
    expect(await rates(["1.234", "12,5", "1 000", "n/a"])).toEqual([1234, 12.5, 1000, null]));
  test("with no such cell, the user is asked", async () => {
    expect(await rates(["1,234"])).toBe("decimalMark");
    expect(await rates(["1,234"], "decimalMark=comma")).toEqual([1.234]);
  });
});

test("one date settles day and month for all", async () => {
  await upload("dates.csv", "Name,Hired,Born\nA A,03/04/2020,\nB B,,25/04/1990");
  expect((await stored())[0].hireDate).toBe("2020-04-03");
});

test("persons take a first and a last name as one", async () => {
  await upload("contacts.csv", "Vorname,Name\nAda,Byron", "", "persons");
  expect(await admin.pluck("persons", "name")).toEqual(["Ada Byron"]);
});

describe("workbooks", () => {
  const header = ["First name", "Last name", "Hired", "Born", "ID"];
  test.each([
    [false, 43924],
    [true, 42462],
  ])("with date1904 %s, day %i is 3 April 2020, formatted as a date or not", async (date1904, serial) => {
    const row = [
      "Ada",
      "Byron",
      { number: serial, format: "dd/mm/yyyy" },
      { number: serial },
      { number: 42, format: "00000" },
    ];
    await upload("staff.xlsx", await workbook({ Staff: [header, row] }, { date1904 }));
    expect(await stored()).toMatchObject([
      { hireDate: "2020-04-03", birthDate: "2020-04-03", employeeNumber: "00042" },
    ]);
  });

  test("the sheet that fits is taken, the report says so, and another can be named", async () => {
    const file = await workbook({
      Notes: [["Read me"]],
      Now: [header, ["Ada", "Byron"]],
      Earlier: [header, ["Eve", "Curie"]],
    });
    const { body } = await upload("misnamed.csv", file);
    expect([body.detected.sheet, body.warnings[0].message]).toEqual(["Now", "Only the sheet “Now” is imported."]);
    await upload("staff.xlsx", file, "sheet=earlier");
    expect(await admin.pluck("employees", "firstName")).toEqual(["Ada", "Eve"]);
    expect((await upload("staff.xlsx", file, "sheet=Later")).body.detail).toContain("“Notes”, “Now”, “Earlier”");
  });

  test("a merged cell holds for all its rows, and a formula without a result empties nothing", async () => {
    await upload("first.csv", "ID,Name,Location\n2,Eve Curie,Paris");
    const rows = [
      ["ID", "Name", "Dept", "Location"],
      ["1", "Ada Byron", "Sales"],
      ["2", "Eve Curie", "", { formula: "A1" }],
    ];
    const { body } = await upload("staff.xlsx", await workbook({ Staff: rows }, { merged: ["C2:C3"] }));
    expect(body.warnings).toMatchObject([{ row: 3, column: "Location" }]);
    expect((await stored())[0]).toMatchObject({ department: { name: "Sales" }, location: "Paris" });
  });

  async function declaring(size) {
    const file = await workbook({ Staff: [header, ["x".repeat(100_000)]] });
    file.writeUInt32LE(size, file.lastIndexOf("xl/strings.xml") - 22);
    return file;
  }

  test.each([
    ["one that unpacks to gigabytes", () => declaring(3 * 2 ** 30), 413, /1 GB/],
    ["one that hides what it unpacks to", () => declaring(500), 400, /too many bytes/],
    ["a cell of megabytes", () => workbook({ Staff: [header, ["x".repeat(9_000_000)]] }), 413, /1 MB/],
    ["half a file", async () => (await workbook({ Staff: [header] })).subarray(0, 600), 400, /not a readable/],
    ["another zip", () => zipOf({ "word/document.xml": "<a/>" }), 415, /no \.xlsx workbook/],
    ["an old .xls", () => Buffer.from("d0cf11e0a1b11ae1", "hex"), 415, /Save As and pick \.xlsx/],
    ["a PDF", () => "%PDF-1.7", 415, /This is a PDF/],
  ])("%s is refused with its cause", async (_, make, status, detail) => {
    expect((await upload("staff.xlsx", await make())).body).toMatchObject({
      status,
      detail: expect.stringMatching(detail),
    });
  });
});

test.each(["json", "xml"])("a long %s list is read as it arrives, in order", async (extension) => {
  const names = Array.from({ length: 5_000 }, (_, n) => `Person ${n}`);
  const content =
    extension === "json"
      ? JSON.stringify({ items: names.map((name) => ({ name })) })
      : `<a>${names.map((name) => `<p><name>${name}</name></p>`).join("")}</a>`;
  await upload(`long.${extension}`, content, "", "persons");
  expect((await stored("persons")).map(({ name }) => name)).toEqual(names);
});

describe.skipIf(!sample("employees"))("the public samples", () => {
  const publicFile = (path, query?, resource?) => upload(path, readFileSync(sample(path)), query, resource);
  const numbered = (all, number) => all.find(({ employeeNumber }) => employeeNumber === number);

  test.each([
    [
      "adventureworks-vEmployee.csv",
      290,
      "1",
      { firstName: "Ken", lastName: "Sánchez", designation: "Chief Executive Officer" },
    ],
    ["adventureworks-vEmployeeDepartment.csv", 290, "25", { lastName: "Hamilton", department: { name: "Production" } }],
    [
      "northwind-employees.csv",
      9,
      "1",
      { lastName: "Davolio", birthDate: "1948-12-08", manager: { name: "Andrew Fuller" } },
    ],
    [
      "oracle-hr-employees.csv",
      107,
      "100",
      { lastName: "King", hireDate: "2013-06-17", manager: null, department: null, emailAddress: null },
    ],
    ["oracle-hr-employees.xlsx", 107, "100", { lastName: "King", hireDate: "2003-06-17" }],
  ])("%s", async (name, created, number, expected) => {
    expect((await publicFile(`employees/${name}`)).body).toMatchObject({ created, rejected: 0 });
    expect(numbered(await stored(), number)).toMatchObject(expected);
  });

  test.each([
    ["janitor-dirty-roster.xlsx", "employees", 12, { firstName: "Jason", lastName: "Bourne", hireDate: "2008-08-30" }],
    ["sap-personal-data-semicolon.csv", "employees", 1828, { firstName: "Aakash", lastName: "Zuko", birthDate: null }],
    [
      "google-contacts.csv",
      "persons",
      2,
      { name: "Ravi Menon", emailAddress: expect.stringMatching(/^\S+@\S+$/), notes: expect.stringContaining("\n") },
    ],
    ["oracle-hr-departments.csv", "departments", 27, { name: "Administration" }],
  ])("%s", async (name, resource, created, expected) => {
    expect((await publicFile(`employees/${name}`, "", resource)).body).toMatchObject({ created, rejected: 0 });
    expect(await stored(resource)).toContainEqual(expect.objectContaining(expected));
  });

  test("a file with no names says so, and completes the records that it has numbers for", async () => {
    expect((await publicFile("employees/adventureworks-Employee.csv")).body.detail).toContain("First name");
    await publicFile("employees/adventureworks-vEmployee.csv");
    expect((await publicFile("employees/adventureworks-Employee.csv")).body).toMatchObject({ updated: 290 });
  });

  const john = { firstName: "John", lastName: "Doe", emailAddress: "john.doe@ibm.com" };
  test.each([
    ["iphone", { ...john, designation: "Money Counter", birthDate: "2012-06-06" }],
    ["gmail", { ...john, birthDate: "1980-03-22" }],
    ["gmail-all-fields", { firstName: "VCard", lastName: "Test", emailAddress: "email@example.com" }],
    ["outlook", { ...john, emailAddress: "john.doe@ibm.cm", birthDate: "1980-03-22" }],
    ["macos", john],
    ["thunderbird", { ...john, emailAddress: "doe.john@hotmail.com", birthDate: "1970-09-21" }],
    ["fullcontact-4.0", { firstName: "FirstName", lastName: "LastName", emailAddress: "work@example.com" }],
  ])("%s.vcf", async (name, expected) => {
    expect((await publicFile(`vcard/${name}.vcf`)).body).toMatchObject({ created: 1 });
    expect(await stored()).toMatchObject([expected]);
    await publicFile(`vcard/${name}.vcf`, "", "persons");
    expect(await admin.pluck("persons", "name")).toEqual([`${expected.firstName} ${expected.lastName}`]);
  });

  test("android-2.1.vcf names its cards without a name, and reads quoted-printable", async () => {
    const { body } = await publicFile("vcard/android-2.1.vcf", "skipInvalid", "persons");
    expect(body.errors.slice(0, 2)).toMatchObject(
      [1, 2].map((row) => ({ row, message: "The Name field is required." })),
    );
    expect((await admin.read("persons/1")).name).toBe("Ñ Ñ Ñ Ñ Ñ");
  });
});
