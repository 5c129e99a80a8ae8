import { employee } from "../support/api-client";
import { ics, meeting } from "../support/calendars";
import { expect, expectAccessible, hold, open, signIn, test } from "../support/portal";
import { addUser } from "../support/users";

test.use({ timezoneId: "America/New_York", viewport: { width: 1400, height: 900 } });

const cell = (page, date) => page.locator(`[role=cell][data-date="${date}"]`);
const event = (within, name) => within.getByRole("button", { name, exact: true });
const importEvents = (admin, ...events) => admin.send("POST", "calendar/import", "text/calendar", ics(...events));

async function middleOf(locator) {
  let box;
  // An event gets a new element with each new list.
  await expect.poll(async () => (box = await locator.filter({ visible: true }).boundingBox())).not.toBeNull();
  const { x, y, width, height } = box;
  return { x: x + width / 2, y: y + height / 2, bottom: y + height - 3 };
}

/** Just after that time, in the week. */
async function timeOn(page, date, time) {
  const { x } = await middleOf(cell(page, date).last());
  return { x, y: (await page.locator(`[data-time="${time}:00"]`).last().boundingBox()).y + 4 };
}

async function drag({ mouse }, from, to, beforeDrop?) {
  await mouse.move(from.x, from.y);
  await mouse.down();
  // With no stop on the way, since near its edge the week would scroll.
  await mouse.move(to.x + 1, to.y);
  await mouse.move(to.x, to.y);
  await beforeDrop?.();
  await mouse.up();
}

test("events are dragged, resized and made whole days, and a time is selected for a new one", async ({
  page,
  admin,
}) => {
  for (const [title, date] of [
    ["Plan", "06"],
    ["Plan B", "07"],
  ])
    await admin.create("calendar/events", {
      title,
      start: `2030-05-${date}T13:00:00Z`,
      end: `2030-05-${date}T14:00:00Z`,
    });
  const stored = (title) =>
    expect.poll(async () => {
      const { items } = await admin.read("calendar/events?from=2030-05-01&to=2030-06-01");
      return items
        .filter((item) => item.title === title)
        .map(({ start, end }) => `${start} ${end}`.replaceAll(/2030-05-|:00(\.000)?Z/g, ""));
    });
  const movable = async (name) => {
    await expect(event(page, name).locator("> div").last()).toHaveCSS("cursor", /resize/);
    return middleOf(event(page, name));
  };
  await open(page, "/calendar?date=2030-05-06");

  // Both stay where they were dropped while they are being saved.
  const release = await hold(page, "**/api/calendar/events/*");
  await drag(page, await movable("9:00 Plan"), await middleOf(cell(page, "2030-05-08")));
  await drag(page, await movable("9:00 Plan B"), await middleOf(cell(page, "2030-05-09")));
  await expect(event(cell(page, "2030-05-08"), "9:00 Plan")).toBeVisible();
  await expect(event(cell(page, "2030-05-09"), "9:00 Plan B")).toBeVisible();
  release();
  await stored("Plan").toEqual(["08T13:00 08T14:00"]);
  await stored("Plan B").toEqual(["09T13:00 09T14:00"]);

  await page.getByLabel("View").selectOption("Week");
  await expect(page.getByText("All day")).toBeVisible();
  const { x, bottom } = await movable("9:00 Plan");
  await drag(page, { x, y: bottom }, await timeOn(page, "2030-05-08", "11:00"));
  await stored("Plan").toEqual(["08T13:00 08T15:15"]);
  await drag(page, await movable("9:00 Plan B"), await middleOf(cell(page, "2030-05-10").first()));
  await stored("Plan B").toEqual(["10 11"]);
  // Someone else's change arrives in the middle of this drag.
  await drag(page, await movable("Plan B"), await timeOn(page, "2030-05-07", "12:00"), async () => {
    const reread = page.waitForResponse(
      async (answer) => answer.url().includes("/events?") && (await answer.text().catch(() => "")).includes("Deadline"),
    );
    await admin.create("calendar/events", {
      title: "Deadline",
      start: "2030-05-09T14:00:00Z",
      end: "2030-05-09T14:00:00Z",
    });
    await reread;
  });
  await stored("Plan B").toEqual(["07T16:00 07T17:00"]);
  await movable("12:00 Plan B");
  const deadline = await movable("10:00 Deadline");
  await drag(page, deadline, { ...deadline, x: (await timeOn(page, "2030-05-10", "10:00")).x });
  await stored("Deadline").toEqual(["10T14:00 10T14:00"]);

  await drag(page, await timeOn(page, "2030-05-06", "10:00"), await timeOn(page, "2030-05-06", "11:30"));
  await page.getByLabel("Title").fill("Selected");
  await page.keyboard.press("Enter");
  await stored("Selected").toEqual(["06T14:00 06T15:45"]);
  await cell(page, "2030-05-11").first().click();
  await page.getByLabel("Title").fill("Clicked");
  await page.keyboard.press("Enter");
  await stored("Clicked").toEqual(["11 12"]);
});

test("others' changes arrive, the keyboard keeps its place, and what may not be changed does not move", async ({
  page,
  context,
  admin,
  server,
}) => {
  await admin.create("employees", employee("Ada Byron", { emailAddress: "ada@example.com", birthDate: "1990-05-07" }));
  await importEvents(admin, meeting("a", "<b>Review</b>"), meeting("p", "Secret", "CLASS:PRIVATE"));
  await page.clock.setFixedTime("2030-05-01T12:00:00Z");
  await open(page, "/calendar");
  const review = event(page, "5:00 <b>Review</b>");
  async function expectFixed(name) {
    await drag(page, await middleOf(event(page, name)), await middleOf(cell(page, "2030-05-22")), () =>
      expect(page.getByText(name.replace("5:00 ", ""), { exact: true })).toHaveCount(1),
    );
    await expect(cell(page, "2030-05-22").getByRole("button")).toHaveCount(0);
  }
  for (const name of ["5:00 Busy", "Ada Byron: birthday"]) await expectFixed(name);

  await review.focus();
  await importEvents(admin, ...["x", "y", "z"].map((uid) => meeting(uid, `Talk ${uid}`)));
  await expect(event(page, "+2 more")).toBeVisible();
  await expect(review).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog", { name: "<b>Review</b>" })).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(review).toBeFocused();
  await expectAccessible(page);
  await event(page, "+2 more").press("Enter");
  await expect(page).toHaveURL(/view=list&date=2030-05-06/);
  await expect(event(page, "5:00 Talk z")).toBeVisible();

  await open(page, "/employees/1");
  await importEvents(admin, meeting("x", "Talk with Ada", "ATTENDEE:mailto:ada@example.com"));
  await expect(page.getByRole("region", { name: "Coming events" })).toContainText("Talk with Ada");
  const asked = [];
  page.on("request", (request) => asked.push(new URL(request.url()).pathname));
  await admin.delete("calendar/calendars/1");
  await expect(page.getByRole("region", { name: "Coming events" })).toBeHidden();
  expect(new Set(asked)).toEqual(new Set(["/api/calendar/events"]));

  await importEvents(admin, meeting("a", "Review"));
  await signIn(context, await addUser(server.sql, { permissions: { "/calendar": ["read"] } }));
  await open(page, "/calendar");
  await expectFixed("5:00 Review");
  await cell(page, "2030-05-22").click();
  await expect(page.getByRole("dialog")).toBeHidden();
});
