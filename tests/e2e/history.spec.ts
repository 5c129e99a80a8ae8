import { employee } from "../support/api-client";
import { expect, expectAccessible, open, test } from "../support/portal";

test("the history shows an import, lists what has changed since, and undoes the rest", async ({ page, admin }) => {
  await admin.importCsv("persons", "Name,Company\nAda,Acme\nEve,Acme");
  await admin.patch("persons/1", { company: "Babbage" });
  await admin.create("departments", { name: "Sales" });
  await open(page, "/history");
  await page.getByLabel("Records").selectOption("Persons");
  await expect(page.getByRole("listitem").filter({ hasText: "through the API" })).toHaveCount(2);
  await page.getByRole("button", { name: "Changed 1 person", exact: true }).click();
  await expect(page.getByRole("definition")).toHaveText("AcmeBabbage");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Undo: Import: added 2 persons" }).click();
  await expect(page.getByRole("dialog")).toContainText("“Ada” has had its Company field changed since.");
  await page.getByRole("button", { name: "Undo the rest" }).click();
  await expect(page.getByRole("button", { name: "Undo: deleted 1 person", exact: true })).toBeVisible();
  expect(await admin.pluck("persons", "name")).toEqual(["Ada"]);
  await expect(page.getByRole("button", { name: "Undo: Import: added 2 persons" })).toHaveCount(0);
  await page.getByRole("button", { name: "Import: added 2 persons" }).click();
  await expect(page.getByRole("button", { name: "Undo: Import: added 2 persons" })).toBeVisible();

  await open(page, "/persons/1");
  await page.getByRole("region", { name: "History" }).getByRole("button", { name: "Undo" }).click();
  await expect(page.getByRole("textbox", { name: "Company" })).toHaveValue("Acme");
});

test("the trash restores, and erases after a question", async ({ page, admin }) => {
  await admin.createMany("persons", [{ name: "Ada" }, { name: "Eve" }]);
  await admin.post("persons/bulk", { delete: [1, 2] });
  await open(page, "/trash");
  await page.getByRole("group", { name: "Ada" }).getByRole("button", { name: "Restore" }).click();
  await expect(page.getByRole("group", { name: "Ada" })).toHaveCount(0);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Erase" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Erase" }).click();
  await expect(page.getByText("The trash is empty")).toBeVisible();
  expect([await admin.pluck("persons", "name"), (await admin.get("persons/2/history")).status]).toEqual([["Ada"], 404]);
});

test("a department and its employees come back from the trash together, and its page counts them", async ({
  page,
  admin,
}) => {
  await admin.create("departments", { name: "Sales" });
  await admin.createMany(
    "employees",
    ["A A", "B B", "C C"].map((name) => employee(name, { departmentId: 1 })),
  );
  await admin.post("employees/bulk", { delete: [1, 2, 3] });
  await admin.call("DELETE", "departments/1");
  await open(page, "/trash");
  await page.getByLabel("All on this page").check();
  await page.getByLabel("Select B B").uncheck();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Restore 3" }).click();
  await expect(page.getByText("Restored 2 employees.")).toBeVisible();
  expect(await admin.pluck("employees", "departmentId")).toEqual([1, 1]);
  await open(page, "/departments/1");
  await expect(page.getByRole("link", { name: "Employees (2)" })).toBeVisible();
  await admin.post("employees/2/restore");
  await expect(page.getByRole("link", { name: "Employees (3)" })).toBeVisible();
});
