import { expect, expectAccessible, fillSignIn, open, signIn, test } from "../support/portal";
import { addUser, ADMIN } from "../support/users";

for (const host of ["127.0.0.1", "localhost"]) {
  test(`a visitor at ${host} is sent to sign in, and back to the page they asked for`, async ({
    page,
    context,
    server,
  }) => {
    await context.clearCookies();
    const origin = server.url.replace("127.0.0.1", host);
    await open(page, `${origin}/persons?q=ada`);
    await expect(page).toHaveURL(/\/login\?/);
    await fillSignIn(page, { ...ADMIN, password: "not the password" });
    await expect(page.getByText("The email or the password is wrong.")).toBeVisible();
    await expectAccessible(page);
    await fillSignIn(page, ADMIN);
    await expect(page).toHaveURL(`${origin}/persons?q=ada`);

    const signedOut = await page.request.post(`${origin}/api/auth/signout`, { maxRedirects: 0 });
    expect(new URL(signedOut.headers().location).origin).toBe(origin);
  });
}

test("a user lands on the first page they may see, and the sidebar shows only those", async ({
  page,
  context,
  server,
}) => {
  await context.clearCookies();
  await open(page, "/login?returnTo=//other.test");
  await fillSignIn(page, await addUser(server.sql, { permissions: { "/departments": ["read"] } }));
  await expect(page).toHaveURL("/departments");
  await expect(page.getByRole("navigation", { name: "Pages" }).getByRole("link")).toHaveText([
    "Departments",
    "API reference",
  ]);
  await expect(page.getByRole("link", { name: /Add|Import/ })).toHaveCount(0);
});

test("a user who lacks a View is told which, and offered the way back or another account", async ({
  page,
  context,
  server,
  admin,
}) => {
  await admin.create("employees", { firstName: "Secret", lastName: "Name" });
  await signIn(context, await addUser(server.sql, { permissions: { "/persons": ["read"] } }));
  const refused = await context.request.get("/employees/1", { maxRedirects: 0 });
  expect([refused.status(), (await refused.text()).includes("Secret")]).toEqual([307, false]);

  await open(page, "/persons/new");
  await expect(page.getByText("may not create records on the page Persons")).toBeVisible();
  await open(page, "/employees/1");
  await expect(page).toHaveURL(/\/login\?/);
  await expect(page.getByText("may not open the page Employees")).toBeVisible();
  await expect(page.getByRole("link", { name: "Go back" })).toHaveAttribute("href", "/persons");
  await expectAccessible(page);
  await fillSignIn(page, ADMIN);
  await expect(page.getByRole("heading", { name: "Secret Name" })).toBeVisible();
});

test("a user with no role is told so, without a loop of redirects", async ({ page, context, server }) => {
  await signIn(context, await addUser(server.sql));
  await open(page, "/");
  await expect(page.getByText("has no page to see yet")).toBeVisible();
});

test("signing out, or losing the session, closes the portal", async ({ page, context, server }) => {
  await open(page, "/persons");
  await page.getByRole("button", { name: "Administrator" }).click();
  await page.getByRole("menuitem", { name: "Sign out", exact: true }).click();
  await expect(page).toHaveURL("/login");

  await signIn(context);
  await open(page, "/persons");
  await server.sql(`DELETE FROM "Session"`);
  await page.getByRole("searchbox").fill("ada");
  await page.getByRole("button", { name: "Sign in" }).click();
  await expect(page).toHaveURL(`/login?returnTo=${encodeURIComponent("/persons?q=ada")}`);
});

test("an address that names nothing is a 404", async ({ page }) => {
  for (const path of [
    "/unicorns",
    "/employees/7",
    "/employees/99999999999",
    "/a/b/c",
    "/users",
    "/admin/employees",
    "/admin/views",
  ]) {
    expect((await page.goto(path)).status()).toBe(404);
    await expect(page.getByText("Nothing is at this address")).toBeVisible();
  }
});

test("what is typed before the scripts have loaded is kept", async ({ page, context }) => {
  await context.clearCookies();
  let release;
  const typed = new Promise((resolve) => (release = resolve));
  await page.route("**/_next/**/*.js", (route) => typed.then(() => route.continue()));
  await page.goto("/login", { waitUntil: "commit" });
  await page.getByLabel("Email").fill(ADMIN.email);
  await page.getByLabel("Password").fill(ADMIN.password);
  release();
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
  await expect(page).toHaveURL("/");
});

test("without a network, signing in and out say so where the user is, and work once it is back", async ({
  page,
  context,
}) => {
  await context.clearCookies();
  await open(page, "/login?returnTo=/persons");
  await context.setOffline(true);
  await fillSignIn(page, ADMIN);
  await expect(page.getByText("Muster cannot be reached")).toBeVisible();
  await context.setOffline(false);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
  await expect(page.getByText("No persons yet")).toBeVisible();

  async function signOut() {
    await page.getByRole("button", { name: "Administrator" }).click();
    await page.getByRole("menuitem", { name: "Sign out", exact: true }).click();
  }
  await context.setOffline(true);
  await signOut();
  await expect(page.getByText("Signing out did not work. Muster cannot be reached")).toBeVisible();
  await context.setOffline(false);
  await signOut();
  await expect(page).toHaveURL("/login");
});

test("signing in is busy while the server hangs, and then says so", async ({ page, context }) => {
  await context.clearCookies();
  await page.clock.install();
  await open(page, "/login");
  await page.route("**/api/auth/callback/**", () => {});
  await Promise.all([page.waitForRequest("**/api/auth/callback/**"), fillSignIn(page, ADMIN)]);
  await expect(page.getByRole("button", { name: "Sign in", exact: true })).toHaveAttribute("aria-busy", "true");
  await page.clock.fastForward(50_000);
  await expect(page.getByText("Muster cannot be reached")).toBeVisible();
});

test("an invitation whose sign-in is cut off is finished by trying again", async ({ page, context, admin }) => {
  const { id } = await admin.create("users", { name: "Ada", emailAddress: "ada@example.com", roleIds: [3] });
  await context.clearCookies();
  await open(page, (await admin.create(`accounts/${id}/link`)).link);
  const button = page.getByRole("button", { name: "Set the password and sign in" });
  await page.getByLabel("New password").fill("password1");
  await button.click();
  await expect(page.getByText("This password is too common")).toBeVisible();
  await page.route("**/api/auth/csrf", (route) => route.abort(), { times: 1 });
  await page.getByLabel("New password").fill("a new password");
  await button.click();
  await expect(page.getByText("Muster cannot be reached")).toBeVisible();
  await button.click();
  await expect(page).toHaveURL("/");
});
