import { parse } from "csv-parse/sync";
import { beforeEach, describe, expect, test } from "vitest";
import { openArchive } from "@/lib/formats/xlsx/archive";
import { employee } from "../support/api-client";
import { admin, runMuster, userWith } from "../support/muster-in-memory";
import { pdftotext } from "../support/programs";

runMuster();

const LABELS = {
  pay: "Pay grade",
  shoe: "Size",
  shirt: "Size",
  home: "Email",
  desk: "Office",
  v: "Version",
  r: "musterRef",
};

beforeEach(async () => {
  await admin.createMany(
    "custom-fields",
    Object.entries(LABELS).map(([name, label]) => ({ resource: "employees", name, label, type: "text" })),
  );
  await admin.createMany("departments", [{ name: "Sales" }, { name: "After Sales" }]);
  await admin.createMany(
    "employees",
    ["Ann Lee", "Anna Leeds", "Joann Lee"].map((name, at) =>
      employee(name, {
        hireDate: `202${at}-03-04`,
        departmentId: at === 2 ? 2 : 1,
        custom: Object.fromEntries(Object.keys(LABELS).map((key) => [key, key + at])),
      }),
    ),
  );
});

const exported = async (query = "") =>
  parse((await admin.get(`employees.csv?headings=labels&${query}`)).bytes, { bom: true });
const asCsv = (rows) => rows.map((cells) => cells.map((cell) => `"${cell}"`).join()).join("\n");
const bringBack = (rows, query?) => admin.importCsv("employees", asCsv(rows), query);
const NAMES = "fields=firstName,lastName,hireDate,custom.pay";

test("labels are asked for, are all different, and come with a hidden musterRef", async () => {
  const [header] = await exported("fields=firstName,departmentId,department,hireDate,custom");
  expect(header).toEqual([
    ...["First name", "Department id", "Department", "Hire date", "Pay grade", "Size (shoe)", "Size (shirt)"],
    ...["Email (home)", "Office", "Version (v)", "musterRef (r)", expect.stringMatching(/^musterRef /)],
  ]);
  expect((await admin.get(`employees.csv?${NAMES}`)).body).toContain(
    "firstName,lastName,hireDate,custom.pay,musterRef\r\n",
  );
  async function hiddenColumns(query) {
    const archive = await openArchive({ bytes: [(await admin.get(`employees.xlsx?${NAMES}&${query}`)).bytes] });
    let xml = "";
    for await (const piece of archive.textOf("xl/worksheets/sheet1.xml")) xml += piece;
    return Array.from(xml.matchAll(/<col min="(\d+)"[^>]* hidden="1"/g), ([, position]) => position);
  }
  expect([await hiddenColumns(""), await hiddenColumns("headings=labels")]).toEqual([[], ["5"]]);
  expect((await admin.get("employees.csv?headings=pretty")).status).toBe(400);
});

test.each(["csv", "xlsx"])(
  "as %s it comes back unchanged, though labels were swapped and a field deleted",
  async (type) => {
    const { bytes } = await admin.get(`employees.${type}?headings=labels`);
    await admin.patch("custom-fields/1", { label: "Size (shoe)" });
    await admin.patch("custom-fields/2", { label: "Pay grade" });
    await admin.delete("custom-fields/5");
    await admin.patch("employees/1", { hireDate: "1999-01-01" });
    const { body } = await admin.importFile("employees", `staff.${type}`, bytes);
    expect(body).toMatchObject({ created: 0, updated: 0, unchanged: 3, clashes: [] });
    expect(body.mapping).toMatchObject({
      "Pay grade": "custom.pay",
      "Size (shoe)": "custom.shoe",
      Email: "emailAddress",
      Office: null,
      "Manager id": null,
      musterRef: "musterRef",
    });
  },
);

test("edited, sorted, with rows deleted and columns moved, only the edits are applied and clashes are noticed", async () => {
  const [header, ann, , joann] = await exported("fields=firstName,lastName,custom.shoe,custom.shirt,custom.home");
  [ann[3], joann[4]] = ["XL", "mine"];
  await admin.patch("employees/1", { custom: { shoe: "theirs" } });
  await admin.patch("employees/3", { custom: { home: "theirs" } });
  const file = [header, joann, ann].map((cells) => cells.toReversed());
  expect((await bringBack(file)).body.clashes).toMatchObject([{ row: 2, field: "custom.home" }]);
  expect((await bringBack(file, "onClash=keep")).body).toMatchObject({ created: 0, updated: 1 });
  expect((await admin.read("employees")).items).toMatchObject([
    { custom: { shoe: "theirs", shirt: "XL" } },
    { version: 1 },
    { emailAddress: null, custom: { home: "theirs" } },
  ]);
});

test("a header that has been put into capitals still finds its records and its fields", async () => {
  const [header, ...rows] = await exported(NAMES);
  await admin.patch("custom-fields/1", { label: "Band" });
  const { body } = await bringBack([header.map((cell) => cell.replace(/[A-Z]/g, " $&").toUpperCase()), ...rows]);
  expect(body).toMatchObject({ unchanged: 3, mapping: { "PAY GRADE": "custom.pay" } });
});

test("without its hidden column, no label is taken for another field", async () => {
  const rows = await exported("fields=firstName,lastName,custom");
  const { body } = await bringBack(
    rows.map((cells) => cells.slice(0, -1)),
    "dryRun",
  );
  expect(Object.values(body.mapping).slice(2)).toEqual(Object.keys(LABELS).map((name) => `custom.${name}`));
});

test("cells that were sorted or deleted without the hidden column overwrite nobody", async () => {
  const [header, ...rows] = await exported(NAMES);
  const beside = (order) => [
    header,
    ...order.map((from, at) => [...(rows[from]?.slice(0, -1) ?? ["", "", "", ""]), rows[at].at(-1)]),
  ];
  for (const order of [
    [2, 1, 0],
    [1, 2, -1],
    [0, 2, -1],
  ]) {
    const { status, body } = await bringBack(beside(order), "skipInvalid");
    expect([status, body.detail]).toEqual([422, expect.stringContaining("sorted or deleted without that last column")]);
  }
  const { body } = await bringBack(beside([0, -1, 2]));
  expect(body).toMatchObject({
    updated: 0,
    rejected: 0,
    warnings: [{ row: 3, message: expect.stringContaining("emptied") }],
  });
  expect(await admin.pluck("employees", "version")).toEqual([1, 1, 1]);
});

test("namesakes, and rows without their names, are told apart by their keys", async () => {
  await admin.patch("employees/1", { employeeNumber: "N1" });
  await admin.patch("employees/3", { employeeNumber: "N3", firstName: "Ann" });
  for (const fields of ["employeeNumber,hireDate", "firstName,lastName,employeeNumber,hireDate"]) {
    const [header, one, , three] = await exported(`fields=${fields}`);
    const { status, body } = await bringBack([header, three.with(-1, one.at(-1)), one.with(-1, three.at(-1))]);
    expect([status, body.detail]).toEqual([422, expect.stringContaining("sorted or deleted")]);
  }
  const [header, one] = await exported("fields=firstName,lastName,employeeNumber");
  const { body } = await bringBack([header, one.with(1, "Novak").with(2, "N8")]);
  expect(body.warnings).toMatchObject([{ message: expect.stringContaining("“Ann Lee” to “Ann Novak”") }]);
});

test("a new name may be a colleague's, and one that is wholly new is pointed out", async () => {
  const [header, ann, anna, joann] = await exported(NAMES);
  const { body } = await bringBack([header, ann, anna.with(0, "Bob").with(1, "Ray"), joann.with(0, "Ann")]);
  expect(body).toMatchObject({
    updated: 2,
    warnings: [{ row: 3, message: expect.stringContaining("which Excel hides") }],
  });
});

test("rejected rows keep their fields, and one row can be sent as a record", async () => {
  const [header, ann] = await exported(NAMES);
  await admin.patch("custom-fields/1", { label: "Band" });
  const file = asCsv([header, ann.with(2, "soon").with(3, "new")]);
  const rejected = await admin.send("POST", "employees/import/rejected", "text/csv", file, { accept: "text/csv" });
  await admin.importCsv("employees", rejected.body.replaceAll(",soon,", ",2001-01-01,"));
  expect(await admin.read("employees/1")).toMatchObject({ hireDate: "2001-01-01", custom: { pay: "new" } });
  const { body } = await admin.send("PATCH", "employees/2", "text/csv", asCsv([header, ann.with(3, "sent")]));
  expect(body.custom.pay).toBe("sent");
});

describe.skipIf(!pdftotext)("a list's PDF", () => {
  const printed = async (client, query) =>
    pdftotext((await client.get(`employees.pdf?${query}`)).bytes).replace(/\s+/g, " ");

  test("has its title, and its filters in words", async () => {
    const filters = "q=lee&filter[departmentId]=2&filter[hireDate][gte]=2021-01-01&filter[custom.pay][empty]=false";
    expect(await printed(admin, `title=New starters&${filters}`)).toContain(
      "New starters 1 employee · Search for “lee” · Department is After Sales · Hire date is on or after 1 Jan 2021 · Pay grade is not empty",
    );
  });

  test("says when it has only the selected rows", async () => {
    const { bytes } = await admin.post("exports/employees.pdf?title=Best", { except: [1] });
    expect(pdftotext(bytes).replace(/\s+/g, " ")).toContain("Best 2 employees · Selected rows only");
  });

  test("names only what its reader may see", async () => {
    const clerk = await userWith({ permissions: { "/employees": ["read", "export"] }, departmentIds: [1] });
    const text = await printed(clerk, "filter[departmentId][in]=1,2&filter[managerId][ne]=3");
    expect(text).toContain("Department is one of Sales, (not found) · Manager is not (not found)");
  });
});
