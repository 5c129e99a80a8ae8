// Staff lists as other systems lay them out.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { employee } from "../support/api-client";
import { admin, ORIGIN, runMuster } from "../support/muster-in-memory";
import { handle } from "../support/memory-host";
import { fixture } from "../support/scratch";
import { ADMIN, basic } from "../support/users";
import { workbook } from "../support/workbook";

runMuster();

const send = async (lines, query?) => (await admin.importCsv("employees", lines.join("\n"), query)).body;
const sendBook = async (sheets, options?, query?) =>
  (await admin.importFile("employees", "a.xlsx", await workbook(sheets, options), query)).body;
const stored = async (...fields) =>
  (await admin.read("employees")).items.map((one) => fields.map((name) => one[name]?.name ?? one[name]));
const names = async () => (await stored("firstName", "lastName")).map((parts) => parts.join("/"));
const codes = ({ warnings }) => warnings.map(({ row, code }) => [row, code]);

const FIELDS =
  "firstName lastName designation department manager emailAddress phone location employeeNumber hireDate endDate birthDate".split(
    " ",
  );
const people = readFileSync(fixture("layouts/people.ndjson"), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test.each([...new Set(people.map(({ file }) => file))])(
  "%s comes in as it is, and again without a change, also by its profile",
  async (file) => {
    // Its town is where people live. A directory's is the office's, so the import takes it and warns.
    const query = file === "datev.csv" ? "map[Ort]=" : "";
    const upload = async (more = "") =>
      (await admin.importFile("employees", file, readFileSync(fixture(`layouts/${file}`)), `${query}&${more}`)).body;
    const expected = people.filter((one) => one.file === file);
    expect(await upload()).toMatchObject({ created: expected.length });
    expect(await stored(...FIELDS)).toEqual(
      expected.map((one) => FIELDS.map((name) => expect.toBeOneOf([one[name] ?? null].flat()))),
    );
    const { unchanged, preview } = await upload("preview");
    await admin.create("import-profiles", { name: "Weekly", resource: "employees", ...preview.profile });
    expect([unchanged, (await upload("profile=Weekly")).unchanged]).toEqual([expected.length, expected.length]);
  },
);

describe("values have a say", () => {
  test.each([
    [
      "a column of the people's own addresses is the email",
      ["Name,Kontaktweg,Mentor", "Ada Byron,a.byron@example.com,eve@example.com"],
      { Kontaktweg: "emailAddress", Mentor: null },
    ],
    ["someone else's addresses are not", ["Name,Pate", "Ada Byron,eve@example.com"], { Pate: null }],
    [
      "a work address wins over private ones",
      ["Name,Email,Work email", "Ada Byron,ada@gmail.com,ada@example.com"],
      { Email: null },
    ],
    ["logins are no emails", ["Name,Email", "Ada Byron,ABYRON", "Eve Curie,ECURIE"], { Email: null }],
    ["salutations are no job titles", ["Titel,Name", "Dr.,Ada Byron", "Frau,Eve Curie"], { Titel: null }],
    [
      "an empty column loses to a filled one",
      ["Name,Employee number,ID", "Ada Byron,,E-1"],
      { "Employee number": null, ID: "employeeNumber" },
    ],
    [
      "a GUID is no number",
      ["Name,Employee ID", "Ada Byron,0b7c1c52-6f0e-4f55-9a55-0d1c6a1e0001"],
      { "Employee ID": null },
    ],
    ["yes and no are no leaving date", ["Name,Terminated", "Ada Byron,No"], { Terminated: null }],
    [
      "`Employee` is a number or a name",
      ["Employee,Employee name", "E-1,Ada Byron"],
      { Employee: "employeeNumber", "Employee name": "name" },
    ],
    [
      "times are no dates",
      ["Name,Start,End,Term", "Ada Byron,09:00,17:00,12 months"],
      { Start: null, End: null, Term: null },
    ],
    [
      "an empty column under a vague header empties nothing",
      ["Name,Login,Leave,Team", "Ada Byron,,,"],
      { Login: null, Leave: null, Team: null },
    ],
    [
      "yes and no are no manager",
      ["Name,Manager,Reports to", "Ada Byron,Y,", "Eve Curie,N,Ada Byron"],
      { Manager: null, "Reports to": "manager" },
    ],
    [
      "two columns may take turns to name the manager",
      ["Name,Manager,Supervisor", "A A,B B,", "C C,,B B"],
      { Supervisor: "manager" },
    ],
    [
      "codes lose to their description",
      ["Name,Department,Department desc", "Ada Byron,200,Finance"],
      { Department: null },
    ],
  ])("%s", async (_, lines, mapping) => expect(await send(lines)).toMatchObject({ rejected: 0, mapping }));

  test("a mobile stands in where the work phone is empty, and a private one never does", async () => {
    await send(["Name,Private mobile,Mobile,Work phone", "A A,1,2,3", "B B,1,2,", "C C,1,ask reception,NULL"]);
    expect(await stored("phone")).toEqual([["3"], ["2"], [null]]);
  });

  test("two columns that fit equally and differ get a question, which `map` answers", async () => {
    const file = ["Name,Exit date,Departure date", "Ada Byron,2020-01-31,2020-02-29"];
    expect(await send(file)).toMatchObject({
      status: 422,
      question: "map",
      field: "endDate",
      choices: [{ value: "Exit date" }, { value: "Departure date" }],
    });
    await send(file, "map[Departure date]=endDate");
    expect(await stored("endDate")).toEqual([["2020-02-29"]]);
  });

  test("sheets that could each be the list get a question, but leavers and a list of birthdays do not count", async () => {
    const list = (name) => [["Name", "Job title", "Email", "Hire date"], [name]];
    expect(await sendBook({ North: list("A A"), "Staff on leave": list("B B") })).toMatchObject({
      status: 422,
      question: "sheet",
      choices: [{ value: "North" }, { value: "Staff on leave" }],
    });
    await sendBook({ Leavers: list("A A"), Birthdays: [["Name", "Born"], ["B B"]], Sheet3: list("C C") });
    expect(await names()).toEqual(["C/C"]);
  });
});

describe("a heading above the header", () => {
  const rows = [
    ["Manager", "", "Employee", "", "", "Emergency contact"],
    ["First name", "Last name", "First name", "Last name", "Email", "Phone"],
    ["", "", "Ada", "Byron"],
    ["Ada", "Byron", "Eve", "Curie", "eve@example.com", "555"],
  ];
  test.each([
    ["merged in a workbook", () => sendBook({ Staff: rows }, { merged: ["A1:B1", "C1:E1"] })],
    ["saved as CSV", () => send(rows.map((row) => row.join()))],
  ])("counts as a part of it, %s", async (_, upload) => {
    await upload();
    expect(await stored("lastName", "manager", "emailAddress", "phone")).toEqual([
      ["Byron", null, null, null],
      ["Curie", "Ada Byron", "eve@example.com", null],
    ]);
  });

  test.each([
    [["Personal details,,,Job,", "ID,First name,Last name,Title,Start date"]],
    [["ID,Name,,Job title,Hire date", ",First,Last,,"]],
    [["ID,Name,,Job title,Hire date", "ID,First,Last,Job title,Hire date"]],
  ])("takes no column away: %j", async (header) => {
    await send([...header, "1,Ada,Byron,Clerk,2020-01-31"]);
    expect(await stored("employeeNumber", "lastName", "designation", "hireDate")).toEqual([
      ["1", "Byron", "Clerk", "2020-01-31"],
    ]);
  });

  test("is none where it would leave the list without names", async () => {
    await send(["Manager,,Grace Hopper,", "First name,Last name,Email,Phone", "Ada,Byron,ada@example.com,1"]);
    expect(await stored("lastName", "phone")).toEqual([["Byron", "1"]]);
  });
});

describe("names", () => {
  test.each([
    [
      ["Voornaam,Tussenvoegsel,Achternaam", "Ada,van der,Berg", "Eve,,Curie", "Jan,de,de Wit"],
      ["Ada/van der Berg", "Eve/Curie", "Jan/de Wit"],
    ],
    [
      ["Apellido 2,Apellido 1,Nombre", "Quiroga,Olmedo,Ana María", "NULL,Tercero,Juan"],
      ["Ana María/Olmedo Quiroga", "Juan/Tercero"],
    ],
    [
      ["name,givenName", "Ada B. de la Vega,Ada", "Mary Ann Evans,Mary Ann"],
      ["Ada/de la Vega", "Mary Ann/Evans"],
    ],
    [
      ["Display name,Given name,Surname", "Ada Byron,Ada,Byron", "Eve Curie,,"],
      ["Ada/Byron", "Eve/Curie"],
    ],
    [
      ["Cognome e nome,Reparto", "ROSSI MARIO,A", "DE LUCA ANNA,A"],
      ["MARIO/ROSSI", "ANNA/DE LUCA"],
    ],
    [
      ["Nome,Apelido", "Ana Maria,Silva", "João Pedro,Costa"],
      ["Ana Maria/Silva", "João Pedro/Costa"],
    ],
    [
      ["Nom;Nom d'usage;Prénom", "King;Byron;Ada", "Quenby;;Tom"],
      ["Ada/King", "Tom/Quenby"],
    ],
    [["Nombre(s),Ap. Paterno,Ap. Materno", "María José,Olmedo,Quiroga"], ["María José/Olmedo Quiroga"]],
    [["First name,Last name,Job title", "Carl,Null,NULL"], ["Carl/Null"]],
  ])("%j", async (lines, expected) => {
    expect(await send(lines)).toMatchObject({ rejected: 0 });
    expect(await names()).toEqual(expected);
  });

  test("a guessed split is a warning, and one that has been corrected stays", async () => {
    const file = ["ID,Name", "1,Ada King Byron", "2,Eve Curie"];
    expect(codes(await send(file))).toEqual([[2, "guessedName"]]);
    await admin.patch("employees/1", { firstName: "Ada", lastName: "King Byron" });
    expect(await send(file)).toMatchObject({ unchanged: 2, warnings: [] });
  });

  test("someone with one name is shown by it, and goes back as read through every door", async () => {
    expect(codes(await send(["ID,First name,Last name,Manager", "1,Wulandari,,", "2,Eve,Curie,Wulandari"]))).toEqual([
      [2, "oneName"],
    ]);
    expect((await admin.read("employees/2")).manager.name).toBe("Wulandari");
    expect((await admin.read("candidates/employees?q=wul")).items[0].name).toBe("Wulandari");
    expect((await admin.put("employees/1", { ...(await admin.read("employees/1")), phone: "1" })).body).toMatchObject({
      lastName: "",
      phone: "1",
    });
    expect((await admin.importCsv("employees", (await admin.get("employees.csv")).body)).body).toMatchObject({
      unchanged: 2,
    });

    const fhir = (init = {}) =>
      handle(
        new Request(`${ORIGIN}/fhir/Practitioner/1`, {
          ...init,
          headers: { authorization: basic(ADMIN), "content-type": "application/fhir+json" },
        }),
      );
    const practitioner = await (await fhir()).json();
    expect(practitioner.name).toEqual([{ given: ["Wulandari"] }]);
    expect(
      (await fhir({ method: "PUT", body: JSON.stringify({ ...practitioner, birthDate: "1990-01-01" }) })).status,
    ).toBe(200);

    await admin.undo((await admin.patch("employees/1", { lastName: "Sari" })).changeSetId);
    expect(await names()).toEqual(["Wulandari/", "Eve/Curie"]);
  });

  test.each(["Sukarno,", ",Teller"])("the one name of %s stays where it is on a card and in FHIR", async (name) => {
    await send(["ID,First name,Last name", `1,${name}`]);
    const { body: card } = await admin.get("employees/1.vcf");
    expect((await admin.importFile("employees", "a.vcf", card)).body).toMatchObject({ unchanged: 1 });
    const { name: names } = await (
      await handle(new Request(`${ORIGIN}/fhir/Practitioner/1`, { headers: { authorization: basic(ADMIN) } }))
    ).json();
    expect(names).toEqual([name.startsWith(",") ? { family: "Teller" } : { given: ["Sukarno"] }]);
  });

  test("both names stay required in the API, and an import takes away neither", async () => {
    await send(["ID,First name,Last name", "1,Wulandari,", "2,Eve,Curie"]);
    const refusals = [
      await admin.post("employees", { firstName: "Ada", lastName: "" }),
      await admin.patch("employees/2", { lastName: "" }),
      await admin.patch("employees/1", { firstName: "", lastName: "" }),
      await admin.importCsv("employees", "ID,First name,Last name\n2,Eve,"),
    ];
    expect(refusals.map(({ status, body }) => [status, /name field is required/.test(body.detail)])).toEqual(
      refusals.map(() => [422, true]),
    );
  });
});

describe("a manager", () => {
  const STAFF = [
    "ID,Name,Email,Manager",
    "7,José B. Müller-Lang,jose@example.com,",
    "8,Ann A. Smith,,",
    "9,Ann C. Smith,,",
    "10,Jo Ray Jr.,,",
  ];
  test.each([
    ["7.0", "José B. Müller-Lang"],
    ["J. Müller (7)", "José B. Müller-Lang"],
    ["Pepe <JOSE@example.com>", "José B. Müller-Lang"],
    ["Dr. Jose Mueller Lang", "José B. Müller-Lang"],
    ["MULLER-LANG  Jose", "José B. Müller-Lang"],
    [String.raw`CN=Müller-Lang\, José,OU=Staff,DC=example`, "José B. Müller-Lang"],
    ["Ann C Smith", "Ann C. Smith"],
    ["Ann Smith (8)", "Ann A. Smith"],
    ["Ann Smith", null],
    ["José X. Müller-Lang", null],
    ["Ann A. Smith (7)", null],
    ["Zed Unknown (7)", null],
    ["Team 8 lead", null],
    ["Joe Ray Jr.", null],
    ["Jo Ray Sr.", null],
    ["Jo Ray", "Jo Ray Jr."],
    [String.raw`CN=a\00b,OU=x`, null],
  ])("written %s is %s, in the file, among the stored, and in a paste", async (text, name) => {
    await send([...STAFF, `1,New One,,"${text}"`]);
    await send([STAFF[0], `2,New Two,,"${text}"`]);
    expect((await stored("manager")).slice(4)).toEqual([[name], [name]]);
    const [found] = (await admin.post("lookups/employees", { texts: [text] })).body.items;
    expect(found.length === 1 ? found[0].name : null).toBe(name);
  });

  test("is followed by the file's own ids, which are never taken for employee numbers", async () => {
    await admin.create("employees", employee("Old Hand", { employeeNumber: "30" }));
    await send([
      "Employee ID,Position ID,Name,Reports to position ID",
      "20,10,A A,",
      "10,20,B B,10",
      "11,21,C C,20",
      "12,22,D D,21",
      "13,23,E E,22",
      "14,24,F F,30",
    ]);
    expect((await stored("manager")).flat()).toEqual([null, null, "A A", "B B", "C C", "D D", null]);
  });

  test("is followed by the column that has all the values, and a distinguished name is no namesake's", async () => {
    await send(["ID,Employee Number,Name,Manager ID", "1,2,A A,", "2,3,B B,1", "3,4,C C,2"]);
    await send([
      "DN,Name,Manager",
      '"CN=D D,OU=UK",D D,',
      '"CN=E E,OU=UK",E E,"CN=D D,OU=UK"',
      '"CN=F F,OU=UK",F F,"CN=D D,OU=US"',
    ]);
    expect((await stored("manager")).flat()).toEqual([null, "A A", "B B", null, "D D", null]);
  });

  test("who is their own is the top, with a warning", async () => {
    expect(codes(await send(["ID,Name,Manager ID", "1,A A,1", "2,B B,1", "3,C C,None"]))).toEqual([[2, "notLinked"]]);
    expect((await stored("manager")).flat()).toEqual([null, "A A", null]);
  });
});

describe("cells", () => {
  test("what databases write for nothing is empty, and a spreadsheet's error changes nothing", async () => {
    const header = "ID,Name,Department,Email,Hired,Exit date,Born";
    await send([
      header,
      "1,A A,Sales,Ann <a@example.com>,03-25-15,0000-00-00,02-14-71",
      "2,B B,NULL,null,2015-03-25T08:00:00Z,  /  /  ,\\N",
    ]);
    expect(await send([header, "1,A A,#REF!"])).toMatchObject({
      unchanged: 1,
      warnings: [{ row: 2, column: "Department" }],
    });
    expect(await stored("department", "emailAddress", "hireDate", "endDate", "birthDate")).toEqual([
      ["Sales", "a@example.com", "2015-03-25", null, "1971-02-14"],
      [null, null, "2015-03-25", null, null],
    ]);
  });

  test("a workbook's date loses its time, and its number keeps its form", async () => {
    await sendBook({
      Staff: [
        ["Name", "ID", "Hired", "Born"],
        [
          "A A",
          { number: 1234567, format: "000-00-0000" },
          { number: 42088.99, format: "d/m/yy h:mm" },
          { number: 25978.5 },
        ],
      ],
    });
    expect(await stored("employeeNumber", "hireDate", "birthDate")).toEqual([
      ["001-23-4567", "2015-03-25", "1971-02-14"],
    ]);
  });

  test("numbers that a script has written as 1.0 are whole, unless others have a fraction", async () => {
    await send(["ID,Name", "1.0,A A", "2.0,B B"]);
    await send(["ID,Name", "3.0,C C", "3.1,D D"]);
    expect((await stored("employeeNumber")).flat()).toEqual(["1", "2", "3.0", "3.1"]);
  });

  test("a year that could stand at either end is asked for, and a header may state the order", async () => {
    expect((await send(["Name,Hired", "A A,20-04-25"])).choices).toEqual([{ value: "dmy" }, { value: "ymd" }]);
    await send(["Name,Hired", "A A,20-04-25"], "dateOrder=ymd");
    await send(["Name,Hired (MM/DD/YYYY)", "B B,03/04/2020"]);
    expect((await stored("hireDate")).flat()).toEqual(["2020-04-25", "2020-03-04"]);
  });
});

test("rows that are no people are skipped and listed, while a person with little filled in stays", async () => {
  const report = await send([
    "Name,Job title,Department,FTE",
    "Design Studio,,,",
    "Page Turner,Editor,,",
    "Maria Sales,,,",
    "Subtotal,,,2",
    "LEEDS,,,",
    "Count Basie,Pianist,Music,1",
    "Vacant,Porter,Music,1",
    "Ines Varga (21003),,,",
    "Eve Curie,Chemist,Lab,1",
    "Total employees: 5,,,",
    "Printed by:,Payroll,,",
    "* on parental leave,,,",
    ",,,4",
  ]);
  expect(await names()).toEqual(["Page/Turner", "Maria/Sales", "Count/Basie", "Ines/Varga", "Eve/Curie"]);
  expect(report.warnings.flatMap(({ row, code }) => (code === "rowSkipped" ? row : []))).toEqual([
    2, 5, 6, 8, 11, 12, 13, 14,
  ]);
});

test.each([
  ["Job title,Name,Hired", "Report writer,Tom Quenby,2020-02-01", 1],
  ["Department,Name,Hired", "Total Rewards,Tom Quenby,2020-02-01", 1],
  ["First name,Last name,Hired", "Soma,Das,2020-02-01", 1],
  ["Name,Department,Salary,Currency", "Total,,3,EUR", 0],
  ["Name,Department,Salary", "Total,2 employees", 0],
  ["Name,Department,Salary", "Totaal medewerkers,2", 0],
  ["Name,Department,Salary", "Strictly Confidential", 0],
  ["Name,Department,Salary", "Prepared by Jane Doe", 0],
  ["Name,Department,Salary", "Open Position,Sales,1", 0],
  ["Salary,Name,Department", "5,Total staff:", 0],
  ["Name,Department,Salary", "Customer Service,,3", 0],
  ["Name", "Page 1 of 1", 0],
])("under %s, the row %s makes %i", async (header, row, count) => {
  const usual = { Name: "Ada Byron", Hired: "2020-01-31", Salary: "1" };
  const first = header.split(",").map((name) => usual[name] ?? "Some");
  expect(await send([header, first.join(), row])).toMatchObject({ created: 1 + count, rejected: 0 });
});

test("a row that is merged across the sheet is a heading, whatever it says", async () => {
  await sendBook(
    { Staff: [["Name", "Job title"], ["Ada Byron", "Analyst"], ["Rosalind Franklin"], ["Eve Curie"]] },
    { merged: ["A3:B3"] },
  );
  expect(await names()).toEqual(["Ada/Byron", "Eve/Curie"]);
});

describe("the report", () => {
  test("leads with what would surprise", async () => {
    await admin.create("departments", { name: "Research & Development" });
    const { warnings } = await send([
      "Name,Empty,Desk,Contract ends,Badge no,Status,Department,Zip,City",
      "Ada King Byron,,A,2020-01-31,B17,Terminated,Research and Developmnet,1,Leeds",
      "Eve Curie,,B,,B18,Active,Team A,2,York",
      "Ida Noddack,,B,,B19,Active,Team B,2,York",
    ]);
    expect(warnings.map(({ isImportant, column, code }) => [!!isImportant, column ?? code])).toEqual([
      [true, "Contract ends"],
      [true, "Badge no"],
      [true, "Status"],
      [true, "City"],
      [true, "similarDepartment"],
      [false, "Desk"],
      [false, "Zip"],
      [false, "Empty"],
      [false, "Name"],
    ]);
  });

  test("doubts a date that only some have, under any header", async () =>
    expect((await send(["Name,Weg seit", "A A,2020-01-31", "B B,", "C C,"])).warnings).toMatchObject([
      { isImportant: true },
    ]));

  test("says once that there is no name column", async () => {
    const file = ["ID,Job title", "1,A", "2,B", "3,C"];
    expect(await send(file, "skipInvalid")).toMatchObject({
      status: 422,
      errors: [{ row: null, message: expect.stringContaining("No name column") }],
    });
    await admin.create("employees", employee("Ada Byron", { employeeNumber: "1" }));
    expect(await send(file, "skipInvalid")).toMatchObject({ updated: 1, errors: [{ row: 3 }, { row: 4 }] });
  });
});
