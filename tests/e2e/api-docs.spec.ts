import { expect, test } from "../support/portal";

test("the API's page shows a real example in each format, and Execute stores it", async ({ page, admin }) => {
  // With all of its operations, the page takes seconds to draw itself after each step.
  const description = await admin.read("openapi.json");
  const paths = { "/api/persons": description.paths["/api/persons"] };
  await page.route("**/api/openapi.json", (route) => route.fulfill({ json: { ...description, paths } }));
  await page.goto("/api/docs");
  const operation = page.locator("#operations-Persons-createPerson");
  await operation.getByRole("button").first().click();
  for (const [type, text] of [
    ["application/json", /"name": "Grace Hopper"/],
    ["application/xml", /^<\?xml.*<name>Grace Hopper<\/name>/s],
    ["multipart/form-data", /"name": "Grace Hopper"/],
    ["text/csv", /^name,company.*\nGrace Hopper,/s],
  ]) {
    await operation.getByLabel("Request content type").selectOption(type);
    await expect(operation.locator("textarea")).toHaveValue(text);
    const [answer] = await Promise.all([
      page.waitForResponse("**/api/persons"),
      operation.getByRole("button", { name: "Execute" }).click(),
    ]);
    expect([answer.request().headers()["content-type"].split(";")[0], answer.status()]).toEqual([type, 201]);
  }
  expect(await admin.pluck("persons", "name")).toEqual(Array(4).fill("Grace Hopper"));
  await operation.getByLabel("Media Type").first().selectOption("application/xml");
  await expect(operation.locator(".example").first()).toContainText("<Response><id>7</id>");
});
