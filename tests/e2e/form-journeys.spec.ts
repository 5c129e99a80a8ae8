import { employee } from "../support/api-client";
import { colourAt, halves } from "../support/pictures";
import { expect, expectAccessible, open, test, withoutLiveUpdates } from "../support/portal";

const message = (page, name) => page.locator(`[data-valmsg-for="${name}"]`);
const save = (page) => page.getByRole("button", { name: "Save", exact: true }).click();
const link = (page, name) => page.getByRole("link", { name, exact: true });
const title = (page) => page.getByRole("heading", { level: 1 });

test("a field is checked when it is left and then on every key, and no click is lost to its message @firefox", async ({
  page,
  context,
}) => {
  await context.clearCookies();
  await open(page, "/login");
  await page.keyboard.type("ada@");
  await expect(message(page, "email")).toBeEmpty();
  await page.keyboard.press("Tab");
  await expect(message(page, "email")).toHaveText("The Email field is not a valid email address.");
  await page.getByLabel("Email").press("End");
  await expect(message(page, "password")).toHaveText("The Password field is required.");
  await page.keyboard.type("example.com");
  await expect(message(page, "email")).toBeEmpty();
  await page.keyboard.type("@");
  await expect(message(page, "email")).not.toBeEmpty();

  for (const typed of ["", "ada@"]) {
    await open(page, "/login");
    await page.keyboard.type(typed);
    // As long as a finger holds the button, and near the edge that a message would move away.
    await link(page, "Forgot your password?").click({ delay: 150, position: { x: 5, y: 2 } });
    await expect(page).toHaveURL("/reset-password");
  }
});

test("an Add form takes a photo and warns of dates, a refused photo loses nothing, and one Undo takes all back", async ({
  page,
  admin,
}) => {
  await open(page, "/employees/new");
  await page.keyboard.type("Ada");
  await page.keyboard.press("Tab");
  await page.keyboard.type("Byron");
  await page.getByLabel("Hire date").fill("2020-05-01");
  await page.getByLabel("End date").fill("2019-05-01");
  await page.getByLabel("Job title").fill("Analyst");
  await expect(page.getByLabel("End date")).toHaveAccessibleDescription(/The end date is before the hire date/);
  await page.getByLabel("Birth date").fill("2999-01-01");
  const choose = (buffer) =>
    page.getByLabel("Choose a photo").setInputFiles({ name: "ada.png", mimeType: "image/png", buffer });
  await choose(Buffer.from("no picture"));
  await expect(page.getByText("ada.png cannot be shown")).toBeVisible();
  await save(page);
  await expect(page.getByRole("alert").filter({ hasText: "Choose another photo, or remove it" })).toBeVisible();
  await expect(page.getByLabel("Birth date")).toHaveAccessibleDescription("The birth date is in the future.");
  await expectAccessible(page);

  await choose(await halves().png().toBuffer());
  await save(page);
  await expect(page).toHaveURL("/employees");
  await expect(page.getByText(/^Added Ada Byron\. The end date is before .* is in the future\.$/)).toBeVisible();
  const [{ id, designation }, ...others] = (await admin.read("employees")).items;
  expect([designation, others]).toEqual(["Analyst", []]);
  expect(await colourAt((await admin.get(`employees/${id}.png?size=40`)).bytes, 2, 20)).toBe("red");
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(page.getByText("No employees yet")).toBeVisible();
});

test("Save, Cancel and Delete lead back to where the user came from, also after a reload", async ({ page, admin }) => {
  await admin.create("employees", employee("Ann Lee"));
  await admin.create("employees", employee("Anna Lees", { managerId: 1 }));
  await admin.create("employees", employee("Joanna Leeson", { managerId: 2 }));
  const list = "/employees?sort=-lastName&page=2&pageSize=1";
  await open(page, list);
  await page.locator('.ag-row a[href="/employees/2"]').click();
  await link(page, "Ann Lee").click();
  await expect(title(page)).toHaveText("Ann Lee");
  await page.reload();
  await page.getByLabel("Location").fill("Leeds");
  await save(page);
  await expect(title(page)).toHaveText("Anna Lees");
  await link(page, "Show in the org chart").click();
  await expect(title(page)).toHaveText("Org chart");
  await page.goBack();
  await link(page, "Cancel").click();
  await expect(page).toHaveURL(list);

  await link(page, "Org chart").click();
  await page.getByText("1 report").nth(1).click();
  await link(page, "Joanna Leeson").click();
  await page.getByLabel("Job title").fill("Clerk");
  await save(page);
  await expect(page.getByRole("treeitem", { name: /^Joanna Leeson Clerk/ })).toBeFocused();
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Delete" }).click();
  await expect(page).toHaveURL("/org-chart");

  await open(page, "/employees/1");
  await expect(link(page, "Cancel")).toHaveAttribute("href", "/employees");
});

test("Back and Forward show what is true now @firefox", async ({ page, admin, grid }) => {
  await admin.create("persons", { name: "Ada", company: "Old" });
  await withoutLiveUpdates(page);
  await open(page, "/persons/1");
  for (const [was, company] of [
    ["Old", "New"],
    ["New", "Newer"],
  ]) {
    await expect(page.getByLabel("Company")).toHaveValue(was);
    await page.getByLabel("Company").fill(company);
    await save(page);
    await expect(grid.cell(1, "company")).toHaveText(company);
    await page.goBack();
  }
  await expect(page.getByLabel("Company")).toHaveValue("Newer");
  await admin.create("custom-fields", { resource: "persons", name: "nick", type: "text" });
  await admin.patch("persons/1", { custom: { nick: "Countess" } });
  await page.goForward();
  await expect(grid.cell(1, "company")).toHaveText("Newer");
  await page.goBack();
  await expect(page.getByLabel("nick")).toHaveValue("Countess");

  await page.getByRole("button", { name: "Delete" }).click();
  await expect(page.getByText("No persons yet")).toBeVisible();
  await page.goBack();
  await expect(page.getByText("It may have been deleted")).toBeVisible();
  await expect(page.getByLabel("Company")).toHaveCount(0);
  await page.getByText("Deleted Ada.").hover();
  await page.getByRole("listitem").filter({ hasText: "Deleted Ada." }).getByRole("button", { name: "Undo" }).click();
  await expect(page.getByLabel("Company")).toHaveValue("Newer");
  await link(page, "Trash").click();
  await expect(title(page)).toHaveText("Trash");
  await page.goBack();
  await expect(page.getByLabel("Company")).toHaveValue("Newer");
});

test("signing out with unsaved changes asks once, and before the session ends", async ({ page }) => {
  await open(page, "/persons/new");
  await page.keyboard.type("Ada");
  const asked = [];
  page.on("dialog", (dialog) => (asked.push(dialog.type()) > 1 ? dialog.accept() : dialog.dismiss()));
  async function signOut() {
    await page.getByRole("banner").getByRole("button").last().click();
    await page.getByRole("menuitem", { name: "Sign out", exact: true }).click();
  }
  await signOut();
  expect([asked, (await page.request.get("/api/me")).status()]).toEqual([["confirm"], 200]);
  await signOut();
  await expect(page).toHaveURL("/login");
  expect(asked).toEqual(["confirm", "confirm"]);
});
