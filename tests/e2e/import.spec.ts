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
  await page.getByLabel("Shoe size").selectOption("New custom field…");
  await page.getByRole("button", { name: "Add the field" }).click();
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
