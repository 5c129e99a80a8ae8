import { readFileSync } from "node:fs";
import { expect, expectAccessible, open, test } from "../support/portal";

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
