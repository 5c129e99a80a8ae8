import { employee } from "../support/api-client";
import { expect, expectAccessible, open, test } from "../support/portal";

const save = (page) => page.getByRole("button", { name: "Save" }).click();

test("a choice is defined on its page, demanded by the form, and edited and filtered in the grid", async ({
  page,
  admin,
  grid,
}) => {
  await open(page, "/admin/fields/new");
  await page.getByLabel("Label").pressSequentially("Shirt size");
  await expect(page.getByLabel("Name")).toHaveValue("shirtSize");
  await page.getByLabel("Added to").selectOption("persons");
  await page.getByLabel("Type").selectOption("choice");
  await page.getByLabel("Required").check();
  await page.getByLabel("Options, one on each line").fill("Small\nMedium\n\nLarge");
  await expectAccessible(page);
  await save(page);
  await expect(grid.cell(1, "label")).toHaveText("Shirt size");

  await open(page, "/persons/new");
  await expect(page.getByLabel("Shirt size")).toHaveAttribute("data-val-regex-pattern", "^(?:Small|Medium|Large)$");
  await page.getByLabel("Name").fill("Ada");
  await save(page);
  await expect(page.locator('[data-valmsg-for="custom.shirtSize"]')).toHaveText("The Shirt size field is required.");
  await page.getByLabel("Shirt size").selectOption("Small");
  await save(page);
  await expect(grid.cell(1, "name")).toHaveText("Ada");

  await page.setViewportSize({ width: 1900, height: 700 });
  await grid.type(1, "custom.shirtSize", "la");
  await expect.poll(async () => (await admin.read("persons/1")).custom).toEqual({ shirtSize: "Large" });
  await grid.cell(1, "custom.shirtSize").dblclick();
  await page.getByRole("option", { name: "Medium" }).click();
  await expect.poll(async () => (await admin.read("persons/1")).custom).toEqual({ shirtSize: "Medium" });
  await grid.choose("Shirt size", "Filter…");
  await page.getByLabel("Value").selectOption("Small");
  await page.getByRole("button", { name: "Apply" }).click();
  await expect(page.getByText("Nothing matches")).toBeVisible();
});

test.describe("with a decimal comma", () => {
  test.use({ locale: "de-DE", viewport: { width: 1900, height: 700 } });
  test("numbers and yes or no are edited in the grid and the form", async ({ page, admin, grid }) => {
    await admin.createMany("custom-fields", [
      { resource: "persons", name: "rate", label: "Rate", type: "number" },
      { resource: "persons", name: "remote", label: "Remote", type: "boolean" },
    ]);
    await admin.create("persons", { name: "Ada" });
    const stored = () => expect.poll(async () => (await admin.read("persons/1")).custom);
    await open(page, "/persons");
    await grid.type(1, "custom.rate", "12,5");
    await grid.cell(1, "custom.remote").getByRole("checkbox").click();
    await stored().toEqual({ rate: 12.5, remote: true });
    await expect(grid.cell(1, "custom.rate")).toHaveText("12,5");
    await open(page, "/persons/1");
    await expect(page.getByLabel("Rate")).toHaveAttribute("data-val-number");
    await page.getByLabel("Remote").selectOption("No");
    await save(page);
    await stored().toEqual({ rate: 12.5, remote: false });
  });
});

test("the role's page offers a custom field for hiding", async ({ page, admin }) => {
  await admin.create("custom-fields", { resource: "employees", name: "pay", label: "Pay", type: "number" });
  await admin.create("employees", employee("Ada Byron"));
  const { id } = await admin.create("roles", { name: "Clerk" });
  await open(page, `/admin/roles/${id}`);
  const hidden = page.getByRole("group", { name: "Hidden fields" });
  await hidden.getByText("Employees").click();
  await hidden.getByLabel("Pay").check();
  await save(page);
  await expect.poll(async () => (await admin.read(`roles/${id}`)).hiddenFields).toEqual({ employees: ["custom.pay"] });
});

test("a field's page shows the settings of its type, and sends no others", async ({ page, admin }) => {
  await admin.create("custom-fields", {
    resource: "employees",
    name: "money",
    label: "Money",
    type: "text",
    section: "Pay",
  });
  await open(page, "/admin/fields/new");
  await page.getByLabel("Label").fill("Bonus");
  await page.getByLabel("Added to").selectOption("employees");
  const offered = () => page.locator("datalist option").evaluateAll((all) => all.map(({ value }) => value));
  await expect.poll(offered).toEqual(["Person", "Job", "Dates", "More", "Pay"]);
  await page.getByLabel("Type").selectOption("text");
  await expect(page.getByLabel("Minimum")).toBeHidden();
  await page.getByLabel("Found by search").check();
  await page.getByLabel("Type").selectOption("number");
  await expect(page.getByLabel("Found by search")).toBeHidden();
  await page.getByLabel("Minimum").fill("0");
  await page.getByLabel("Unit from").selectOption({ label: "Money" });
  await expectAccessible(page);
  await save(page);
  await expect
    .poll(async () => (await admin.read("custom-fields?q=bonus")).items)
    .toMatchObject([{ isSearched: false, min: 0, max: null, unitField: "money" }]);
});

test("one click adds the standard fields, and an amount has its unit and an address its link", async ({
  page,
  admin,
  grid,
}) => {
  await open(page, "/admin/fields");
  await page.getByRole("button", { name: "Add standard HR fields" }).click();
  await expect(page.getByText("Added to employees: Preferred name, Employment type")).toBeVisible();
  await expect(grid.column("name")).toHaveCount(11);
  await admin.create("custom-fields", { resource: "employees", name: "site", label: "Site", type: "url" });
  await admin.create(
    "employees",
    employee("Robert Smith", { custom: { preferredName: "Bob", salary: 5000, currency: "EUR" } }),
  );

  await page.setViewportSize({ width: 4600, height: 500 });
  await open(page, "/employees?q=bob+smith");
  await expect(grid.cell(1, "custom.salary")).toHaveText("5000 EUR");
  await grid.type(1, "custom.site", "example.com/bob");
  await expect(grid.cell(1, "custom.site").getByRole("link")).toHaveAttribute("href", "https://example.com/bob");
  await expect.poll(async () => (await admin.read("employees/1")).custom.site).toBe("https://example.com/bob");

  await open(page, "/employees/1");
  await expect(page.getByRole("group", { name: "Person" }).getByLabel("Preferred name")).toHaveValue("Bob");
  await expect(page.getByLabel("Salary")).toHaveAccessibleDescription("EUR");
  const link = page.getByRole("link", { name: "in a new tab" });
  await expect(link).toHaveAttribute("rel", "noopener noreferrer");
  await page.getByLabel("Site", { exact: true }).fill("javascript:alert(1)");
  await expect(link).toBeHidden();
});
