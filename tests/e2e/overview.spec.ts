import { employee } from "../support/api-client";
import { expect, expectAccessible, open, test } from "../support/portal";

test("an empty overview gives the first steps, and a figure leads to its list", async ({ page, admin, grid }) => {
  await open(page, "/");
  await expect(page.getByRole("main").getByRole("listitem")).toHaveCount(3);
  await expectAccessible(page);
  await admin.createMany("employees", [
    employee("Ada Byron"),
    employee("Eve Young", { emailAddress: "eve@example.com" }),
  ]);
  await expect(page.getByRole("link", { name: "On the staff 2" })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("link", { name: "No email 1" }).click();
  await expect(grid.column("lastName")).toHaveText(["Byron"]);
});

test("the org chart opens from the keyboard, finds one of a manager's 500, and leads to a profile", async ({
  page,
  admin,
}) => {
  await admin.create("employees", employee("Ada Byron"));
  await admin.create("employees", employee("Eve Young", { managerId: 1, emailAddress: "eve@example.com" }));
  await admin.createMany(
    "employees",
    Array.from({ length: 500 }, (_, n) => employee(`Member M${1000 + n}`, { managerId: 2 })),
  );
  await open(page, "/org-chart");
  await expect(page.getByRole("treeitem", { name: /^Eve Young 500 reports/ })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("treeitem").first().focus();
  for (const key of ["ArrowDown", "ArrowRight"]) await page.keyboard.press(key);
  await expect(page.getByText("Show more of the other 400")).toBeVisible();
  await page.keyboard.press("/");
  await page.getByRole("combobox").fill("M1250");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("treeitem", { name: /^Member M1250/ })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("group", { name: "Reports to" }).getByRole("link")).toHaveText([
    "Eve Young",
    "Ada Byron",
  ]);
  await page.getByRole("link", { name: "Eve Young" }).click();
  await expect(page.getByRole("group", { name: "Manages" })).toContainText("and 488 more");
  await expect(page.getByRole("link", { name: "eve@example.com" })).toHaveAttribute("href", "mailto:eve@example.com");
  await expectAccessible(page);
});

test("a profile says who has left and which dates cannot be, and a save leads back to the chart", async ({
  page,
  admin,
}) => {
  await admin.create("employees", employee("Ada Byron", { hireDate: "2007-11-11", endDate: "2001-01-01" }));
  await open(page, "/org-chart");
  await expect(page.getByRole("treeitem")).toContainText("Left");
  await page.getByRole("link", { name: "Ada Byron" }).click();
  await expect(page.getByText("The end date is before the hire date")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("End date").fill("");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("Saved Ada Byron.")).toBeVisible();
  await expect(page).toHaveURL("/org-chart");
  await expect(page.getByRole("treeitem")).toHaveText("Ada Byron");
});

test("Ctrl+K finds a person, an action and a page", async ({ page, admin }) => {
  await admin.create("persons", { name: "José Müller" });
  await open(page, "/trash");
  for (const [words, name, address] of [
    ["muller", "José Müller", /persons\/1$/],
    ["add dep", "Add department", /departments\/new$/],
    ["hist", "History", /history$/],
  ]) {
    await page.keyboard.press("Control+k");
    await page.keyboard.type(words);
    await expect(page.getByRole("dialog").getByRole("option")).toHaveText([name]);
    await expectAccessible(page);
    await page.keyboard.press("Enter");
    await expect(page).toHaveURL(address);
  }
  await page.keyboard.press("Control+k");
  await page.keyboard.type("dark");
  await page.keyboard.press("Enter");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});

test("all coming birthdays can be seen, and a person opened from them leads back", async ({ page, admin }) => {
  const birthDate = `1992${new Date(Date.now() + 3 * 86_400_000).toISOString().slice(4, 10)}`;
  await admin.createMany(
    "employees",
    Array.from({ length: 103 }, (_, n) => employee(`Ann Lee${n + 1}`, { birthDate })),
  );
  await open(page, "/");
  await page.getByRole("button", { name: "All 103 in the next two weeks" }).click();
  const people = page.getByRole("dialog").getByRole("link");
  await expect(people).toHaveCount(100);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Next" }).click();
  await expect(people).toHaveText([/Lee101/, /Lee102/, /Lee103/]);
  await people.last().click();
  await page.getByRole("link", { name: "Cancel" }).click();
  await expect(page).toHaveURL("/");
});
