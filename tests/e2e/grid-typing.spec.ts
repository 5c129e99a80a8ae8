// What a quick typist does, who does not look at the screen.
import { employee } from "../support/api-client";
import { expect, expectAccessible, hold, open, test, typeAtOnce } from "../support/portal";

const staff = (count) => Array.from({ length: count }, (_, n) => employee(`P ${String(n + 1).padStart(3, "0")}`));
const column = (admin, name) => expect.poll(() => admin.pluck("employees?pageSize=1000", name));
const departments = (admin) =>
  admin.createMany(
    "departments",
    ["Facilities", "After Sales", "IT", "Sales", "Salesforce"].map((name) => ({ name })),
  );

test("a typed department is the one of that name, whether or not the candidates have arrived @firefox", async ({
  page,
  admin,
  grid,
}) => {
  await departments(admin);
  await admin.createMany("employees", staff(8));
  await open(page, "/employees");
  await grid.cell(1, "department").click();
  await page.keyboard.type("IT");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText(["IT", "Facilities"]);
  await expectAccessible(page);
  await page.keyboard.press("Enter");

  const release = await hold(page, "**/candidates/*");
  await typeAtOnce(page, "Sales\nit\naft\ncili\nsales{ArrowDown}\nLegal\nlegal\n");
  await expect(grid.column("department")).toHaveText(["IT", "Sales", "it", "aft", "cili", "sales", "Legal", "legal"]);
  release();
  await expect(page.getByText("There is no department “cili”.")).toBeVisible();
  await column(admin, "departmentId").toEqual([3, 4, 3, 2, null, 5, null, null]);
  await expect(page.getByText("3 cells were not saved.")).toBeVisible();
  await page.getByRole("button", { name: "Add this department" }).last().click();
  await column(admin, "departmentId").toEqual([3, 4, 3, 2, null, 5, 6, 6]);
});

test("a typed name that two people have is a question, and a number or an email answers it", async ({
  page,
  admin,
  grid,
}) => {
  await admin.createMany("employees", [
    ...staff(4),
    employee("Anna Zeller", { employeeNumber: "7" }),
    employee("Anna Zeller", { emailAddress: "az@example.com" }),
    employee("Ann Zorn"),
  ]);
  await open(page, "/employees");
  await grid.cell(1, "manager").click();
  await typeAtOnce(page, "Anna Zeller\naz@example.com\nAnn\nZorn, Ann\n");
  await expect(page.getByText("More than one employee is called “Anna Zeller”.")).toBeVisible();
  await column(admin, "managerId").toEqual([null, 6, 7, 7, null, null, null]);
});

test("no key is lost in any kind of cell, and a wrong value is refused @firefox", async ({ page, admin, grid }) => {
  await admin.createMany("custom-fields", [
    { resource: "persons", name: "grade", label: "Grade", type: "choice", options: ["A+", "A", "B"] },
    { resource: "persons", name: "remote", label: "Remote", type: "boolean" },
    { resource: "persons", name: "since", label: "Since", type: "date" },
    { resource: "persons", name: "rate", label: "Rate", type: "number" },
  ]);
  await admin.createMany(
    "persons",
    Array.from({ length: 11 }, (_, n) => ({ name: `P${String(n).padStart(2, "0")}` })),
  );
  const stored = (pick) => expect.poll(async () => (await admin.read("persons")).items.map(pick));
  await open(page, "/persons");
  await grid.cell(1, "custom.grade").click();
  await typeAtOnce(page, `${"B\n".repeat(8)}A\nZ\na+\t`);
  await stored(({ custom }) => custom.grade).toEqual([...Array(8).fill("B"), "A", null, "A+"]);
  await expect(page.getByText("P09: “Z” was not saved. The Grade field must be one of A+, A, B.")).toBeVisible();

  await grid.cell(1, "notes").click();
  await typeAtOnce(page, "a/b?\tb\tyes\t5/6/24\t1,234.5\n{ArrowLeft}{ArrowLeft}n\nmaybe\n");
  await stored(({ notes, custom }) => ({ notes, ...custom })).toMatchObject({
    0: { notes: "a/b?", grade: "B", remote: true, since: "2024-06-05", rate: 1234.5 },
    1: { remote: false },
    2: { remote: null },
  });
  await expect(page.getByText("P02: “maybe” was not saved.")).toBeVisible();

  await grid.cell(1, "company").click();
  await typeAtOnce(page, "one{ArrowDown}wrong{Escape}two\nx\n{ArrowUp}{Delete}{ArrowUp}{F2}!\nthree");
  await grid.cell(5, "company").click();
  await stored(({ company }) => company).toEqual(["one", "two!", "three", ...Array(8).fill(null)]);
});

test("typing runs down a long page and on into the next", async ({ page, admin, grid }) => {
  await admin.createMany("employees", staff(53));
  await page.setViewportSize({ width: 1300, height: 500 });
  await open(page, "/employees");
  await grid.cell(1, "designation").click();
  const release = await hold(page, "**/api/employees?*");
  const titles = Array.from({ length: 53 }, (_, n) => (n < 50 ? `${n}` : `A/${n}`));
  await typeAtOnce(page, `${titles.join("\n")}\n`);
  release();
  await expect(grid.column("designation")).toHaveText(titles.slice(50));
  await column(admin, "designation").toEqual(titles);
});

test("typing goes on with the next record when the typed rows leave the list, and stops if that cannot be read", async ({
  page,
  admin,
  grid,
}) => {
  await admin.createMany("employees", staff(8));
  await open(page, "/employees?filter[location][empty]=true&pageSize=3");
  await grid.cell(1, "location").click();
  await typeAtOnce(page, "a\nb\nc\nd\ne\n");
  await column(admin, "location").toEqual([..."abcde", null, null, null]);
  await page.route("**/api/employees?*", (route) => route.abort());
  await typeAtOnce(page, "f\ng\nh\n");
  await expect(page.getByText("Whatever you typed for them was not saved")).toBeVisible();
  await column(admin, "location").toEqual([..."abcdef", null, null]);
});

test("pastes keep their place among the keys, and waiting keys give the focus back", async ({ page, admin, grid }) => {
  await departments(admin);
  await admin.createMany("employees", staff(5));
  await open(page, "/employees");
  await grid.type(1, "department", "Sales");
  await column(admin, "departmentId").toEqual([4, null, null, null, null]);
  const release = await hold(page, "**/undo?*");
  await typeAtOnce(page, "IT\n{ArrowUp}{ArrowUp}{Control+c}{ArrowDown}{Control+z}");
  await typeAtOnce(page, `${"{ArrowDown}{Control+v}".repeat(3)}{ArrowUp}`);
  await page.getByRole("searchbox").click();
  release();
  await column(admin, "departmentId").toEqual([4, null, 4, 4, 4]);
  await expect(page.getByRole("searchbox")).toBeFocused();
});

test("saves that outlast the page show after Back", async ({ page, admin, grid }) => {
  await admin.createMany("employees", staff(2));
  await open(page, "/employees");
  const release = await hold(page, "**/api/employees/1");
  await grid.cell(1, "location").click();
  await typeAtOnce(page, "a\nb\n");
  await page.getByRole("link", { name: "Departments" }).click();
  await expect(page).toHaveURL("/departments");
  await page.goBack();
  await expect(grid.column("location")).toHaveText(["", ""]);
  release();
  await expect(grid.column("location")).toHaveText(["a", "b"]);
});

test("what is typed straight after an undo is done after it", async ({ page, admin, grid }) => {
  await admin.createMany("employees", staff(2));
  await open(page, "/employees");
  await grid.cell(1, "designation").click();
  const release = await hold(page, "**/undo?*");
  await typeAtOnce(page, "A\nB\n{Control+z}{Control+z}{ArrowUp}A\n");
  await grid.cell(2, "location").click();
  await typeAtOnce(page, "Oslo\n");
  release();
  await expect(grid.cell(2, "location")).toHaveText("Oslo");
  await column(admin, "location").toEqual([null, "Oslo"]);
  await column(admin, "designation").toEqual(["A", null]);
  await expect(page.getByText("Someone else")).toHaveCount(0);
});

test("a form takes typed names and options as the grid does, and is sent only once they are known @firefox", async ({
  page,
  admin,
}) => {
  await departments(admin);
  await admin.create("custom-fields", { resource: "employees", name: "grade", type: "choice", options: ["A+", "A"] });
  await admin.createMany("employees", [employee("Joanna Adams"), employee("Anna Berg"), employee("Ada Byron")]);
  await open(page, "/employees/3");
  await page.getByRole("combobox", { name: "Grade" }).focus();
  await typeAtOnce(page, "A");
  await page.getByRole("combobox", { name: "Department" }).focus();
  await typeAtOnce(page, "cili\t\tParis\n");
  await expect(page.getByText("There is no department “cili”.")).toBeVisible();
  await expect(page.getByRole("combobox", { name: "Department" })).toBeFocused();
  expect((await admin.read("employees/3")).version).toBe(1);

  const release = await hold(page, "**/candidates/*");
  await typeAtOnce(page, "Sales\tAnna\tOslo\n");
  await expect(page.getByLabel("Location")).toHaveValue("Oslo");
  release();
  await expect
    .poll(() => admin.read("employees/3"))
    .toMatchObject({ departmentId: 4, managerId: 2, location: "Oslo", custom: { grade: "A" }, version: 2 });
});

test("Enter in Ctrl+K waits for the records, and unsaved edits are not left without a question", async ({
  page,
  admin,
}) => {
  await departments(admin);
  await open(page, "/");
  const release = await hold(page, "**/candidates/*");
  await typeAtOnce(page, "{Control+k}IT\n");
  release();
  await expect(page).toHaveURL("/departments/3");

  await page.getByLabel("Description").pressSequentially("Computers");
  const question = page.waitForEvent("dialog").then((dialog) => dialog.dismiss().then(() => dialog.message()));
  await typeAtOnce(page, "{Control+k}Sales\n");
  expect(await question).toContain("unsaved changes");
  await expect(page.getByLabel("Description")).toHaveValue("Computers");
  await expect(page).toHaveURL("/departments/3");
});
