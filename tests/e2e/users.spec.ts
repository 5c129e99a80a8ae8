import { employee } from "../support/api-client";
import { expect, expectAccessible, open, signIn, test } from "../support/portal";
import { addUser } from "../support/users";

const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();
const openLive = (page, path) => Promise.all([page.waitForResponse("**/api/live"), open(page, path)]);

test("the list marks unconfirmed users and open invitations, and an administrator confirms an email", async ({
  page,
  admin,
  server,
  grid,
}) => {
  const { id } = await addUser(server.sql);
  await server.sql(`UPDATE "User" SET "isEmailTrusted" = false WHERE id = $1`, [id]);
  const invited = await admin.create("users", { name: "Ada", emailAddress: "ada@example.com" });
  await admin.post(`accounts/${invited.id}/link`);
  await open(page, "/admin/users");
  await expect(grid.column("name")).toHaveText([/Ada\s*Invited$/, /Administrator$/, /Test User\s*Unconfirmed$/]);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Open Test User" }).click();
  await press(page, "Confirm");
  await press(page.getByRole("dialog"), "Confirm");
  await expect(page.getByRole("region", { name: "Recent activity" })).toContainText("Email confirmed by Administrator");
});

test("a role that may only add users saves and invites, and a stray click does not lose the link", async ({
  page,
  context,
  server,
}) => {
  await signIn(context, await addUser(server.sql, { permissions: { "/admin/users": ["read", "create"] } }));
  await open(page, "/admin/users/new");
  await page.getByLabel("Name").fill("Ada");
  await page.getByLabel("Email").fill("ada@example.com");
  await press(page, "Save and invite");
  await expect(page.getByRole("dialog").getByLabel("Link")).toContainText("/invitation?token=");
  await page.mouse.click(300, 300);
  await press(page, "Done");
  await expect(page).toHaveURL("/admin/users");
});

test("deleting a role in use asks first, on its page and in the list", async ({ page, admin, server }) => {
  const { id } = await admin.create("roles", { name: "Reception" });
  await addUser(server.sql, "Reception");
  const dialog = page.getByRole("dialog", { name: "Delete the role “Reception”?" });
  await open(page, `/admin/roles/${id}`);
  await press(page, "Delete");
  await expect(dialog).toContainText("1 user will lose what it allows");
  await press(dialog, "Cancel");
  await open(page, "/admin/roles");
  await page.getByLabel("Select Reception").check();
  await press(page, "Delete");
  await press(dialog, "Delete");
  await expect(page.getByText("Deleted 1 role.")).toBeVisible();
});

test("switching oneself off asks first, in the grid and in the form", async ({ page, context, server, grid }) => {
  const user = await addUser(server.sql, "Administrator");
  await signIn(context, user);
  const dialog = page.getByRole("dialog", { name: "Switch off your own account?" });
  await open(page, "/admin/users");
  await page.getByLabel("Test User: Active").click();
  await press(dialog, "Cancel");
  await expect(grid.cell(user.id, "isActive")).toHaveText("Yes");
  await open(page, `/admin/users/${user.id}`);
  await page.getByLabel("Active", { exact: true }).uncheck();
  await press(page, "Save");
  await press(dialog, "Switch off");
  await expect.poll(async () => (await page.request.get("/api/me")).status()).toBe(401);
});

test("the sidebar and the open grid follow a change of the user's roles, and of a role", async ({
  page,
  context,
  admin,
  server,
  grid,
}) => {
  await admin.create("employees", employee("Ada Byron", { birthDate: "1990-01-01" }));
  const { id } = await admin.create("roles", {
    name: "Narrow",
    permissions: [{ view: "/employees", actions: ["read"] }],
  });
  const user = await addUser(server.sql, "Editor");
  await signIn(context, user);
  await openLive(page, "/employees");
  await expect(page.getByRole("link", { name: "Add employee" })).toBeVisible();
  await admin.patch(`users/${user.id}`, { roleIds: [id] });
  await expect(page.getByRole("navigation", { name: "Pages" }).getByRole("link")).toHaveText([
    "Employees",
    "API reference",
  ]);
  await expect(page.getByRole("link", { name: "Add employee" })).toHaveCount(0);
  await expect(grid.header("emailAddress")).toBeVisible();
  await admin.patch(`roles/${id}`, { hiddenFields: { employees: ["emailAddress"] } });
  await expect(grid.header("emailAddress")).toHaveCount(0);
  await admin.patch(`roles/${id}`, { departmentIds: [] });
  await expect(page.getByText("No employees yet")).toBeVisible();
  await admin.patch(`users/${user.id}`, { roleIds: [] });
  await expect(page.getByText("may not open the page Employees")).toBeVisible();
});

test("a sort by a field that has become hidden can be cleared", async ({ page, context, admin, server }) => {
  await admin.create("employees", employee("Ada Byron"));
  const permissions = [{ view: "/employees", actions: ["read"] }];
  const { id } = await admin.create("roles", { name: "Narrow", permissions });
  await signIn(context, await addUser(server.sql, "Narrow"));
  await openLive(page, "/employees?sort=emailAddress");
  await admin.patch(`roles/${id}`, { hiddenFields: { employees: ["emailAddress"] } });
  await page.getByRole("button", { name: "Clear the sort" }).click();
  await expect(page.getByText("Byron")).toBeVisible();
});

test("a field that an open form gains comes with its value, and what was typed stays", async ({
  page,
  context,
  admin,
  server,
}) => {
  await admin.create("persons", { name: "Ada", phone: "555" });
  const user = await addUser(server.sql, {
    permissions: { "/persons": ["read", "update"] },
    hiddenFields: { persons: ["phone"] },
  });
  await signIn(context, user);
  await openLive(page, "/persons/1");
  await page.getByLabel("Company").fill("Mine");
  await admin.patch(`users/${user.id}`, { roleIds: [2] });
  await expect(page.getByLabel("Phone")).toBeEditable();
  await expect(page.getByLabel("Phone")).toHaveValue("555");
  await press(page, "Save");
  await expect.poll(() => admin.read("persons/1")).toMatchObject({ phone: "555", company: "Mine" });
});
