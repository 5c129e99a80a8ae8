import { readFileSync } from "node:fs";
import { expect, expectAccessible, fillSignIn, open, signIn, test } from "../support/portal";
import { addUser, basic } from "../support/users";

test("the logs page shows and filters the site's requests, downloads them, and opens an IIS log", async ({
  page,
  admin,
}) => {
  await admin.get("persons/424242");
  await expect.poll(async () => (await admin.read("logs?q=424242")).total).toBe(1);
  await open(page, "/admin/logs?q=424242");
  const lines = page.getByRole("group", { name: "Log lines" });
  await expect(lines.getByRole("row").nth(1)).toContainText(/404GET \/api\/persons\/424242\d+admin@example.com/);
  await expectAccessible(page);
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download" }).click(),
  ]);
  expect(readFileSync(await file.path(), "utf8")).toMatch(/#Fields: date time .*\r\n.* \/api\/persons\/424242 .*\r\n$/);

  await page.getByLabel("Search the lines").clear();
  const log =
    "#Fields: date time cs-uri-stem sc-status\n2013-06-09 18:59:49 /<b>old</b> 500\n2013-06-09 18:59:50 /other 200";
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "u_ex130609.log", mimeType: "text/plain", buffer: Buffer.from(log) });
  await page.getByRole("button", { name: "/<b>old</b>" }).click();
  await expect(lines.getByRole("row")).toHaveText([/Time/, /2013-06-09 18:59:49500/]);
});

test.describe(() => {
  test.use({ timezoneId: "Asia/Kolkata" });

  test("failed sign-ins and refused pages are found under their user, and count as refused", async ({
    page,
    context,
    request,
    server,
    admin,
  }) => {
    const [user, suspended] = [await addUser(server.sql, "Viewer"), await addUser(server.sql)];
    await server.sql(`UPDATE "User" SET "isActive" = false WHERE id = $1`, [suspended.id]);
    const wrong = { email: user.email.toUpperCase(), password: "a wrong guess" };
    await context.clearCookies();
    await open(page, "/login");
    const [answer] = await Promise.all([page.waitForResponse("**/callback/credentials*"), fillSignIn(page, wrong)]);
    expect(answer.status()).toBe(200);
    await request.get("/api/me", { headers: { authorization: basic(wrong) } });
    for (const login of [wrong, suspended, { email: "typed-by-mistake", password: "x" }, user])
      await signIn({ request }, login);
    expect((await request.get("/admin/users", { maxRedirects: 0 })).status()).toBe(307);
    await expect.poll(async () => (await admin.read(`logs?status=4xx&user=${user.email}`)).total).toBe(4);
    expect((await admin.read(`logs?user=${suspended.email}`)).failedSignIns.total).toBe(1);
    expect(await admin.read("logs/lines")).not.toContain("typed-by-mistake");

    await signIn(context);
    await open(page, "/admin/logs");
    const users = page.getByRole("region", { name: "Users with failed sign-ins" });
    await users.getByRole("button", { name: user.email }).click();
    await expect(
      page.getByRole("region", { name: "Failed sign-ins", exact: true }).getByRole("cell").last(),
    ).toHaveText("3");
    await page.getByLabel("Status").selectOption({ label: "4xx and 5xx" });
    const rows = page.getByRole("group", { name: "Log lines" }).getByRole("row");
    await expect(rows).toHaveText([
      /Time/,
      /307 refused/,
      /302 sign-in failed/,
      /401 sign-in failed/,
      /200 sign-in failed/,
    ]);
    const minute = (await rows.last().innerText()).slice(0, 16);
    const chart = page.getByRole("region", { name: "Requests over time" });
    await expect(chart).toContainText(/Succeeded \(2xx\)0Redirected \(3xx\)0Refused \(4xx\)4/);
    await expect(chart).toContainText(`${minute} UTC`);
  });
});
