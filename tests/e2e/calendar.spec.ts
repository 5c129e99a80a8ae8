import { employee } from "../support/api-client";
import { ics, LOGIN, meeting, startCalendarServer } from "../support/calendars";
import { expect, expectAccessible, open, test } from "../support/portal";
import { hasProgram } from "../support/programs";
import { scratchFolder } from "../support/scratch";

test.use({ timezoneId: "America/New_York" });

const day = (page, date) =>
  page.locator(`[role=cell][data-date="${date}"], [role=listitem]:has(> [data-date="${date}"])`).last();

test("a weekly event keeps its time over a change of the clocks, in each view and on its attendee's page", async ({
  page,
  admin,
}) => {
  await admin.create("employees", employee("Ada Byron", { emailAddress: "ada@example.com", birthDate: "1990-03-12" }));
  await page.clock.setFixedTime("2030-03-04T12:00:00Z");
  await open(page, "/calendar");
  await page.getByRole("button", { name: "New event" }).click();
  await page.getByLabel("Title").fill("Stand-up");
  await page.getByLabel("Repeats").selectOption("weekly");
  await page.getByLabel("People").fill("Ada@example.com");
  const asked = page.waitForEvent("dialog").then((question) => question.dismiss());
  await page.keyboard.press("Escape");
  await asked;
  await expectAccessible(page);
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await expect(day(page, "2030-03-12")).toContainText("Ada Byron: birthday");
  await day(page, "2030-03-18").getByRole("button", { name: "9:00 Stand-up" }).click();
  await page.getByRole("button", { name: "Edit" }).click();
  await page.getByLabel("From").fill("8:15");
  await page.getByRole("button", { name: "Save" }).click();
  await expect(day(page, "2030-03-18")).toContainText("8:15 Stand-up");
  for (const view of ["Month", "Week", "List"]) {
    await page.getByLabel("View").selectOption(view);
    await expect(day(page, "2030-03-04")).toContainText("9:00 Stand-up");
    await expectAccessible(page);
  }
  await expect(day(page, "2030-03-11")).toContainText("9:00 Stand-up");
  await open(page, "/employees/1");
  await expect(page.getByRole("region", { name: "Coming events" })).toContainText("18 Mar 2030, 8:15 – 10:00");
});

test("an account is connected and synced, and a clash shows both versions", async ({ page }) => {
  test.skip(!hasProgram("radicale"), "Radicale is not installed.");
  const folder = scratchFolder();
  const server = await startCalendarServer("radicale", folder.path);
  try {
    await server.send("PUT", "a.ics", ics(meeting("a", "Review")));
    await open(page, "/calendar?date=2030-05-01&accounts=open");
    await page.getByRole("button", { name: "Connect an account" }).click();
    await page.getByLabel("Provider").selectOption("Another server");
    await page.getByLabel("Server address").fill(server.url);
    await page.getByLabel("User name").fill(LOGIN.username);
    await page.getByLabel("App password").fill("wrong");
    await page.keyboard.press("Enter");
    await expect(page.getByText("refused the user name or the password")).toBeVisible();
    await page.getByLabel("App password").fill(LOGIN.password);
    await page.keyboard.press("Enter");
    await page.getByRole("dialog").getByLabel("Team").check();
    await expect(page.getByRole("dialog")).toContainText("1 event");
    await expectAccessible(page);
    await page.getByRole("button", { name: "Close" }).click();

    await page.getByRole("button", { name: "5:00 Review" }).click();
    await page.getByRole("button", { name: "Edit" }).click();
    await server.send("PUT", "a.ics", ics(meeting("a", "Their review")));
    await page.getByLabel("Title").fill("My review");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("region", { name: "Theirs" })).toContainText("Their review");
    await expect(page.getByRole("region", { name: "Yours" })).toContainText("My review");
    await page.getByRole("button", { name: "Apply my changes" }).click();
    await expect(day(page, "2030-05-06")).toContainText("My review");
  } finally {
    await server.stop();
    folder.remove();
  }
});
