import { employee } from "../support/api-client";
import { expect, expectAccessible, open, signIn, test, withoutLiveUpdates } from "../support/portal";
import { addUser } from "../support/users";

test.beforeEach(async ({ admin, page, grid }) => {
  await admin.createMany("departments", [{ name: "Sales" }, { name: "Legal" }]);
  await admin.createMany("employees", [
    employee("Ada Byron", { emailAddress: "ada@example.com", designation: "Analyst" }),
    employee("Grace Hopper", { emailAddress: "grace@example.com" }),
    employee("Łukasz Nowak"),
  ]);
  // These tests are about tabs that have not heard of a change. live.spec.ts has those that do.
  await withoutLiveUpdates(page);
  await open(page, "/employees");
  await expect(grid.cell(3, "lastName")).toBeVisible();
});

const stored = (admin, id) => expect.poll(() => admin.read(`employees/${id}`));

/** What a user does by coming back to the tab. The list is read again if it is more than a moment old. */
const refresh = (page) => page.evaluate(() => document.dispatchEvent(new Event("visibilitychange", { bubbles: true })));

test("a row is filled in from the keyboard alone, by a typist who outruns a slow computer", async ({
  page,
  context,
  admin,
  grid,
}) => {
  await (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 3 });
  const { keyboard } = page;
  await keyboard.press("/");
  for (const key of ["ArrowDown", "ArrowRight", "ArrowRight"]) await keyboard.press(key);
  await keyboard.type("Architect");
  await keyboard.press("Tab");
  await keyboard.type("leg");
  await keyboard.press("Tab");
  await keyboard.type("lukasz");
  await keyboard.press("Enter");
  await expect(grid.cell(2, "manager")).toBeFocused();
  await stored(admin, 1).toMatchObject({ designation: "Architect", department: { name: "Legal" }, managerId: 3 });
  await expect(grid.cell(1, "manager")).toHaveText("Łukasz Nowak");

  await keyboard.press("ArrowUp");
  await keyboard.press("Delete");
  await stored(admin, 1).toMatchObject({ managerId: null });
  await keyboard.press("Control+Enter");
  await expect(page).toHaveURL("/employees/1");
});

test("Escape cancels an edit, and an editor that is closed unchanged saves nothing", async ({
  page,
  context,
  admin,
  grid,
}) => {
  await (await context.newCDPSession(page)).send("Emulation.setCPUThrottlingRate", { rate: 3 });
  await grid.cell(1, "designation").click();
  await page.keyboard.type("Wrong");
  for (const key of ["Escape", "Enter", "Enter"]) await page.keyboard.press(key);
  await grid.type(2, "designation", "Admiral");
  await stored(admin, 2).toMatchObject({ designation: "Admiral" });
  expect(await admin.read("employees/1")).toMatchObject({ designation: "Analyst", version: 1 });
});

test("Enter straight after Escape does not save the cancelled edit", async ({ page, admin, grid }) => {
  await grid.cell(1, "designation").click();
  await page.keyboard.type("Wrong");
  await expect(page.getByRole("textbox", { name: "Job title" })).toHaveValue("Wrong");
  // Holds back the task in which AG Grid ends the edit.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 1_000);
  for (const key of ["Escape", "Enter", "Enter"]) await page.keyboard.press(key);
  await page.clock.resume();
  await expect(grid.cell(2, "designation")).toBeFocused();
  await grid.type(2, "designation", "Admiral");
  await stored(admin, 2).toMatchObject({ designation: "Admiral" });
  expect(await admin.read("employees/1")).toMatchObject({ designation: "Analyst", version: 1 });
});

test("notes take several lines", async ({ page, admin, grid }) => {
  await grid.cell(1, "notes").click();
  await page.keyboard.type("one");
  await page.keyboard.press("Shift+Enter");
  await page.keyboard.type("two");
  await page.keyboard.press("Enter");
  await stored(admin, 1).toMatchObject({ notes: "one\ntwo" });
});

test("two quick edits of one cell do not clash with each other", async ({ page, admin, grid }) => {
  let release;
  const bothTyped = new Promise((resolve) => (release = resolve));
  await page.route("**/api/employees/1", (route) => bothTyped.then(() => route.continue()));
  await grid.type(1, "designation", "First");
  await expect(grid.cell(1, "designation").getByLabel("Saving")).toBeVisible();
  await grid.type(1, "designation", "Second");
  release();
  await stored(admin, 1).toMatchObject({ designation: "Second", version: 3 });
});

test("an invalid value is not sent, and stays with its reason until it is mended", async ({ page, admin, grid }) => {
  const writes = [];
  page.on("request", (request) => request.method() === "PATCH" && writes.push(request.postDataJSON()));
  await grid.type(1, "emailAddress", "ada@example");
  await expect(grid.cell(1, "emailAddress")).toHaveText("ada@example");
  await expect(page.getByText("The Email field is not a valid email address.")).toBeVisible();
  await expectAccessible(page);
  await grid.cell(1, "emailAddress").press("Enter");
  await page.keyboard.type(".org\n");
  await stored(admin, 1).toMatchObject({ emailAddress: "ada@example.org" });
  await expect(page.getByText("was not saved")).toHaveCount(0);
  expect(writes).toEqual([{ emailAddress: "ada@example.org", version: 1 }]);
});

test("a value that the server refuses stays with its reason until it is discarded", async ({ page, grid }) => {
  await grid.type(1, "emailAddress", "GRACE@example.com");
  await expect(page.getByText("Another employee has the email")).toBeVisible();
  await expect(grid.cell(1, "emailAddress")).toHaveText("GRACE@example.com");
  await grid.cell(1, "emailAddress").press("Escape");
  await expect(grid.cell(1, "emailAddress")).toHaveText("ada@example.com");
});

test("an edit that could not reach the server can be retried", async ({ page, admin, grid }) => {
  await page.route("**/api/employees/1", (route) => route.abort(), { times: 1 });
  await grid.type(1, "designation", "Architect");
  await page.getByRole("button", { name: "Retry" }).click();
  await stored(admin, 1).toMatchObject({ designation: "Architect" });
});

test("a tab that was open before another's edit of another field keeps that edit", async ({ admin, grid }) => {
  await admin.patch("employees/1", { location: "London" });
  await grid.type(1, "designation", "Architect");
  await stored(admin, 1).toMatchObject({ designation: "Architect", location: "London" });
  await expect(grid.cell(1, "location")).toHaveText("London");
});

for (const [choice, keys, outcome] of [
  ["Keep theirs", [], "Theirs"],
  ["Use mine", ["Tab"], "Mine"],
]) {
  test(`a clash shows both values, and “${choice}” settles it`, async ({ page, admin, grid }) => {
    await admin.patch("employees/1", { designation: "Theirs" });
    await grid.type(1, "designation", "Mine");
    await expect(page.getByText("Someone else changed Job title to Theirs. You entered Mine.")).toBeVisible();
    expect((await admin.read("employees/1")).designation).toBe("Theirs");
    for (const key of ["ArrowUp", "Enter", ...keys]) await page.keyboard.press(key);
    await page.getByRole("button", { name: choice }).and(page.locator(":focus")).press("Enter");
    await expect(grid.cell(1, "designation")).toHaveText(outcome);
    await expect(grid.cell(1, "designation")).toBeFocused();
    await stored(admin, 1).toMatchObject({ designation: outcome });
  });
}

test("a refresh that reorders the list leaves the editor open, and it saves to the record it was opened on", async ({
  page,
  admin,
  grid,
}) => {
  await grid.cell(1, "designation").click();
  await page.keyboard.type("Arch");
  await admin.create("employees", employee("New Arrival"));
  await admin.patch("employees/1", { lastName: "Zuse" });
  await expect.poll(() => refresh(page).then(() => grid.count.textContent())).toBe("1–4 of 4");
  await page.keyboard.type("itect\n");
  await stored(admin, 1).toMatchObject({ lastName: "Zuse", designation: "Architect" });
  await expect(grid.column("lastName")).toHaveText(["Arrival", "Hopper", "Nowak", "Zuse"]);
  expect((await admin.read("employees/4")).designation).toBeNull();
});

test("Enter that confirms a word in an input method leaves the cell in edit mode", async ({
  page,
  context,
  admin,
  grid,
}) => {
  await grid.cell(2, "location").dblclick();
  const editor = page.getByRole("textbox", { name: "Location" });
  await expect(editor).toBeFocused();
  const chromium = await context.newCDPSession(page);
  await chromium.send("Input.imeSetComposition", { text: "とうきょう", selectionStart: 5, selectionEnd: 5 });
  await chromium.send("Input.dispatchKeyEvent", {
    type: "rawKeyDown",
    key: "Enter",
    code: "Enter",
    windowsVirtualKeyCode: 229,
  });
  await chromium.send("Input.insertText", { text: "東京" });
  await expect(editor).toHaveValue("東京");
  await page.keyboard.press("Enter");
  await stored(admin, 2).toMatchObject({ location: "東京", version: 2 });
});

for (const [timezoneId, locale, typed, shown] of [
  ["America/Los_Angeles", "en-US", "3/1/1990", "Mar 1, 1990"],
  ["Pacific/Tongatapu", "en-GB", "1/3/1990", "1 Mar 1990"],
]) {
  test.describe(`in ${timezoneId}`, () => {
    test.use({ timezoneId, locale });
    test("1990-03-01 is that day in the grid, the form and the API", async ({ page, admin, grid }) => {
      await grid.type(1, "birthDate", typed);
      await grid.type(1, "hireDate", "1990-03-01");
      await stored(admin, 1).toMatchObject({ birthDate: "1990-03-01", hireDate: "1990-03-01" });
      await page.reload();
      await expect(grid.cell(1, "birthDate")).toHaveText(shown);
      await open(page, "/employees/1");
      await expect(page.getByLabel("Birth date")).toHaveValue("1990-03-01");
    });
  });
}

test("markup in a name stays text", async ({ page, admin, grid }) => {
  const lastName = '</script><img src=x onerror="throw 1">';
  await admin.patch("employees/1", { lastName });
  await page.reload();
  await expect(grid.cell(1, "lastName")).toHaveText(lastName);
});

test("a Viewer can neither edit nor delete, and a hidden field is in neither page nor payload", async ({
  page,
  context,
  server,
  grid,
}) => {
  await signIn(
    context,
    await addUser(server.sql, {
      permissions: { "/employees": ["read"] },
      hiddenFields: { employees: ["emailAddress"] },
    }),
  );
  for (const path of ["/employees", "/employees/1"])
    expect(await (await context.request.get(path)).text()).not.toContain("ada@example.com");
  await open(page, "/employees");
  await grid.cell(1, "designation").dblclick();
  await page.keyboard.press("Space");
  await expect(page.getByText("1 selected")).toBeVisible();
  await expect(page.getByRole("button", { name: "Delete" }).or(grid.header("emailAddress"))).toHaveCount(0);
});
