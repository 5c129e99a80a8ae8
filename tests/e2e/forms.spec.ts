import { employee } from "../support/api-client";
import { expect, open, test, withoutLiveUpdates } from "../support/portal";

const message = (page, name) => page.locator(`[data-valmsg-for="${name}"]`);
const save = (page) => page.getByRole("button", { name: "Save" }).click();

test.describe("without scripts", () => {
  test.use({ javaScriptEnabled: false });
  test("the server's HTML has the validation attributes, a place for each message, and no inline handler", async ({
    page,
  }) => {
    await page.goto("/persons/new");
    await expect(page.getByLabel("Name")).toHaveAttribute("data-val-required", "The Name field is required.");
    await expect(page.getByLabel("Name")).toHaveAttribute("data-val-length-max", "200");
    await expect(page.getByLabel("Email")).toHaveAttribute("data-val-email");
    await expect(page.getByLabel("Phone")).toHaveAttribute("data-val-regex-pattern");
    const response = await page.goto("/employees/new");
    await expect(page.getByLabel("Hire date")).toHaveAttribute("data-val-range-max");
    const inputs = await page.locator('form [data-val="true"]').all();
    expect(inputs).toHaveLength(13);
    for (const input of inputs) await expect(message(page, await input.getAttribute("name"))).toHaveCount(1);
    expect(await response.text()).not.toMatch(/<[^>]*\son[a-z]+=/);
  });
});

test("an invalid form sends nothing and focuses its first error; mended, it adds the record", async ({
  page,
  admin,
  grid,
}) => {
  await admin.create("departments", { name: "Sales" });
  const writes = [];
  page.on("request", (request) => request.method() === "POST" && writes.push(request.url()));
  await open(page, "/employees");
  await page.getByRole("link", { name: "Add employee" }).click();
  await page.waitForURL("/employees/new");
  await page.getByLabel("First name").fill("Ada");
  await page.getByLabel("Email").fill("nonsense");
  await page.getByLabel("Hire date").pressSequentially("0102");
  await save(page);
  await expect(page.getByLabel("Last name")).toBeFocused();
  await expect(message(page, "lastName")).toHaveText("The Last name field is required.");
  await expect(message(page, "emailAddress")).toHaveText("The Email field is not a valid email address.");
  await expect(message(page, "hireDate")).toHaveText("The Hire date field is not a valid date.");
  expect(writes).toEqual([]);

  await page.getByLabel("Last name").fill("Byron");
  await page.getByLabel("Email").fill("n/a");
  await page.getByLabel("Hire date").fill("2020-02-29");
  await page.getByLabel("Department").focus();
  await page.keyboard.type("sal\n");
  await expect(page.getByRole("combobox", { name: "Department", exact: true })).toHaveText("Sales");
  await save(page);
  await expect(grid.cell(1, "lastName")).toHaveText("Byron");
  expect(await admin.read("employees/1")).toMatchObject({
    emailAddress: null,
    hireDate: "2020-02-29",
    departmentId: 1,
  });
});

test("the server's errors land on their fields", async ({ page, admin }) => {
  await admin.createMany("employees", [
    employee("Ada Byron"),
    employee("Zoë Ray", { emailAddress: "zoë@bücher.example" }),
  ]);
  await open(page, "/employees/1");
  await page.getByLabel("Email").fill("ZOË@bücher.example");
  await save(page);
  await expect(message(page, "emailAddress")).toHaveText("Another employee has the email “ZOË@bücher.example”.");
  await expect(page.getByLabel("Email")).toBeFocused();
});

test("a clash shows the other value beside the user's, and what else they changed survives", async ({
  page,
  admin,
}) => {
  await admin.create("persons", { name: "Ada" });
  await withoutLiveUpdates(page);
  await open(page, "/persons/1");
  await admin.patch("persons/1", { company: "Their company", designation: "Their job", phone: "123" });
  await page.getByLabel("Company").fill("My company");
  await page.getByLabel("Job title").fill("My job");
  await save(page);
  const clash = (text) => page.getByRole("alert").filter({ hasText: text });
  await clash("Their company").getByRole("button", { name: "Use mine" }).click();
  await clash("Their job").getByRole("button", { name: "Keep theirs" }).click();
  await save(page);
  await expect(page).toHaveURL("/persons");
  expect(await admin.read("persons/1")).toMatchObject({
    company: "My company",
    designation: "Their job",
    phone: "123",
  });
});

test("leaving with unsaved changes asks first, by a link and by Back", async ({ page }) => {
  await open(page, "/persons");
  await page.getByRole("link", { name: "Add person" }).click();
  await page.waitForURL("/persons/new");
  await page.getByLabel("Name").fill("Ada");
  for (const leave of [
    () => page.getByRole("link", { name: "Cancel" }).click(),
    () => page.evaluate(() => history.back()),
  ]) {
    await Promise.all([page.waitForEvent("dialog").then((dialog) => dialog.dismiss()), leave()]);
    await expect(page.getByLabel("Name")).toHaveValue("Ada");
  }
  page.once("dialog", (dialog) => dialog.accept());
  await page.getByRole("link", { name: "Departments" }).click();
  await expect(page).toHaveURL("/departments");
});

test("a record is deleted from its page, with Undo", async ({ page, admin, grid }) => {
  await admin.create("persons", { name: "Ada" });
  await open(page, "/persons/1");
  await page.getByRole("button", { name: "Delete" }).click();
  await expect(page.getByText("No persons yet")).toBeVisible();
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(grid.cell(1, "name")).toHaveText("Ada");
});
