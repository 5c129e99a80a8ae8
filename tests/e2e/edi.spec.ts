import { expect, expectAccessible, open, test } from "../support/portal";
import { interchange, order } from "../support/x12";

test("a first order is suspended, gets its agreement and a map with a live preview, and is delivered", async ({
  page,
  grid,
}) => {
  await open(page, "/edi");
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "first.edi", mimeType: "text/plain", buffer: Buffer.from(interchange([order("A1")])) });
  await page.getByRole("link", { name: /Agreement resolution failed/ }).click();
  await page.getByRole("link", { name: "Create the agreement" }).click();
  await expect(page.getByLabel("Receiver id")).toHaveValue("WAREHOUSE");
  await page.getByRole("button", { name: "Write a map" }).click();
  await page.getByLabel("From element").fill("n102");
  await page.getByLabel("Where").fill("n101=st");
  await page.getByLabel("To XML element").fill("ShipTo");
  await expect(page.getByRole("group", { name: "Preview" })).toContainText("<ShipTo>Corner Shop</ShipTo>");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Save and deliver" }).click();
  await expect(page.getByRole("group", { name: "Its XML" })).toContainText("<ShipTo>Café &lt;&amp;&gt;</ShipTo>");
  await expect(page.getByRole("row", { name: "12 CA TEA>GREEN Tea" })).toBeVisible();
  await expectAccessible(page);
  await open(page, "/edi/agreements");
  await expect(grid.cell(1, "senderId")).toHaveText("ACME");
});
