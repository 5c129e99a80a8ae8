import { expect, expectAccessible, open, test } from "../support/portal";
import { AGREEMENT, interchange, order } from "../support/x12";

async function upload(page, name, text) {
  await page.locator("input[type=file]").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await expect(page.getByText(`${name}: `)).toBeVisible();
}

test("a first order is suspended, gets its agreement and a map with a live preview, and is delivered", async ({
  page,
  grid,
}) => {
  await open(page, "/edi");
  await upload(page, "first.edi", interchange([order("A1"), order("A11")]));
  await upload(page, "second.edi", interchange([order("A2")], { control: 2 }));
  await page.getByRole("link", { name: /Interchange 000000001.*Agreement resolution failed/ }).click();
  await page.getByRole("link", { name: "Create the agreement" }).click();
  await expect(page.getByLabel("Receiver id")).toHaveValue("WAREHOUSE");
  await page.getByRole("button", { name: "Write a map" }).click();
  await page.getByLabel("From element").fill("n102");
  await page.getByLabel("Where").fill("n101=st");
  await page.getByLabel("To XML element").fill("ShipTo");
  await expect(page.getByRole("group", { name: "Preview" })).toContainText("<ShipTo>Café &lt;&amp;&gt;</ShipTo>");
  await page.getByRole("button", { name: "Next order" }).click();
  await expect(page.getByRole("group", { name: "Sample" })).toContainText("W05*N*A11");
  await expect(page.getByText("resumes all 2 messages")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Save and deliver" }).click();
  await expect(page.getByText("3 delivered, 0 suspended.")).toBeVisible();
  await expect(page.getByRole("group", { name: "Its XML" })).toContainText("<ShipTo>Café &lt;&amp;&gt;</ShipTo>");
  await expect(page.getByRole("row", { name: "12 CA TEA>GREEN Tea" })).toBeVisible();
  await expectAccessible(page);
  await open(page, "/edi/agreements");
  await expect(grid.cell(1, "senderId")).toHaveText("ACME");
});

test("faulty orders are corrected, closed or replaced, and a file that comes again delivers no order twice", async ({
  page,
  admin,
}) => {
  const faulty = (number) => order(number).with(6, "W01**1*CA");
  const button = (name) => page.getByRole("button", { name, exact: true });
  const row = (name) => page.getByRole("link", { name });
  await open(page, "/edi");
  await admin.create("edi-agreements", AGREEMENT);
  await upload(page, "first.edi", interchange([order("B1"), faulty("B11"), faulty("B2"), faulty("B3")]));
  await page.getByLabel("Status").selectOption("Suspended");

  await row(/Order B2/).click();
  await expect(page.getByRole("row", { name: /^missing/ })).toBeVisible();
  await button("Correct the segments").click();
  const [segments, check] = [
    page.getByRole("textbox", { name: "Segments" }),
    page.getByRole("status", { name: "Check" }),
  ];
  const text = await segments.inputValue();
  await segments.fill(text.replace("W01**1*CA", "W01*-5*CA"));
  await expect(check).toContainText("less than zero");
  await expectAccessible(page);
  await segments.fill(text.replace("W01**1*CA", "W01*12*CA"));
  await expect(check).toContainText("Ready to be delivered");
  await button("Save and resume").click();
  await expect(page.getByRole("group", { name: "Changed segments" })).toHaveText("− W01**1*CA~ + W01*12*CA~");
  await expect(page.getByRole("group", { name: "Its XML" })).toContainText("<Quantity>12</Quantity>");
  await page.goBack();

  await row(/Order B3/).click();
  await button("Close with a reason").click();
  await page.getByLabel("Reason").fill("Cancelled by phone");
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await expect(page.getByText("Closed: Cancelled by phone")).toBeVisible();
  await page.goBack();
  await expect(row(/^Suspended/)).toHaveText([/Order B11/]);

  await upload(page, "again.edi", interchange([order("B1"), order("B11")]));
  await row(/Duplicate interchange/).click();
  await expect(page.getByRole("region", { name: "Its orders" }).getByRole("listitem")).toHaveText([
    /B1: Delivered before/,
    /B11: Ready/,
  ]);
  await button("Deliver what is new").click();
  await expect(page.getByText("1 delivered, 0 suspended, 1 left out as delivered before.")).toBeVisible();
  await page.goBack();
  await expect(page.getByText("Nothing matches")).toBeVisible();
  await page.getByLabel("Status").selectOption("All messages");
  await expect(row(/^Replaced Order B11.*later delivery/)).toBeVisible();
  await row(/^Repeated Order B1 /).click();
  await button("Deliver this order again").click();
  await page.getByRole("dialog").getByRole("button", { name: "Deliver this order again" }).click();
  await expect(page.getByRole("region", { name: "History" })).toContainText("chose to deliver it again");
});
