import { join } from "node:path";
import sharp from "sharp";
import { withDemoPortal } from "./demo-portal";
import { expect, open } from "./portal";
import { root } from "./scratch";

const FILE =
  "Nachname;Vorname;Abt.;Eintritt;Schicht\nKeller;Mara;Sales;17.03.2025;Früh\nOkafor;Ben;Marketting;01.04.2025;Spät\n";

await withDemoPortal(240, async ({ page }) => {
  const take = async (name) =>
    sharp(await page.screenshot())
      .png({ palette: true })
      .toFile(join(root, "docs", "images", `${name}.png`));

  await open(page, "/employees?sort=firstName");
  await page.locator('[row-index="4"] [col-id="manager"]').click();
  await page.keyboard.type("chief");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText(Array(7).fill(/Chief/));
  await take("grid");

  await page.setViewportSize({ width: 1440, height: 760 });
  // Within the years that the made-up company hires in.
  await page.clock.setFixedTime("2025-06-16T09:00:00Z");
  await open(page, "/");
  await expect(page.getByRole("region", { name: "Headcount" })).toBeVisible();
  await take("overview");

  await open(page, "/org-chart?person=60");
  await expect(page.getByRole("treeitem", { selected: true }).getByRole("treeitem").first()).toContainText("Sales");
  await take("org-chart");

  await open(page, "/employees/import");
  await page
    .getByLabel("Choose a file")
    .setInputFiles({ name: "staff.csv", mimeType: "text/csv", buffer: Buffer.from(FILE) });
  await expect(page.getByRole("button", { name: "Import 2 employees" })).toBeEnabled();
  await take("import");
});
