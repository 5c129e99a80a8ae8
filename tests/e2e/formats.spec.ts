import { readFileSync } from "node:fs";
import { employee } from "../support/api-client";
import { halves } from "../support/pictures";
import { expect, expectAccessible, open, test } from "../support/portal";

test("the Export menu gives the grid's filter, order and columns, or the selected rows", async ({
  page,
  admin,
  grid,
}) => {
  await admin.createMany(
    "persons",
    ["Ada", "Adam", "Eve"].map((name) => ({ name, phone: "1" })),
  );
  async function exported() {
    await page.getByRole("button", { name: "Export" }).click();
    await page.getByRole("menuitem", { name: "More" }).click();
    const [file] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("menuitem", { name: "Pipe text" }).click(),
    ]);
    return readFileSync(await file.path(), "utf8");
  }
  await open(page, "/persons?q=ada&sort=-name");
  for (const label of ["Company", "Job title", "Email"]) await grid.choose(label, "Hide");
  expect(await exported()).toBe("name=Adam | phone=1 | notes=\nname=Ada | phone=1 | notes=\n");
  await page.getByLabel("Select Adam").check();
  expect(await exported()).toBe("name=Adam | phone=1 | notes=\n");
});

test("a refused export says why", async ({ page, server }) => {
  await server.sql(`INSERT INTO "Department" (name) SELECT generate_series(1, 20001)`);
  await open(page, "/departments");
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("menuitem", { name: "PDF" }).click();
  await expect(page.getByText("The limit for PDF is 20,000 rows")).toBeVisible();
});

test("a photo is chosen on the record's page, and the grid asks only for the photos that exist", async ({
  page,
  admin,
  grid,
}) => {
  await admin.createMany("employees", [employee("Ada Byron"), employee("Eve Curie")]);
  await open(page, "/employees/1");
  await page.getByLabel("Location").fill("London");
  await page
    .getByLabel("Choose a photo")
    .setInputFiles({ name: "ada.png", mimeType: "image/png", buffer: await halves().png().toBuffer() });
  await expect(page.locator("form img")).toHaveJSProperty("naturalWidth", 192);
  await expectAccessible(page);

  const asked = [];
  page.on("request", (request) => request.url().includes(".webp") && asked.push(new URL(request.url()).pathname));
  await page.getByRole("button", { name: "Save" }).click();
  await expect(grid.cell(1, "firstName").locator("img")).toHaveJSProperty("naturalWidth", 60);
  expect([...new Set(asked)]).toEqual(["/api/employees/1.webp"]);
  expect(await admin.read("employees/1")).toMatchObject({ location: "London", photo: expect.any(String) });

  await open(page, "/employees/1");
  await page.getByRole("button", { name: "Remove the photo" }).click();
  await expect(page.locator("form img")).toHaveCount(0);
  await page.getByRole("button", { name: "Undo", exact: true }).click();
  await expect(page.locator("form img")).toHaveCount(1);
});

test("the API's page runs a request, and loads nothing from another host", async ({ page, admin, server }) => {
  await admin.create("persons", { name: "Ada Byron" });
  const origins = new Set();
  page.on("request", (request) => request.url().startsWith("http") && origins.add(new URL(request.url()).origin));
  await page.goto("/api/docs");
  // Of a long list of operations, Swagger UI draws only those near the window.
  const operation = page.getByText("List persons");
  await expect(page.getByText("List departments")).toBeVisible();
  await expect
    .poll(
      async () => {
        if (await operation.isVisible()) return true;
        await page.evaluate(() => {
          scrollBy(0, innerHeight / 2);
          return new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
        });
        return false;
      },
      { intervals: [0], timeout: 40_000 },
    )
    .toBe(true);
  await operation.click();
  await page.getByRole("button", { name: "Execute" }).click();
  await expect(page.locator(".live-responses-table")).toContainText("Ada Byron");
  expect([...origins]).toEqual([server.url]);
});
