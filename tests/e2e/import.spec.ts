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
  await expectAccessible(page);
  expect((await admin.read("employees")).total).toBe(0);

  await page.getByRole("button", { name: "Import 1 employee, skip the errors" }).click();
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
