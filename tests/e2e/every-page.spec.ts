import { flattenViews } from "../../lib/resources/views";
import { employee } from "../support/api-client";
import { expect, expectAccessible, open, test } from "../support/portal";

const VIEWS = flattenViews().flatMap(({ path, actions }) => (actions.length > 0 ? path : []));
// prettier-ignore
const OTHERS = ["/account", "/employees/1", "/employees/new", "/employees/duplicates", "/persons/import", "/edi/agreements", "/admin/users/1", "/admin/roles/2", "/admin/fields/new", "/nowhere"];

test.use({ viewport: { width: 390, height: 800 }, colorScheme: "dark" });

test("every page fits a phone, and passes axe in the dark", async ({ page, admin }) => {
  test.slow();
  await admin.create("employees", employee("Ada Byron", { emailAddress: "ada@example.com", hireDate: "2020-01-01" }));
  for (const path of [...VIEWS, ...OTHERS]) {
    await test.step(path, async () => {
      await open(page, path);
      await expect(page.getByRole("img", { name: "Loading" })).toHaveCount(0);
      await expectAccessible(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    });
  }
});
