import { readFileSync } from "node:fs";
import { employee } from "../support/api-client";
import { expect, expectAccessible, open, test } from "../support/portal";

const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const tick = (page, name) => page.getByLabel(`Select ${name}`, { exact: true });
const numbered = (count, more = {}) =>
  Array.from({ length: count }, (_, at) => employee(`E ${String(at + 1).padStart(3, "0")}`, more));

test("all but the unticked are counted, exported, changed, deleted and restored", async ({ page, admin, grid }) => {
  await admin.createMany("employees", numbered(131));
  await open(page, "/employees");
  const bar = page.getByRole("group", { name: "Selection" });
  await page.getByLabel("Select all on this page").check();
  await button(page, "Select all 131").click();
  await tick(page, "E 002").uncheck();
  await grid.cell(3, "lastName").click();
  await page.keyboard.press("Space");
  await expect(bar).toContainText("129 selected");
  // An unticked row that leaves the list is not taken off twice.
  await admin.delete("employees/3");
  await expect(grid.count).toHaveText("1–50 of 130");
  // Nor does one that arrives join the selection.
  await admin.create("employees", employee("New Zed"));
  await expect(grid.count).toHaveText("1–50 of 131");
  await expect(bar).toContainText("129 selected");
  await page.getByRole("button", { name: "Next page" }).click();
  await expect(tick(page, "E 052")).toBeChecked();
  await page.getByLabel("Select all on this page").uncheck();
  await expect(bar).toContainText("79 selected");
  await page.getByLabel("Select all on this page").check();

  await button(page, "Export").click();
  await expect(page.getByRole("menu")).toContainText("129 employees selected");
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "CSV" }).click(),
  ]);
  const text = readFileSync(await file.path(), "utf8");
  expect([file.suggestedFilename(), text.trim().split("\n").length, text.includes(",002,")]).toEqual([
    expect.stringMatching(/^employees-.*\.csv$/),
    130,
    false,
  ]);

  await button(page, "Set a field").click();
  await page.getByRole("dialog").getByRole("combobox", { name: "Field" }).selectOption("location");
  await page.getByRole("textbox", { name: "Location" }).fill("Oslo");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Changed 129 employees.")).toBeVisible();
  await button(bar, "Delete").click();
  await expect(page.getByText("Deleted 129 employees.")).toBeVisible();
  expect((await admin.read("employees")).items).toMatchObject([{ id: 2, location: null }, { lastName: "Zed" }]);

  await open(page, "/trash");
  await button(page, "Select all 130").click();
  await tick(page, "E 131").uncheck();
  await button(page, "Next").click();
  await tick(page, "E 070").uncheck();
  await button(page, "Restore 128").click();
  await expect(page.getByText("Restored 128 employees.")).toBeVisible();
  expect(await admin.pluck("trash", "id")).toEqual([131, 70]);
  await expect(tick(page, "E 070")).not.toBeChecked();
});

test("Set a field takes typing, empties only when told to, and shows a colleague's change", async ({ page, admin }) => {
  await admin.createMany("departments", [{ name: "Sales" }, { name: "After Sales" }, { name: "Legal" }]);
  await admin.createMany("employees", numbered(3, { departmentId: 1 }));
  const departments = () => admin.pluck("employees?sort=id", "departmentId");
  await open(page, "/employees");
  await page.getByLabel("Select all on this page").check();
  const dialog = page.getByRole("dialog", { name: "Set a field on 3 employees" });
  async function openOnDepartment() {
    await Promise.all([page.waitForResponse("**/api/selections/*"), button(page, "Set a field").click()]);
    await dialog.getByRole("combobox", { name: "Field" }).selectOption("departmentId");
  }

  await openOnDepartment();
  await button(dialog, "Set").click();
  await expect(dialog).toContainText("Give a value");
  await admin.patch("employees/1", { phone: "1" });
  await admin.patch("employees/2", { departmentId: 3 });
  await dialog.getByRole("combobox", { name: "Department" }).click();
  await page.keyboard.type("after");
  await page.keyboard.press("Enter");
  await expect(dialog.getByRole("combobox", { name: "Department", exact: true })).toHaveText("After Sales");
  await button(dialog, "Set").click();
  const clashes = page.getByRole("dialog", { name: "Department has been changed on 1 employee" });
  await expect(clashes.getByRole("listitem")).toHaveText([/^E 002: LegalAdmin/]);
  await expectAccessible(page);
  await button(clashes, "Leave it out").click();
  await expect(page.getByText("Changed 2 employees. Left out 1.")).toBeVisible();
  expect(await departments()).toEqual([2, 3, 2]);

  await openOnDepartment();
  await admin.patch("employees/3", { departmentId: 1 });
  await dialog.getByLabel("Empty it instead").check();
  await button(dialog, "Empty it on 3 employees").click();
  await button(clashes, "Overwrite").click();
  await expect.poll(departments).toEqual([null, null, null]);
});

test("deleting a manager offers a new one, and restoring links the reports again", async ({ page, admin }) => {
  await admin.create("employees", employee("Ann Boss"));
  await admin.createMany("employees", [...numbered(14, { managerId: 1 }), employee("Joann Bossley", { managerId: 1 })]);
  const reportsOf = async (id) => (await admin.read(`employees?filter[managerId]=${id}`)).total;
  const dialog = page.getByRole("dialog", { name: /^Delete/ });

  await open(page, "/employees");
  await tick(page, "Ann Boss").check();
  await button(page, "Delete").click();
  await expect(dialog).toContainText("15 direct reports will have no manager");
  await expectAccessible(page);
  await dialog.getByRole("combobox", { name: "New manager" }).click();
  await page.keyboard.type("ann boss");
  await page.getByRole("option", { name: /Ann Boss$/ }).click();
  await button(dialog, "Delete").click();
  await expect(dialog).toContainText("“Ann Boss” is being deleted");
  await dialog.getByRole("combobox", { name: "New manager" }).click();
  await page.keyboard.type("joann");
  await dialog.getByRole("heading").click();
  await button(dialog, "Delete").click();
  await expect(page.getByText("Deleted 1 employee. 15 direct reports were reassigned.")).toBeVisible();
  await expect(page.getByRole("searchbox")).toBeFocused();
  expect(await reportsOf(16)).toBe(14);
  await button(page, "Undo").click();
  await expect.poll(() => reportsOf(1)).toBe(15);

  await open(page, "/employees/1");
  await button(page, "Delete").click();
  await button(dialog, "Delete").click();
  await expect(page.getByText("Deleted Ann Boss. 15 direct reports now have no manager.")).toBeVisible();
  await expect(page.getByText("Saved Ann Boss")).toHaveCount(0);
  await admin.patch("employees/2", { managerId: 16 });
  await open(page, "/trash");
  await button(page, "Restore").click();
  await expect(
    page.getByText("14 direct reports have their manager again. 1 has another manager by now."),
  ).toBeVisible();
  expect(await reportsOf(1)).toBe(14);
});
