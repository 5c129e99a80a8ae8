import { employee } from "../support/api-client";
import { expect, expectAccessible, open, test } from "../support/portal";

const button = (scope, name) => scope.getByRole("button", { name, exact: true });

test("pairs are merged with a choice of values, or marked as different, and both can be undone", async ({
  page,
  admin,
}) => {
  await admin.createMany("employees", [
    employee("Ada Byron", { location: "Oslo" }),
    employee("Byron Ada", { location: "Rome", phone: "555 1", endDate: "2020-01-01" }),
    employee("Bo Li"),
    employee("Bo Li"),
  ]);
  await open(page, "/employees");
  await button(page, "Saved lists").click();
  await page.getByRole("menuitem", { name: "Possible duplicates" }).click();
  const [ada, bo] = ["Ada Byron and Byron Ada", "Bo Li and Bo Li"].map((name) => page.getByRole("listitem", { name }));
  await button(ada, "Compare and merge…").press("Enter");
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Rome").check();
  await dialog.getByRole("group", { name: "End date" }).getByLabel("Empty").check();
  await expectAccessible(page);

  await admin.patch("employees/2", { phone: "555 2" });
  await button(dialog, "Merge").click();
  await expect(dialog.getByRole("alert")).toContainText("has just been changed");
  await expect(dialog.getByLabel("555 2")).toBeChecked();
  await button(dialog, "Merge").click();
  await expect(page.getByText("Merged Byron Ada into Ada Byron.")).toBeVisible();
  await expect(bo).toBeFocused();
  expect(await admin.read("employees/1")).toMatchObject({ location: "Rome", phone: "555 2", endDate: null });
  await button(page, "Undo").click();
  await expect(ada).toBeVisible();

  await button(bo, "These are different people").click();
  await expect(bo).toBeHidden();
  await page
    .locator("[data-sonner-toast]", { hasText: "will not be listed" })
    .getByRole("button", { name: "Undo" })
    .click();
  await expect(bo).toBeVisible();
});

test("two selected rows are merged into the one that is chosen", async ({ page, admin, grid }) => {
  await admin.createMany("employees", [employee("Ada Byron", { phone: "555 1" }), employee("Ada King")]);
  await open(page, "/employees");
  await page.getByLabel("Select Ada Byron", { exact: true }).check();
  await expect(button(page, "Merge…")).toBeHidden();
  await page.getByLabel("Select Ada King", { exact: true }).check();
  await button(page, "Merge…").click();
  await page.getByRole("group", { name: "Which record stays?" }).getByLabel("Ada King").check();
  await button(page.getByRole("dialog"), "Merge").press("Enter");
  await expect(grid.column("lastName")).toHaveText(["King"]);
  await expect(page.getByRole("searchbox")).toBeFocused();
  expect((await admin.read("employees/2")).phone).toBe("555 1");
});

test("a new employee's form names a namesake and offers a number, and still saves", async ({ page, admin }) => {
  await admin.create("employees", employee("José Núñez", { designation: "Cook", employeeNumber: "E-0099" }));
  await open(page, "/employees/new");
  await page.getByLabel("First name").fill("Jose");
  await page.getByLabel("Last name").fill("Nunez");
  await expect(page.getByRole("link", { name: "José Núñez, Cook" })).toHaveAttribute("href", "/employees/1");
  await expectAccessible(page);
  await button(page, "Use the next number, E-0100").press("Enter");
  await expect(page.getByLabel("Employee number")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByText("Added Jose Nunez.")).toBeVisible();
  expect((await admin.read("employees/2")).employeeNumber).toBe("E-0100");
});
