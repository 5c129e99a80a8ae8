import { employee } from "../support/api-client";
import { expect, expectAccessible, open, signIn, test } from "../support/portal";
import { addUser } from "../support/users";

test.beforeEach(async ({ admin, page, grid }) => {
  await admin.createMany("departments", [{ name: "Sales" }, { name: "Legal" }]);
  const row = (n) =>
    employee(`First${n} Last${n}`, {
      departmentId: n <= 12 ? 2 : 1,
      location: n % 2 ? "Oslo" : "Bern",
      hireDate: `${1800 + n}-01-01`,
    });
  await admin.createMany(
    "employees",
    Array.from({ length: 220 }, (_, at) => row(at + 1)),
  );
  await open(page, "/employees");
  await expect(grid.cell(1, "lastName")).toBeVisible();
});

const firstRow = (page) => page.locator('[row-index="0"] [col-id="lastName"]');
const headerOrder = (page) =>
  page.locator(".ag-header-cell").evaluateAll((cells) =>
    cells
      .sort((a, b) => a.ariaColIndex - b.ariaColIndex)
      .map((cell) => cell.getAttribute("col-id"))
      .slice(1, 5),
  );

test("sort on several columns, search and page live in the address, through a reload and Back", async ({
  page,
  grid,
}) => {
  await expect(grid.count).toHaveText("1–50 of 220");
  await grid.header("location").getByText("Location").click();
  await expect(page).toHaveURL("/employees?sort=location");
  await grid.header("hireDate").press("Shift+Enter");
  await expect(grid.header("hireDate")).toHaveAttribute("aria-sort", "ascending");
  await grid.header("hireDate").press("Shift+Enter");
  await expect(firstRow(page)).toHaveText("Last220");
  await page.getByRole("searchbox").pressSequentially("last1");
  await expect(grid.count).toHaveText("1–50 of 111");
  await page.getByRole("button", { name: "Next page" }).click();
  await expect(page).toHaveURL("/employees?q=last1&sort=location,-hireDate&page=2");

  await page.reload();
  await expect(firstRow(page)).toHaveText("Last18");
  await expect(page.getByRole("searchbox")).toHaveValue("last1");
  await page.goBack();
  await expect(firstRow(page)).toHaveText("Last198");
});

test("clicks that come before the page is redrawn all count", async ({ page, grid }) => {
  async function clickAtOnce(...locators) {
    const elements = await Promise.all(locators.map((locator) => locator.elementHandle()));
    await page.evaluate((all) => {
      all.forEach((one, at) => one.dispatchEvent(new MouseEvent("click", { bubbles: true, shiftKey: at > 0 })));
    }, elements);
  }
  const hireDate = grid.header("hireDate").getByText("Hire date");
  await clickAtOnce(grid.header("location").getByText("Location"), hireDate, hireDate);
  await expect(page).toHaveURL("/employees?sort=location,-hireDate");

  const next = page.getByRole("button", { name: "Next page" });
  await clickAtOnce(next, next);
  await expect(grid.count).toHaveText("101–150 of 220");

  await open(page, "/employees?filter[location]=Oslo&filter[departmentId]=2");
  await expect(grid.cell(1, "lastName")).toBeVisible();
  await clickAtOnce(...(await page.getByRole("button", { name: /^Remove the filter/ }).all()));
  await expect(grid.count).toHaveText("1–50 of 220");
});

test("a larger page size leaves no blank or repeated row", async ({ page, grid }) => {
  await page.setViewportSize({ width: 1200, height: 7_000 });
  await page.getByLabel("Rows per page").selectOption("200");
  await expect(grid.column("lastName")).toHaveText(Array.from({ length: 200 }, (_, at) => `Last${at + 1}`));
});

test("each kind of column has its own filter", async ({ page, grid }) => {
  await grid.choose("Department", "Filter…");
  await page.getByRole("option", { name: "Legal" }).click();
  await expect(grid.count).toHaveText("1–12 of 12");

  await grid.header("location").press("Alt+ArrowDown");
  await page.getByRole("menuitem", { name: "Filter…" }).press("Enter");
  await expect(page.getByLabel("Value")).toBeFocused();
  await expectAccessible(page);
  await page.keyboard.type("OSL\n");
  await expect(grid.count).toHaveText("1–6 of 6");
  await expect(grid.header("location")).toBeFocused();

  await grid.choose("Hire date", "Filter…");
  await page.getByLabel("Condition").selectOption("is between");
  await page.getByLabel("From", { exact: true }).fill("1803-01-01");
  await page.getByLabel("To", { exact: true }).fill("1807-01-01");
  await page.getByRole("button", { name: "Apply" }).click();
  await expect(grid.column("lastName")).toHaveText(["Last3", "Last5", "Last7"]);

  await page.reload();
  await expect(page.getByRole("group", { name: "Filters" })).toContainText("Department is Legal");
  await page.getByRole("button", { name: "Remove the filter on Location" }).click();
  await expect(grid.count).toHaveText("1–5 of 5");

  await expect(grid.header("department").getByLabel("Filtered")).toBeVisible();
  await grid.choose("Department", "Filter…");
  await page.getByLabel("Condition").selectOption("is not");
  await page.getByRole("option", { name: "Sales" }).click();
  await expect(page).toHaveURL(/1807-01-01&filter\[departmentId\]\[ne\]=1$/);
  await expect(page.getByRole("button", { name: "Remove the filter on Department" })).toHaveCount(1);
});

test("a selection stays with its record through sorting and paging", async ({ page, admin, grid }) => {
  await page.getByLabel("Select First2 Last2", { exact: true }).check();
  await grid.choose("Last name", "Sort descending");
  await expect(firstRow(page)).toHaveText("Last220");
  await expect(page.getByRole("checkbox", { checked: true })).toHaveCount(0);
  await page.getByRole("button", { name: "Last page" }).click();
  await expect(page.getByRole("checkbox", { checked: true })).toHaveAccessibleName("Select First2 Last2");
  await page.getByRole("button", { name: "Delete" }).click();
  await expect(grid.count).toHaveText("201–219 of 219");
  expect((await admin.get("employees/2")).status).toBe(404);
});

test("filtering to 12 rows, selecting all and deleting takes those 12, and Undo brings them back", async ({
  page,
  admin,
  grid,
}) => {
  await open(page, "/employees?filter[departmentId]=2");
  await page.getByLabel("Select all on this page").check();
  await page.getByRole("button", { name: "Delete" }).click();
  await expect(page.getByText("Nothing matches")).toBeVisible();
  expect((await admin.read("employees")).total).toBe(208);
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(grid.count).toHaveText("1–12 of 12");
});

test("everything that matches can be selected, beyond the page", async ({ page, admin }) => {
  await open(page, "/employees?q=oslo&filter[departmentId]=1");
  await page.getByLabel("Select all on this page").check();
  await page.getByRole("button", { name: "Select all 104" }).click();
  await page.getByRole("button", { name: "Delete" }).click();
  await expect(page.getByText("Deleted 104 employees.")).toBeVisible();
  expect((await admin.read("employees")).total).toBe(116);
});

test("a selected record that someone else has deleted does not block the rest", async ({ page, admin, grid }) => {
  for (const n of [1, 2]) await page.getByLabel(`Select First${n} Last${n}`, { exact: true }).check();
  await admin.delete("employees/1");
  await page.getByRole("button", { name: "Delete" }).click();
  await expect(page.getByText("1 selected")).toBeVisible();
  await page.getByRole("button", { name: "Delete" }).click();
  await expect(grid.count).toHaveText("1–50 of 218");
  await expect(page.getByRole("searchbox")).toBeFocused();
});

test("a deletion that is refused says why", async ({ page }) => {
  await open(page, "/departments");
  await page.getByLabel("Select Legal").check();
  await page.getByRole("button", { name: "Delete" }).click();
  await expect(page.getByText("“Legal” still has 12 employees.")).toBeVisible();
});

test("the first rows come with the page, and are not asked for again", async ({ page, grid }) => {
  const asked = [];
  page.on("request", (request) => request.url().includes("/api/employees") && asked.push(request.url()));
  await Promise.all([page.waitForResponse("**/api/live"), page.reload()]);
  await expect(grid.count).toHaveText("1–50 of 220");
  expect(asked).toEqual([]);
});

test("columns are resized, moved, pinned and hidden, and remembered for this user only", async ({
  page,
  context,
  server,
  grid,
}) => {
  const drag = async ({ x, y }, distance) => {
    await page.mouse.move(x, y + 15);
    await page.mouse.down();
    await page.mouse.move(x + distance, y + 15, { steps: 10 });
    await page.mouse.up();
  };
  const before = await grid.header("lastName").boundingBox();
  await drag({ x: before.x + before.width - 2, y: before.y }, 60);
  await drag({ x: before.x + 30, y: before.y }, -150);
  await expect.poll(() => headerOrder(page)).toEqual(["lastName", "firstName", "designation", "department"]);
  await grid.choose("Location", "Pin");
  await grid.choose("Job title", "Hide");
  await grid.choose("Email", "Choose columns…");
  await page.getByRole("menuitemcheckbox", { name: "Department" }).click();
  const arranged = ["lastName", "firstName", "location", "manager"];
  await expect.poll(() => headerOrder(page)).toEqual(arranged);
  await expect
    .poll(async () => (await server.sql(`SELECT value FROM "Preference"`))[0]?.value)
    .toContainEqual(expect.objectContaining({ name: "department", hidden: true }));

  await page.reload();
  await expect.poll(() => headerOrder(page)).toEqual(arranged);
  expect((await grid.header("lastName").boundingBox()).width).toBe(before.width + 60);
  await signIn(context, await addUser(server.sql, "Viewer"));
  await page.reload();
  await expect.poll(() => headerOrder(page)).toEqual(["firstName", "lastName", "designation", "department"]);
});

test("empty, unmatched, failed and a broken link each say what they are and what to do", async ({ page, grid }) => {
  await page.route("**/api/employees?*", (route) => route.abort(), { times: 1 });
  await page.getByRole("searchbox").fill("nobody");
  await expect(page.getByText("could not be loaded")).toBeVisible();
  await page.getByRole("button", { name: "Retry" }).click();
  await expect(page.getByText("Nothing matches")).toBeVisible();
  await page.getByRole("button", { name: "Clear filters" }).click();
  await expect(grid.count).toHaveText("1–50 of 220");
  await expect(page.getByRole("searchbox")).toHaveValue("");

  await open(page, "/employees?sort=shoeSize");
  await expect(page.getByText("This link is not valid")).toBeVisible();
  await open(page, "/employees?page=99");
  await expect(grid.count).toHaveText("201–220 of 220");
  await page.getByRole("link", { name: "Persons" }).click();
  await expect(page.getByText("No persons yet")).toBeVisible();
});

test("coming back to the list shows what has changed since", async ({ page, admin, grid }) => {
  await page.getByRole("link", { name: "Open First1 Last1", exact: true }).click();
  await expect(page).toHaveURL("/employees/1");
  await admin.patch("employees/1", { firstName: "Changed" });
  await page.goBack();
  await expect(grid.cell(1, "firstName")).toHaveText("Changed");
});

for (const colorScheme of ["light", "dark"]) {
  test(`at 390 px and in ${colorScheme}, a person can be found, read and edited`, async ({ page, admin, grid }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 390, height: 780 });
    await page.getByRole("searchbox").fill("last217");
    await expect(grid.count).toHaveText("1–1 of 1");
    await expectAccessible(page);
    await page.getByRole("link", { name: "Open First217" }).click();
    await page.getByLabel("Phone").fill("555 0100");
    await expectAccessible(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await page.getByRole("button", { name: "Save" }).click();
    await expect(page).toHaveURL("/employees?q=last217");
    expect((await admin.read("employees/217")).phone).toBe("555 0100");
  });
}
