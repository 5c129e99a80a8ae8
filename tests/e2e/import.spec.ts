import { readFileSync } from "node:fs";
import { holdLock } from "../support/database";
import { expect, expectAccessible, open, test } from "../support/portal";

const choose = (page, content) =>
  page.getByLabel(/Choose a/).setInputFiles({ name: "staff.csv", mimeType: "text/csv", buffer: Buffer.from(content) });

test("the page asks about dates, lets a column be matched, names bad rows, and imports the rest undoably", async ({
  page,
  admin,
  grid,
}) => {
  await open(page, "/employees/import");
  await choose(page, "First name,Last name,Hired,Desk,Email\nAda,Byron,03/04/2020,London,\nBad,Row,,,nonsense\n");
  await page.getByRole("button", { name: "Day first" }).click();
  await expect(page.getByRole("list", { name: "Errors" })).toContainText(
    "Row 3, Email: The Email field is not a valid email address.",
  );
  await page.getByLabel("Desk").selectOption("Location");
  await expect(page.getByText("Nothing is saved yet.")).toBeVisible();
  await expect(page.getByRole("list", { name: "New" })).toContainText("3 Apr 2020");
  await expectAccessible(page);
  expect((await admin.read("employees")).total).toBe(0);

  await page.getByRole("button", { name: "Import 1 employee, skip the errors" }).click();
  await expect(page.getByText("Imported, but for the rows with errors.")).toBeVisible();
  const [rejected] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download these rows" }).click(),
  ]);
  expect(readFileSync(await rejected.path(), "utf8")).toContain(
    "3,Email: The Email field is not a valid email address.,Bad,Row",
  );
  await page.getByRole("link", { name: "Go to the list" }).click();
  await expect(grid.cell(1, "location")).toHaveText("London");
  await expect(grid.cell(1, "hireDate")).toHaveText("3 Apr 2020");
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(page.getByText("No employees yet")).toBeVisible();
});

test("a file that cannot be read says what to do", async ({ page }) => {
  await open(page, "/persons/import");
  await choose(page, "%PDF-1.7");
  await expect(page.getByText("This is a PDF.")).toBeVisible();
});

test("a column becomes a custom field", async ({ page, admin }) => {
  await open(page, "/persons/import");
  await choose(page, "Name;Shoe size\nAda;38,5\nEve;41");
  await expect(page.getByRole("group", { name: "Detected" })).toContainText("separated by semicolons");
  await expect(page.getByText("38,5 · 41")).toBeVisible();
  await page.getByLabel("Shoe size").selectOption("New field: Number");
  await expect(page.getByRole("list", { name: "New" })).toContainText("Ada · 38.5");
  await page.getByRole("button", { name: "Import 2 persons" }).click();
  await expect.poll(() => admin.pluck("persons", "custom")).toEqual([{ shoeSize: 38.5 }, { shoeSize: 41 }]);
});

test("a clash is shown and must be settled", async ({ page, admin }) => {
  await admin.create("persons", { name: "Ada", company: "Old", phone: "111" });
  const { body: file } = await admin.get("persons.csv?fields=name,company,phone");
  await admin.patch("persons/1", { company: "Theirs" });
  await open(page, "/persons/import");
  await choose(page, file.replace("Old,111", "Mine,222"));
  await expect(page.getByRole("group", { name: "Clashes" }).getByRole("cell")).toHaveText([
    "2",
    "company",
    "Old",
    "Theirs",
    "Mine",
  ]);
  await expect(page.getByRole("button", { name: "Import", exact: true })).toBeDisabled();
  await page.getByLabel("Keep what is in Muster").check();
  await expect(page.getByRole("list", { name: "Changed" }).getByRole("definition")).toHaveText("111222");
  await page.getByRole("button", { name: "Import 1 person" }).click();
  await expect.poll(() => admin.read("persons/1")).toMatchObject({ company: "Theirs", phone: "222" });
});

test("a running import shows its progress, and Cancel leaves nothing", async ({ page, admin, server }) => {
  await open(page, "/persons/import");
  await choose(page, "Name\nAda");
  const release = await holdLock(server.databaseUrl, `LOCK TABLE "Person" IN SHARE MODE`);
  await page.getByRole("button", { name: "Import 1 person" }).click();
  await expect(page.getByText("Saving the rows…")).toBeVisible();
  await expect(page.getByRole("progressbar")).toHaveAttribute("value");
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("Nothing is saved yet.")).toBeVisible();
  await release();
  await expect.poll(() => server.sql(`SELECT FROM "JobPart"`)).toEqual([]);
  expect((await admin.read("persons")).total).toBe(0);
});

const PAYROLL = "Pers-Nr;Name;Vorname;Eintritt;Schicht;Schuhgröße;Verlassen am";

test("the preview leads with what is left out, keeps it as fields of corrected types, and Undo removes them", async ({
  page,
  admin,
}) => {
  await open(page, "/employees/import");
  await choose(
    page,
    `${PAYROLL.replace("Verlassen am", "Vertragsende")}\n1;Byron;Ada;25.03.2015;Früh;038;\n2;Curie;Eve;26.03.2015;Spät;41;30.06.2024\nSumme;;;;;;`,
  );
  const first = page.getByRole("region", { name: "Check first" });
  await expect(first.getByRole("alert")).toHaveText([
    /“Vertragsende” is not imported, but looks like a leaving date/,
    /3 columns with data are not imported: “Vertragsende”, “Schicht”, “Schuhgröße”/,
  ]);
  await expect(page.getByRole("list", { name: "Rows that are left out" })).toContainText("Row 4: This row has totals");
  await page.getByLabel("Vertragsende").selectOption("End date");
  await page.getByRole("button", { name: "Keep all remaining columns" }).click();
  await expect(first).toContainText("2 custom fields are made with this import");
  await page.getByLabel("Schicht").selectOption("New field: Choice");
  await expect(page.getByLabel("Schicht")).toHaveValue("+choice");
  await expectAccessible(page);
  expect((await admin.read("custom-fields")).total).toBe(0);
  await page.getByRole("button", { name: "Import 2 employees" }).click();
  await expect(page.getByRole("columnheader", { name: "Schicht" })).toBeVisible();
  expect(await admin.pluck("custom-fields", "options")).toEqual([["Früh", "Spät"], null]);
  expect(await admin.read("employees/1")).toMatchObject({ custom: { schicht: "Früh", schuhgrosse: "038" } });
  await page.getByRole("button", { name: "Undo" }).click();
  await expect.poll(async () => (await admin.read("custom-fields")).total).toBe(0);
});

test("next week's file finds its profile, and those whom it lacks get an end date", async ({ page, admin }) => {
  const rows = ["1;Byron;Ada;01.02.2015;Früh", "2;Curie;Eve;03.04.2015;Spät", "3;Noether;Emmy;05.06.2015;Spät"];
  await open(page, "/employees/import");
  await choose(page, [PAYROLL, ...rows].join("\n"));
  await page.getByRole("button", { name: "Day first" }).click();
  await page.getByLabel("Schicht").selectOption("Location");
  await expect(page.getByRole("list", { name: "New" })).toContainText("Früh");
  await page.getByLabel("Name of the profile").fill("Payroll");
  await page.getByRole("button", { name: "Save as a profile" }).click();
  await expect(page.getByText("Saved the profile Payroll.")).toBeVisible();
  await page.getByRole("button", { name: "Import 3 employees" }).click();
  await expect(page).toHaveURL(/employees$/);

  await open(page, "/employees/import");
  await choose(page, [PAYROLL, rows[0].replace("Früh", "Nacht")].join("\n"));
  await expect(page.getByLabel("These headers have come before")).toHaveValue("Payroll");
  await expect(page.getByRole("list", { name: "Changed" })).toContainText("FrühNacht");
  await page.getByText("2 of the current staff are not in the file").click();
  await expect(page.getByText("Check that it is the whole list")).toBeVisible();
  await page.getByLabel("They have left").click();
  await page.getByLabel("Last day").fill("2024-06-30");
  await page.getByLabel("Emmy Noether").click();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Import 1 employee and give 1 an end date" }).click();
  await expect.poll(() => admin.pluck("employees", "endDate")).toEqual([null, "2024-06-30", null]);

  await open(page, "/import-profiles/1");
  await page.getByLabel("Schicht", { exact: true }).selectOption("Not imported");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Save" }).click();
  await expect
    .poll(() => admin.read("import-profiles/1"))
    .toMatchObject({ mapping: { Schicht: null }, options: { dateOrder: "dmy" } });
});

test("possible duplicates are settled row by row, and someone with one name can then be edited", async ({
  page,
  admin,
}) => {
  await admin.importCsv("employees", "Name,Job title\nAda Byron,Analyst\nEve Curie,Chemist");
  await open(page, "/employees/import");
  await choose(page, "Name,Job title\nAda Byron,Director\nEve Curie,Pilot\nWulandari,Porter");
  await expect(page.getByRole("list", { name: "2 possible duplicates" })).toContainText("AnalystDirector");
  await page.getByLabel("Ada Byron").selectOption("Update the stored one");
  await page.getByLabel("Eve Curie").selectOption("Skip");
  await page.getByRole("button", { name: "Import 2 employees" }).click();
  await expect.poll(() => admin.pluck("employees", "designation")).toEqual(["Director", "Chemist", "Porter"]);
  await open(page, "/employees/3");
  await page.getByLabel("Location").fill("Bandung");
  await page.getByRole("button", { name: "Save" }).click();
  await expect.poll(() => admin.read("employees/3")).toMatchObject({ lastName: "", location: "Bandung" });
});
