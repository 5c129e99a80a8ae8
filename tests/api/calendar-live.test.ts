import { expect, onTestFinished, test } from "vitest";
import { announceCalendarChange } from "@/lib/server/features/calendar/announce-change";
import { runtime } from "@/lib/server/platform/runtime";
import { ics, LOGIN, meeting, startCalendarServer } from "../support/calendars";
import { liveStream } from "../support/live-stream";
import { handle } from "../support/memory-host";
import { admin, ORIGIN, runMuster, userWith } from "../support/muster-in-memory";
import { hasProgram } from "../support/programs";
import { scratchFolder } from "../support/scratch";
import { ADMIN } from "../support/users";

runMuster({ withJobs: true, settings: () => ({ MUSTER_ALLOWED_HOSTS: "127.0.0.1" }) });

const follow = (user = ADMIN) => liveStream(handle, ORIGIN, user, { "x-live-include": "calendar" });
const soon = (read) => expect.poll(read, { timeout: 10_000 });
const importFile = () => admin.send("POST", "calendar/import", "text/calendar", ics(meeting("a", "Review")));

test("a change is told only to streams that ask for it, of those who may read the calendar", async () => {
  const [asking, plain] = [await follow(), await liveStream(handle, ORIGIN, ADMIN)];
  const outsider = await follow((await userWith({ permissions: { "/persons": ["read"] } })).user);
  await soon(() => asking.calendarChanges).toBe(1);
  const { body } = await importFile();
  await soon(() => asking.calendarChanges).toBe(2);
  await admin.delete(`calendar/calendars/${body.calendarId}`);
  await soon(() => asking.calendarChanges).toBe(3);
  await admin.create("persons", { name: "Last" });
  for (const stream of [asking, plain, outsider]) await soon(() => stream.events.length).toBe(1);
  expect([plain.calendarChanges, outsider.calendarChanges]).toEqual([0, 0]);
});

test("changes that keep coming are told ever more seldom", async () => {
  const stream = await follow();
  await soon(() => stream.calendarChanges).toBe(1);
  const started = performance.now();
  while (stream.calendarChanges < 5) await announceCalendarChange(runtime().pool);
  expect(performance.now() - started).toBeGreaterThan(1_700);
});

test.skipIf(!hasProgram("radicale"))("a client that reads only when told follows an account to its end", async () => {
  const folder = scratchFolder();
  const server = await startCalendarServer("radicale", folder.path);
  onTestFinished(() => server.stop().then(folder.remove));
  await server.send("PUT", "a.ics", ics(meeting("a", "Review")));
  const stream = await follow();
  let [heard, overview] = [0, undefined];
  const shown = () =>
    soon(async () => {
      if (stream.calendarChanges > heard)
        [heard, overview] = [stream.calendarChanges, await admin.read("calendar/accounts")];
      return overview;
    });
  await shown().toMatchObject({ accounts: [] });
  const { id, calendars } = await admin.create("calendar/accounts", { url: server.url, ...LOGIN });
  await shown().toMatchObject({ accounts: [{ isSyncing: false }] });
  await admin.patch(`calendar/calendars/${calendars[0].id}`, { isSynced: true });
  await shown().toMatchObject({ accounts: [{ isSyncing: false }], calendars: [{ events: 1 }] });
  await admin.delete(`calendar/accounts/${id}`);
  await shown().toMatchObject({ accounts: [] });
});
