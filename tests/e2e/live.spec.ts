import { expect, open, test } from "../support/portal";

const named = (...names) => names.map((name) => ({ name }));

test("another's change shows without disturbing an edit, the focus, the selection or the scroll position", async ({
  page,
  admin,
  grid,
}) => {
  await admin.createMany("persons", named(...Array.from({ length: 45 }, (_, n) => `P${n + 1}`)));
  await open(page, "/persons");
  await grid.cell(5, "company").click();
  await page.mouse.wheel(0, 96);
  const top = async () => (await grid.cell(8, "name").boundingBox()).y;
  await page.getByLabel("Select P7", { exact: true }).check();
  await grid.cell(8, "company").click();
  const before = await top();
  await admin.patch("persons/9", { company: "Theirs" });
  await expect(grid.cell(9, "company")).toHaveText("Theirs");
  expect(await top()).toBe(before);

  await admin.create("persons", { name: "A newcomer" });
  await expect(grid.count).toContainText("of 46");
  await page.keyboard.type("Mine");
  await admin.create("persons", { name: "Another" });
  await expect(grid.count).toContainText("of 47");
  await expect(page.getByRole("textbox", { name: "Company" })).toHaveValue("Mine");
  await page.keyboard.press("Enter");
  await expect.poll(() => admin.pluck("persons?filter[company]=Mine", "id")).toEqual([8]);
  await page.keyboard.type("Next");
  await page.keyboard.press("Enter");
  await expect.poll(() => admin.pluck("persons?filter[company]=Next", "id")).toEqual([9]);
  await expect(page.getByLabel("Select P7", { exact: true })).toBeChecked();
});

test("an open form takes over what others change, and asks where both have changed a field", async ({
  page,
  admin,
}) => {
  await admin.create("persons", { name: "Ada" });
  await open(page, "/persons/1");
  await page.getByLabel("Company").fill("Mine");
  await admin.patch("persons/1", { phone: "555" });
  await expect(page.getByLabel("Phone")).toHaveValue("555");
  await expect(page.getByLabel("Company")).toBeFocused();
  await admin.patch("persons/1", { company: "Theirs" });
  await expect(page.getByText("Someone else changed Company to Theirs.")).toBeVisible();
  await expect(page.getByLabel("Company")).toHaveValue("Mine");
  await admin.delete("persons/1");
  await expect(page.getByText("This person has been deleted")).toBeVisible();
});

test("after a lost connection the page catches up, and a new custom field appears by itself", async ({
  page,
  admin,
  grid,
  server,
}) => {
  await page.setViewportSize({ width: 1900, height: 700 });
  await Promise.all([page.waitForResponse("**/api/live"), open(page, "/persons")]);
  await page.route("**/api/live", (route) => route.abort());
  await Promise.all([
    page.waitForRequest("**/api/live"),
    server.sql(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE query LIKE 'LISTEN%'`),
  ]);
  await admin.create("persons", { name: "Missed" });
  await page.unroute("**/api/live");
  await expect(grid.cell(1, "name")).toHaveText("Missed");
  await admin.create("custom-fields", { resource: "persons", name: "desk", type: "text" });
  await expect(grid.header("custom.desk")).toBeVisible();
});

test("ten tabs share one stream, and another takes it over when its tab closes", async ({ page, context, admin }) => {
  const streams = [];
  context.on("request", (request) => request.url().endsWith("/api/live") && streams.push(request));
  await Promise.all([page.waitForResponse("**/api/live"), open(page, "/trash")]);
  const tabs = [];
  while (tabs.length < 9) await open(tabs[tabs.push(await context.newPage()) - 1], "/trash");
  await admin.createMany("persons", named("Ada", "Eve"));
  await admin.delete("persons/1");
  for (const tab of tabs) await expect(tab.getByRole("group", { name: "Ada" })).toBeVisible();
  expect(streams.filter((request) => !request.failure())).toHaveLength(1);
  await page.close();
  await admin.delete("persons/2");
  await expect(tabs[0].getByRole("group", { name: "Eve" })).toBeVisible();
});
