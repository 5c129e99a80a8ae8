import { expect, expectAccessible, open, test } from "../support/portal";

test.use({ timezoneId: "Europe/Berlin", viewport: { width: 1280, height: 800 } });

test("a series is added, moved from an occurrence on, ended and undone", async ({ page, admin }) => {
  const listed = () =>
    expect.poll(async () =>
      (await admin.pluck("calendar/events?from=2030-05-01&to=2030-08-01", "start")).map((start) => start.slice(5, 13)),
    );
  const [dialog, button] = [page.getByRole("dialog"), (name) => page.getByRole("button", { name, exact: true })];
  await open(page, "/calendar?date=2030-05-08");
  await button("New event").click();
  await page.getByLabel("Title").fill("Standup");
  await page.getByLabel("First day").fill("2030-05-06");
  await expect(page.getByLabel("Last day")).toHaveValue("2030-05-06");
  await page.getByLabel("Last day").fill("2030-05-27");
  await page.getByLabel("Repeats").selectOption("weekly");
  await expect(button("Add")).toBeInViewport({ ratio: 1 });
  await button("Add").click();
  await expect(dialog).toContainText("Each occurrence would last 21 days");
  await page.getByLabel("Last day").fill("2030-05-06");
  await dialog.getByLabel("Ends", { exact: true }).selectOption("until");
  await page.getByLabel("Series ends on").fill("2030-05-27");
  await expectAccessible(page);
  await button("Add").dblclick();
  await listed().toEqual(["05-06T07", "05-13T07", "05-20T07", "05-27T07"]);

  await page
    .getByRole("button", { name: /Standup/ })
    .nth(2)
    .click();
  await expect(dialog).toContainText("Every week on Monday, until 27 May 2030");
  await button("Edit").click();
  await page.getByLabel("Applies to").selectOption("This and following");
  await page.getByLabel("First day").fill("2030-05-22");
  await page.getByLabel("From").fill("14:00");
  await expect(page.getByLabel("Until")).toHaveValue("15:00");
  await expect(dialog.getByLabel("Wed")).toBeChecked();
  await expect(page.getByLabel("Series ends on")).toHaveValue("2030-05-29");
  await button("Save").click();
  await listed().toEqual(["05-06T07", "05-13T07", "05-22T12", "05-29T12"]);
  await page.getByRole("listitem").filter({ hasText: "Saved Standup." }).getByRole("button", { name: "Undo" }).click();
  await listed().toEqual(["05-06T07", "05-13T07", "05-20T07", "05-27T07"]);
});
