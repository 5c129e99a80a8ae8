import { employee } from "../support/api-client";
import { expect, expectAccessible, open, test } from "../support/portal";

test.use({ permissions: ["clipboard-read", "clipboard-write"], viewport: { width: 1700, height: 800 } });

async function paste(page, text) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await page.keyboard.press("Control+v");
}
const addPersons = (admin, count) =>
  admin.createMany(
    "persons",
    Array.from({ length: count }, (_, n) => ({ name: `P${n + 1}`, company: "Old" })),
  );
const column = (admin, name, resource = "persons") => expect.poll(() => admin.pluck(`${resource}?pageSize=1000`, name));

test("two cells from Excel change two, a quoted line break is one cell, and copying gives them back", async ({
  page,
  admin,
  grid,
}) => {
  await addPersons(admin, 3);
  await open(page, "/persons");
  await grid.cell(1, "company").click();
  await paste(page, "A\r\nB\r\n");
  await column(admin, "company").toEqual(["A", "B", "Old"]);
  await grid.cell(1, "notes").click();
  await paste(page, '"two\nlines"\r\n');
  await column(admin, "notes").toEqual(["two\nlines", null, null]);

  await grid.cell(1, "name").hover();
  await page.mouse.down();
  await grid.cell(2, "company").hover();
  await page.mouse.up();
  await expect(page.locator("[data-in-range]")).toHaveCount(4);
  await expectAccessible(page);
  await page.keyboard.press("Control+c");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("P1\tA\nP2\tB");
  await grid.cell(3, "designation").click({ modifiers: ["Shift"] });
  await expect(page.locator("[data-in-range]")).toHaveCount(9);
  await expect(grid.cell(1, "name")).toBeFocused();
});

test("a paste of 200 cells runs over the page's end and the list's, and is undone and redone in one step", async ({
  page,
  admin,
  grid,
}) => {
  await addPersons(admin, 98);
  await open(page, "/persons");
  await grid.cell(1, "name").click();
  await paste(page, Array.from({ length: 100 }, (_, n) => `P${n + 1} new\tNew`).join("\n"));
  await column(admin, "company").toEqual(Array(100).fill("New"));
  await expect(grid.count).toContainText("of 100");
  expect((await admin.read("change-sets")).total).toBe(2);
  await page.keyboard.press("Control+z");
  await column(admin, "company").toEqual(Array(98).fill("Old"));
  await expect(grid.cell(1, "name")).toHaveText("P1");
  await page.keyboard.press("Control+Shift+z");
  await column(admin, "company").toEqual(Array(100).fill("New"));
});

test("a paste finds departments by name, saves the valid cells and marks the others", async ({ page, admin, grid }) => {
  await admin.create("departments", { name: "Sales" });
  await admin.createMany("employees", [
    employee("A A"),
    employee("B B"),
    employee("C C", { emailAddress: "c@example.com" }),
  ]);
  await open(page, "/employees");
  await grid.cell(1, "department").click();
  await paste(page, "sales\tC C\tnonsense\nNowhere\t\tC@example.com");
  await expect(page.getByText("3 cells were not saved.")).toBeVisible();
  for (const [id, name] of [
    [1, "emailAddress"],
    [2, "department"],
    [2, "emailAddress"],
  ])
    await expect(grid.cell(id, name).getByLabel("Not saved")).toBeVisible();
  expect((await admin.read("employees")).items).toMatchObject([
    { departmentId: 1, managerId: 3, emailAddress: null },
    { version: 1 },
    {},
  ]);
  await page.getByRole("button", { name: "Discard all" }).click();
  await expect(page.getByLabel("Not saved")).toHaveCount(0);
});

test("the keyboard selects a range, fills it down and clears it; new rows are pasted into an empty list", async ({
  page,
  admin,
  grid,
}) => {
  await open(page, "/persons");
  await page.getByLabel("Paste new rows").focus();
  await paste(page, "A\tAcme\nB\nC\n\tNameless");
  await expect(page.getByText("In pasted row 4: The Name field is required.")).toBeVisible();
  await grid.cell(1, "company").click();
  for (const key of ["Shift+ArrowDown", "Shift+ArrowDown", "Control+d"]) await page.keyboard.press(key);
  await column(admin, "company").toEqual(["Acme", "Acme", "Acme"]);
  for (const key of ["Shift+ArrowUp", "Delete"]) await page.keyboard.press(key);
  await column(admin, "company").toEqual([null, null, "Acme"]);
  await page.keyboard.press("ArrowRight");
  await expect(page.locator("[data-in-range]")).toHaveCount(0);
});

test("a field is set on the selected rows, or on all that match", async ({ page, admin }) => {
  await addPersons(admin, 60);
  await open(page, "/persons");
  async function setCompany(value) {
    await page.getByRole("button", { name: "Set a field" }).click();
    await page.getByRole("dialog").getByRole("textbox", { name: "Company" }).fill(value);
    await page.getByRole("button", { name: "Set", exact: true }).click();
  }
  await page.getByLabel("Select P2", { exact: true }).check();
  await setCompany("One");
  await column(admin, "company").toEqual(Array(60).fill("Old").with(1, "One"));
  await page.getByRole("button", { name: "Select all 60" }).click();
  await setCompany("All");
  await column(admin, "company").toEqual(Array(60).fill("All"));
});

test("a filter, an order and columns are saved as a named list", async ({ page, admin, grid }) => {
  await addPersons(admin, 12);
  await open(page, "/persons?filter[name][contains]=1&sort=-name");
  await grid.choose("Company", "Hide");
  await page.getByRole("button", { name: "Saved lists" }).click();
  await page.getByRole("menuitem", { name: "Save this list…" }).click();
  await page.getByRole("dialog").getByLabel("Name").fill("The ones");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Saved lists: The ones" })).toBeVisible();
  await admin.put("me/columns/persons", []);
  await open(page, "/persons");
  await page.getByRole("button", { name: "Saved lists" }).click();
  await page.getByRole("menuitem", { name: "The ones" }).click();
  await expect(grid.column("name")).toHaveText(["P12", "P11", "P10", "P1"]);
  await expect(grid.header("company")).toHaveCount(0);
});

test("a range keeps its records when another's change moves them, and an undo can go round a later change", async ({
  page,
  admin,
  grid,
}) => {
  await addPersons(admin, 4);
  await open(page, "/persons");
  await grid.cell(1, "company").click();
  await page.keyboard.press("Shift+ArrowDown");
  await admin.patch("persons/1", { name: "Z" });
  await expect(grid.column("name")).toHaveText(["P2", "P3", "P4", "Z"]);
  await page.keyboard.press("Delete");
  await column(admin, "company").toEqual([null, null, "Old", "Old"]);
  await admin.patch("persons/2", { company: "Theirs" });
  await page.keyboard.press("Control+z");
  await page.getByRole("button", { name: "Undo the rest" }).click();
  await column(admin, "company").toEqual(["Old", "Theirs", "Old", "Old"]);
});

test("pasted dates are in the order that the block proves, and numbers may be grouped", async ({
  page,
  admin,
  grid,
}) => {
  await admin.createMany(
    "custom-fields",
    ["date", "number"].map((type) => ({ resource: "persons", name: type, type })),
  );
  await addPersons(admin, 2);
  await page.setViewportSize({ width: 2000, height: 800 });
  await open(page, "/persons");
  await grid.cell(1, "custom.date").click();
  await paste(page, "03/04/2020\t1,234.50\n04/25/2020\t50,000");
  await column(admin, "custom").toEqual([
    { date: "2020-03-04", number: 1234.5 },
    { date: "2020-04-25", number: 50000 },
  ]);
});

test("each Undo button undoes its own change, and Ctrl+Z then goes on with the others", async ({
  page,
  admin,
  grid,
}) => {
  await addPersons(admin, 4);
  await open(page, "/persons");
  await grid.cell(1, "company").click();
  await paste(page, "A\nB");
  await grid.type(3, "company", "Typed");
  await grid.cell(4, "company").click();
  await paste(page, "D");
  await column(admin, "company").toEqual(["A", "B", "Typed", "D"]);
  await page.getByText("Changed 1 cell.").hover();
  await page
    .getByRole("listitem")
    .filter({ hasText: "Changed 2 cells." })
    .getByRole("button", { name: "Undo" })
    .click();
  await column(admin, "company").toEqual(["Old", "Old", "Typed", "D"]);
  await expect(grid.cell(4, "company")).toBeFocused();
  await page.keyboard.press("Control+z");
  await column(admin, "company").toEqual(["Old", "Old", "Typed", "Old"]);
  await expect(page.getByRole("button", { name: "Undo" })).toHaveCount(0);
  await page.keyboard.press("Control+z");
  await column(admin, "company").toEqual(Array(4).fill("Old"));
});

test("a paste takes what an import takes, and a copied manager stays the same one of two namesakes @firefox", async ({
  page,
  admin,
  grid,
}) => {
  await admin.createMany("employees", [employee("Anna Adams"), employee("Bo Berg"), employee("Bo Berg")]);
  await admin.patch("employees/1", { managerId: 3 });
  await page.setViewportSize({ width: 2400, height: 800 });
  await open(page, "/employees");
  await page.getByLabel("Paste new rows").focus();
  const row = (name, manager, more = "") => `${name.replace(" ", "\t")}\t\t\t${manager}\t\t\t\t${more}`;
  await paste(
    page,
    [
      row("Cy Cole", "Di Dahl", "\t5/6/24"),
      row("Di Dahl", "Adams, Anna", "E-1\t45000"),
      row("Ed Eck", "E-1", "\tn/a"),
      row("Fay Fox", "Bo Berg"),
    ].join("\n"),
  );
  await column(admin, "managerId", "employees").toEqual([3, null, null, 5, 1, 5, null]);
  await column(admin, "hireDate", "employees").toEqual([null, null, null, "2024-06-05", "2023-03-15", null, null]);
  await expect(page.getByText("More than one employee is called “Bo Berg”.")).toBeVisible();

  await grid.cell(1, "manager").click();
  await page.keyboard.press("Control+c");
  await grid.cell(7, "manager").click();
  await page.keyboard.press("Control+v");
  await column(admin, "managerId", "employees").toEqual([3, null, null, 5, 1, 5, 3]);
});

test("a doubtful date is saved with a warning, whether typed, pasted or set on many", async ({ page, admin, grid }) => {
  await admin.createMany(
    "employees",
    ["A A", "B B", "C C"].map((name) => employee(name, { hireDate: "2020-01-01" })),
  );
  await page.setViewportSize({ width: 2400, height: 800 });
  await open(page, "/employees");
  await grid.type(1, "birthDate", "1/1/2999");
  await expect(page.getByText("Saved, but please check A A. The birth date is in the future.")).toBeVisible();
  await grid.cell(2, "endDate").click();
  await paste(page, "1/1/19\n1/1/21");
  await expect(page.getByText(/please check B B\. The end date is before the hire date\.[^\d]*$/)).toBeVisible();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Space");
  await page.getByRole("button", { name: "Set a field" }).click();
  await page.getByRole("dialog").getByLabel("Field").selectOption("Hire date");
  await page.getByRole("dialog").getByLabel("Hire date", { exact: true }).fill("2022-01-01");
  await page.keyboard.press("Enter");
  await expect(page.getByText("please check C C. The end date is before the hire date.")).toBeVisible();
});
