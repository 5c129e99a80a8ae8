import { expect, test } from "vitest";
import { employee } from "../support/api-client";
import { liveStream } from "../support/live-stream";
import { handle } from "../support/memory-host";
import { admin, ORIGIN, runMuster, sql, userWith } from "../support/muster-in-memory";
import { ADMIN } from "../support/users";

runMuster();

const follow = (user = ADMIN, headers?) => liveStream(handle, ORIGIN, user, headers);
const idsIn = (stream) => expect.poll(() => stream.events.map(({ changeSetId }) => changeSetId), { timeout: 5_000 });

test("a change set is one event, however large, and a write that changes nothing is none", async () => {
  const stream = await follow();
  expect(stream.headers.get("content-type")).toContain("text/event-stream");
  await admin.importCsv("employees", `Name,Department\n${"Ada Byron,Sales\n".repeat(500)}`);
  await admin.patch("employees/1", { firstName: "Ada" });
  await admin.create("persons", { name: "Eve" });
  await idsIn(stream).toEqual([1, 3]);
  expect(stream.events[0]).toEqual({ resource: "employees", resources: ["departments", "employees"], changeSetId: 1 });
});

test("a limited reader hears of their own rows, also as those leave, and of nothing else", async () => {
  await admin.createMany("departments", [{ name: "Mine" }, { name: "Theirs" }]);
  await admin.createMany(
    "employees",
    [1, 2].map((departmentId) => employee("Ada Byron", { departmentId })),
  );
  const stream = await follow((await userWith({ permissions: { "/employees": ["read"] }, departmentIds: [1] })).user);
  await admin.patch("employees/2", { location: "Oslo" });
  await admin.create("persons", { name: "Eve" });
  const { changeSetId } = await admin.patch("employees/1", { departmentId: 2 });
  await idsIn(stream).toEqual([changeSetId]);
});

test("suspending a user ends their stream, before it says anything more", async () => {
  const { user } = await userWith("Administrator");
  const stream = await follow(user);
  await admin.patch(`users/${user.id}`, { isActive: false });
  await expect.poll(() => stream.isOpen, { timeout: 5_000 }).toBe(false);
  expect(stream.events).toEqual([]);
});

test("when the database drops the listener the stream ends, and a new one catches up from Last-Event-ID", async () => {
  const first = await follow();
  await admin.create("persons", { name: "Ada" });
  await idsIn(first).toEqual([1]);
  await sql(
    `SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'LISTEN%'`,
  );
  await expect.poll(() => first.isOpen, { timeout: 5_000 }).toBe(false);
  await admin.create("persons", { name: "Missed" });
  const second = await follow(ADMIN, { "last-event-id": "1" });
  await admin.create("persons", { name: "Eve" });
  await idsIn(second).toEqual([2, 3]);
});
