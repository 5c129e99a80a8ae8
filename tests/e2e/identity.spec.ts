import { employee } from "../support/api-client";
import { codeFor } from "../support/authenticator-app";
import { expect, expectAccessible, fillSignIn, open, signIn, test } from "../support/portal";
import { addUser, PASSWORD } from "../support/users";

const press = (scope, name) => scope.getByRole("button", { name, exact: true }).click();

test("an administrator builds a role and invites a user, who then sees just what it allows", async ({
  page,
  context,
  admin,
  grid,
}) => {
  await admin.createMany("departments", [{ name: "Sales" }, { name: "Legal" }]);
  await admin.createMany("employees", [
    employee("In Side", { departmentId: 1, birthDate: "1990-01-01" }),
    employee("Out Side", { departmentId: 2 }),
  ]);
  await open(page, "/admin/roles/new");
  await page.getByLabel("Name", { exact: true }).first().fill("Sales office");
  await page.getByLabel("Employees: update").check();
  await expect(page.getByLabel("Employees: read")).toBeChecked();
  await expect(page.getByText("this role cannot choose an employee’s department")).toBeVisible();
  await page.getByLabel("Only the employees of some departments").check();
  await page.getByLabel("Sales", { exact: true }).check();
  const hidden = page.getByRole("group", { name: "Hidden fields" });
  await hidden.getByText("Employees none").click();
  await hidden.getByRole("checkbox", { name: "Birth date" }).check();
  await expectAccessible(page);
  await press(page, "Save");
  await expect(page).toHaveURL("/admin/roles");

  await open(page, "/admin/users/new");
  await page.getByLabel("Name").fill("Sam Seller");
  await page.getByLabel("Email").fill("sam@example.com");
  await page.getByLabel("Sales office").check();
  await press(page, "Add a claim");
  await page.getByLabel("Claim 1: type").fill("region");
  await press(page, "Save and invite");
  await expect(page.locator('[data-valmsg-for="claims"]')).toContainText("empty");
  await page.getByLabel("Claim 1: value").fill("north");
  await press(page, "Save and invite");
  const link = await page.getByRole("dialog").getByLabel("Link").textContent();
  await press(page, "Done");
  await page.getByRole("link", { name: "Open Sam Seller" }).click();
  await expect(page.getByText("Only employees in Sales. Hidden in Employees: Birth date.")).toBeVisible();
  await expect(page.getByRole("row", { name: /^Employees/ }).getByRole("cell")).toHaveText([
    "Sales office",
    "no",
    "Sales office",
    "no",
    "no",
    "no",
  ]);
  await expectAccessible(page);

  await context.clearCookies();
  await open(page, link);
  await page.getByLabel("New password").fill(PASSWORD);
  await press(page, "Set the password and sign in");
  await expect(grid.column("firstName")).toHaveText(["In"]);
  await expect(grid.header("birthDate")).toHaveCount(0);
  await expect(page.getByRole("navigation", { name: "Pages" }).getByRole("link")).toHaveText([
    "Employees",
    "API reference",
  ]);
  expect((await (await page.request.get("/api/me")).json()).claims).toEqual([{ type: "region", value: "north" }]);
});

test("a department's page counts only the employees that the reader may see in it", async ({ page, admin, server }) => {
  await admin.createMany("departments", [{ name: "Sales" }, { name: "Legal" }]);
  await admin.createMany("employees", [employee("A A", { departmentId: 1 }), employee("B B", { departmentId: 2 })]);
  const permissions = { "/departments": ["read"], "/employees": ["read"] };
  const hiding = { permissions, hiddenFields: { employees: ["departmentId", "managerId"] } };
  const cases = [
    [[{ permissions: { "/departments": ["read"] } }], [0, 0]],
    [[hiding], [0, 0]],
    [[{ permissions, departmentIds: [1] }], [1, 0]],
    [
      [hiding, { permissions, departmentIds: [1] }],
      [1, 0],
    ],
  ];
  for (const [roles, links] of cases) {
    await signIn(page.context(), await addUser(server.sql, ...roles));
    for (const [at, name] of ["Sales", "Legal"].entries()) {
      await open(page, `/departments/${at + 1}`);
      await expect(page.getByRole("heading", { name })).toBeVisible();
      await expect(page.getByRole("link", { name: /^Employees \(/ })).toHaveCount(links[at]);
    }
  }
});

test("before a role is saved, the page shows who gains and who loses what", async ({ page, admin }) => {
  const { id } = await admin.create("roles", {
    name: "Reception",
    permissions: [{ view: "/persons", actions: ["read"] }],
  });
  await admin.create("users", { name: "Rita Front", emailAddress: "rita@example.com", roleIds: [id] });
  await open(page, `/admin/roles/${id}`);
  await page.getByLabel("Persons: read").uncheck();
  await page.getByLabel("Departments: read").check();
  await press(page, "Save");
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("heading", { name: "Rita Front" })).toBeVisible();
  await expect(dialog.getByRole("listitem").filter({ has: page.getByLabel("Gains") })).toHaveText("Departments: read");
  await expect(dialog.getByRole("listitem").filter({ has: page.getByLabel("Loses") })).toHaveText("Persons: read");
  await press(dialog, "Keep editing");
  expect((await admin.read(`roles/${id}`)).version).toBe(1);
  await press(page, "Save");
  await press(dialog, "Save the role");
  await expect(page).toHaveURL("/admin/roles");
  expect((await admin.read(`roles/${id}`)).permissions).toEqual([{ view: "/departments", actions: ["read"] }]);
});

test("a user is switched off in the grid, but not the last administrator", async ({ page, admin, server, grid }) => {
  const { id } = await addUser(server.sql, "Viewer");
  await open(page, "/admin/users");
  await expect(grid.cell(id, "roles")).toHaveText("Viewer");
  await grid.cell(id, "isActive").press("Enter");
  await expect.poll(async () => (await admin.read(`users/${id}`)).isActive).toBe(false);
  await page.getByLabel("Administrator: Active").click();
  await expect(page.getByText("This would remove the last administrator")).toBeVisible();
});

test("the account page changes the profile and the password, makes and revokes a key, and ends a session", async ({
  page,
  context,
  request,
  server,
}) => {
  const user = await addUser(server.sql, "Viewer");
  await signIn({ request }, user);
  await signIn(context, user);
  await open(page, "/persons");
  await press(page, "Test User");
  await page.getByRole("menuitem", { name: "Account" }).click();
  await page.getByRole("region", { name: "Profile" }).getByLabel("Name").fill("Ada Byron");
  await press(page, "Save the profile");
  await expect(page.getByRole("button", { name: "Ada Byron" })).toBeVisible();

  await press(page, "End");
  await expect.poll(async () => (await request.get("/api/me")).status()).toBe(401);

  await page.getByLabel("Key name").fill("Payroll");
  await page.getByLabel("Read-only").check();
  await press(page, "Create a key");
  const headers = { "x-psk": await page.getByLabel("New key").textContent() };
  expect((await request.get("/api/persons", { headers })).status()).toBe(200);
  await expect(page.getByRole("group", { name: "Payroll" })).toContainText("Read-only");
  await press(page, "Revoke");
  await press(page.getByRole("dialog"), "Revoke");
  await expect(page.getByLabel("New key")).toHaveCount(0);
  expect((await request.get("/api/persons", { headers })).status()).toBe(401);

  await page.getByLabel("Current password").fill(user.password);
  await page.getByLabel("New password").fill("a new password");
  await press(page, "Change the password");
  await expect(page.getByRole("region", { name: "Recent activity" })).toContainText("Account updated Password");
  await expectAccessible(page);
});

test("a role that needs a second factor leads its user through adding one, and a recovery code gets them in later", async ({
  page,
  context,
  admin,
  server,
}) => {
  await admin.create("roles", {
    name: "Careful",
    requiresSecondFactor: true,
    permissions: [{ view: "/persons", actions: ["read"] }],
  });
  const user = await addUser(server.sql, "Careful");
  async function signInAgain() {
    await context.clearCookies();
    await open(page, "/persons?q=ada");
    await fillSignIn(page, user);
  }
  await signInAgain();
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Code", { exact: true }).fill(codeFor(await page.getByLabel("Key").textContent()));
  await press(page, "Confirm");
  const [recoveryCode] = (await page.getByLabel("Recovery codes").textContent()).split("\n");
  await press(page, "I have kept them");
  await expect(page).toHaveURL("/persons?q=ada");

  await signInAgain();
  await page.getByLabel("Code").fill(recoveryCode);
  await press(page, "Sign in");
  await expect(page).toHaveURL("/persons?q=ada");
});

test("with nothing configured, the login page offers no provider and no registration, and says how to reset", async ({
  page,
  context,
}) => {
  await context.clearCookies();
  await open(page, "/login");
  await expect(page.getByRole("main").getByRole("button")).toHaveText(["Sign in"]);
  await page.getByRole("link").click();
  await expect(page.getByText("Ask an administrator for a reset link")).toBeVisible();
});
