import { readFileSync } from "node:fs";
import { employee } from "../support/api-client";
import { expect, expectAccessible, open, test } from "../support/portal";
import { pdftotext } from "../support/programs";

const GRADE = { resource: "persons", name: "payGrade", label: "Pay grade", type: "choice", options: ["A", "A+", "B"] };

async function addGraded(admin) {
  await admin.create("custom-fields", GRADE);
  const grades = { Ann: "A", Anna: "A+", Joann: "B" };
  await admin.createMany(
    "persons",
    Object.entries(grades).map(([name, payGrade]) => ({ name, custom: { payGrade } })),
  );
}

async function choose(page, menu, ...items) {
  await page.getByRole("button", { name: menu }).click();
  for (const name of items) await page.getByRole("menuitem", { name, exact: true }).click();
}

async function saveList(page, name) {
  await choose(page, "Saved lists", "Save this list…");
  await page.getByRole("dialog").getByLabel("Name").fill(name);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: `Saved lists: ${name}` })).toBeVisible();
}

test("the Export menu has people's formats first, with labels and the list's name", async ({ page, admin }) => {
  await addGraded(admin);
  await open(page, "/persons?filter[custom.payGrade]=A");
  await saveList(page, "The best");
  async function exported(format) {
    const [file] = await Promise.all([page.waitForEvent("download"), choose(page, "Export", format)]);
    return readFileSync(await file.path());
  }
  const { body } = await admin.importFile("persons", "p.xlsx", await exported("Excel workbook"));
  expect(body).toMatchObject({ unchanged: 1, mapping: { Name: "name", "Pay grade": "custom.payGrade" } });
  if (pdftotext) expect(pdftotext(await exported("PDF to print"))).toMatch(/The best\s+1 person · Pay grade is “A”/);
  await page.getByRole("button", { name: "Export" }).click();
  await expect(page.getByRole("menuitem")).toHaveText([/Excel/, "CSV", /PDF/, /Contact/, "More"]);
  await page.getByRole("menuitem", { name: "More" }).press("Enter");
  await expect(page.getByRole("menuitem", { name: "XML" })).toBeVisible();
  await expectAccessible(page);
});

test("a saved list follows swapped options, and outlives its field", async ({ page, admin, grid }) => {
  await addGraded(admin);
  await open(page, "/persons?filter[name][contains]=ann&filter[custom.payGrade]=A&sort=-custom.payGrade");
  await saveList(page, "The best");
  await page.getByRole("link", { name: "Custom fields" }).click();
  await page.getByRole("link", { name: "Pay grade" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Pay grade");
  await page.getByLabel("Option A", { exact: true }).fill("B");
  await page.getByLabel("Option B").clear();
  await page.keyboard.type("A");
  await page.getByRole("button", { name: "Move B up" }).press("Enter");
  await page.keyboard.press("Enter");
  await page.getByLabel("New options").pressSequentially("C\nD");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Saved Pay grade.")).toBeVisible();
  await expect(page).toHaveURL("/admin/fields");
  expect((await admin.read("custom-fields/1")).options).toEqual(["A", "B", "A+", "C", "D"]);
  expect(await admin.pluck("persons", "custom")).toEqual(["B", "A+", "A"].map((payGrade) => ({ payGrade })));

  await page.evaluate(() => history.go(-3));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Persons");
  await choose(page, "Saved lists", "The best");
  await expect(page.getByRole("group", { name: "Filters" })).toContainText("Pay grade is B");
  await expect(grid.column("name")).toHaveText([/Ann$/]);

  await admin.patch("custom-fields/1", { options: ["A", { name: "Top", was: "B" }, "A+"] });
  await choose(page, "Saved lists", "The best");
  await expect(page.getByRole("group", { name: "Filters" })).toContainText("Pay grade is Top");

  await admin.delete("custom-fields/1");
  await open(page, "/trash");
  await expect(page.getByRole("group", { name: "Pay grade" })).not.toContainText("payGrade");
  await open(page, "/persons");
  await choose(page, "Saved lists", "The best");
  await expect(page.getByText("“The best” is shown without 1 filter, its order and 1 column.")).toBeVisible();
  await expect(page.getByRole("group", { name: "Filters" })).toHaveText("Name contains annClear all");
  await choose(page, "Saved lists", "Remove a list", "Remove The best");
  await expect(page.getByText("Removed the list “The best”.")).toBeVisible();
  await page.getByRole("button", { name: "Saved lists" }).click();
  await expect(page.getByRole("menuitem")).toHaveText(["Save this list…", "Possible duplicates"]);
});

test("History is searched by person and by user, and names a role's rights", async ({ page, admin }) => {
  await admin.createMany(
    "employees",
    ["Ann Lee", "Joann Leeds", "Bob Ray", "Cy Poe"].map((name) => employee(name)),
  );
  await admin.delete("employees/1");
  await admin.patch("employees/3", { phone: "1" });
  await admin.create("roles", { name: "Clerk", permissions: [{ view: "/admin/fields", actions: ["read"] }] });
  await open(page, "/history");
  const sets = page.getByRole("list", { name: "Change sets" }).getByRole("listitem");
  await page.getByRole("button", { name: "Added 1 role", exact: true }).click();
  await expect(sets.first()).toContainText("Custom fields pageRead");
  await page.getByLabel("To whom").pressSequentially("lee ann");
  await page.getByLabel("By whom").pressSequentially("adm");
  await expect(sets).toHaveText([/Deleted 1 employeeAnn Lee/, /Added 4 employeesAnn Lee, Joann Leeds/]);
  await page.getByRole("button", { name: "Added 4 employees", exact: true }).click();
  await expect(sets.getByRole("link")).toHaveText(["Joann Leeds"]);
  await page.getByRole("button", { name: "Show all of it" }).click();
  await page.getByRole("link", { name: "Cy Poe" }).click();
  await expect(page).toHaveURL("/employees/4");
  await page.goBack();
  await expect(page.getByLabel("To whom")).toHaveValue("lee ann");
  await expect(page.getByLabel("By whom")).toHaveValue("adm");
  await expect(sets).toHaveCount(2);
});
