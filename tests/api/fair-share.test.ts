import pg from "pg";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { allFeatures } from "@/lib/server/core/feature";
import { runtime } from "@/lib/server/platform/runtime";
import { employee } from "../support/api-client";
import { holdLock, waitingForLocks } from "../support/database";
import { bundle, fhirClient, posting, practitioner } from "../support/fhir";
import { liveStream } from "../support/live-stream";
import { handle } from "../support/memory-host";
import { admin, anonymous, ORIGIN, runMuster, sql, userWith } from "../support/muster-in-memory";
import { ADMIN, basic } from "../support/users";

async function prune() {
  const tasks = allFeatures().flatMap(({ periodicTasks = [] }) => periodicTasks);
  for (const { name, run } of tasks) if (name.startsWith("pruning")) await run(new AbortController().signal);
}

runMuster({ withJobs: true });

const PATIENT = { timeout: 20_000 };
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const statuses = async (requests) => (await Promise.all(requests)).map(({ status }) => status);
const waiting = () => waitingForLocks(runtime().settings.databaseUrl);
const someoneWaits = () => expect.poll(async () => (await waiting()).length, PATIENT).toBeGreaterThan(0);
const fhir = fhirClient(handle, ORIGIN, ADMIN);

async function lock(statement) {
  const release = await holdLock(runtime().settings.databaseUrl, statement);
  onTestFinished(release);
  return release;
}

function setFor(settings) {
  const before = { ...runtime().settings };
  Object.assign(runtime().settings, settings);
  onTestFinished(() => void Object.assign(runtime().settings, before));
}

const addPersons = (count) =>
  sql(`INSERT INTO "Person" (name, "emailAddress") SELECT n, n || '@example.com' FROM generate_series(1, ${count}) n`);
const personsFile = (count, phone = "") =>
  `Name,Email,Phone\n${times(count, (n) => `${n + 1},${n + 1}@example.com,${phone}\n`).join("")}`;

describe("locks", () => {
  test("while 30 edits wait for locked records, reads, health and other edits go on, and then all are saved", async () => {
    await addPersons(31);
    const release = await lock(`SELECT FROM "Person" WHERE id <= 30 FOR UPDATE`);
    let saved = 0;
    const edits = times(30, (n) => admin.patch(`persons/${n + 1}`, { phone: "1" }).finally(() => saved++));
    await someoneWaits();
    const other = await userWith("Administrator");
    const meanwhile = [admin.get("persons"), anonymous.get("health"), other.patch("persons/31", { phone: "2" })];
    expect([await statuses(meanwhile), saved]).toEqual([[200, 200, 200], 0]);
    expect((await admin.patch("persons/31", { phone: "3" })).status).toBe(200);
    expect((await waiting()).length).toBeLessThanOrEqual(4);
    await release();
    expect(await statuses(edits)).toEqual(Array(30).fill(200));
  });

  test.each(["", "respond-async"])("a dry run waits for no lock and takes none (%s)", async (prefer) => {
    await admin.create("custom-fields", { resource: "employees", name: "desk", type: "text" });
    await admin.create("departments", { name: "Sales" });
    await admin.createMany("employees", [
      employee("A A", { employeeNumber: "1" }),
      employee("B B", { employeeNumber: "2" }),
    ]);
    await lock(`SELECT FROM "Employee", "Department", "CustomField" FOR UPDATE;
      SELECT pg_advisory_xact_lock(hashtextextended(name, 0)) FROM unnest('{import employees,hierarchy employees.managerId}'::text[]) name`);
    const file = "Employee number,Manager,Department,Desk\n1,B B,Sales,7\n";
    const { body } = await admin.send("POST", "employees/import?dryRun", "text/csv", file, { prefer });
    const report = async () => (prefer ? (await admin.read(`jobs/${body.id}`)).report : body);
    await expect.poll(report, PATIENT).toMatchObject({ updated: 1 });
  });

  test("two imports of one file at the same moment store each person once", async () => {
    const other = await userWith("Administrator");
    const release = await lock(`LOCK TABLE "Person" IN SHARE MODE`);
    const imports = [admin, other].map((client) => client.importCsv("persons", personsFile(500)));
    await expect.poll(waiting, PATIENT).toHaveLength(2);
    await release();
    const reports = (await Promise.all(imports)).map(({ body }) => [body.created, body.unchanged]);
    expect(reports.sort()).toEqual([
      [0, 500],
      [500, 0],
    ]);
    expect((await admin.read("persons")).total).toBe(500);
  });
});

describe("a client that leaves", () => {
  function start(method, path, body?, type = "application/json") {
    const controller = new AbortController();
    const headers = { authorization: basic(ADMIN), "content-type": type };
    const answer = handle(new Request(ORIGIN + path, { method, body, headers, signal: controller.signal }));
    return () => controller.abort() ?? answer;
  }
  const search = JSON.stringify(bundle("batch", { request: { method: "GET", url: "Person?name=a" } }));

  test.each([
    ["GET", "/api/persons?q=a"],
    ["GET", "/api/persons.csv"],
    ["GET", "/fhir/Person?name:contains=a"],
    ["POST", "/fhir/Person/_search", "name=a", "application/x-www-form-urlencoded"],
    ["POST", "/fhir", search],
    ["POST", "/api/persons/import", personsFile(1), "text/csv"],
  ])("takes its query with it: %s %s", async (...request) => {
    await lock(`LOCK TABLE "Person"`);
    const leave = start(...request);
    await someoneWaits();
    await leave();
    // Sooner than the 15 s after which the lock would be given up anyway.
    await expect.poll(waiting, { timeout: 10_000 }).toEqual([]);
  });

  test("has its edit saved all the same", async () => {
    await addPersons(1);
    const release = await lock(`LOCK TABLE "Person"`);
    const leave = start("PATCH", "/api/persons/1", JSON.stringify({ phone: "1" }));
    await someoneWaits();
    await Promise.all([leave(), release()]);
    expect((await admin.read("persons/1")).phone).toBe("1");
  });
});

describe("shares", () => {
  test("one user's 100 stuck queries take four connections, and another user is answered", async () => {
    const release = await lock(`LOCK TABLE "Person"`);
    const stuck = times(100, () => admin.get("persons"));
    await expect.poll(waiting, PATIENT).toHaveLength(4);
    expect(await statuses([(await userWith("Viewer")).get("employees"), anonymous.get("health")])).toEqual([200, 200]);
    expect(await waiting()).toHaveLength(4);
    await release();
    expect(await statuses(stuck)).toEqual(Array(100).fill(200));
  });

  test("a user's 201st live stream is refused with the limit, and another user's is not", async () => {
    const [{ user, get }, other] = [await userWith("Viewer"), await userWith("Viewer")];
    for (let n = 0; n < 200; n++) await liveStream(handle, ORIGIN, user);
    const { status, headers, body } = await get("live");
    expect([status, headers.get("retry-after"), body.detail]).toEqual([429, "5", expect.stringContaining("200 live")]);
    expect([(await liveStream(handle, ORIGIN, other.user)).isOpen, (await get("persons")).status]).toEqual([true, 200]);
  });

  test("past the rate limit a user gets 429 and when to retry, by any key, and nobody else does", async () => {
    const [busy, other] = [await userWith("Viewer"), await userWith("Viewer")];
    setFor({ rateLimit: 3 });
    const { key } = await busy.create("me/keys", { name: "Script" });
    expect(await statuses([busy.get("persons"), busy.get("persons")])).toEqual([200, 200]);
    const { status, headers, body } = await anonymous.get("persons", { "x-psk": key });
    expect([status, body.detail]).toEqual([429, expect.stringContaining("3 requests a minute")]);
    expect(Number(headers.get("retry-after"))).toSatisfy((seconds) => seconds >= 1 && seconds <= 60);
    expect(await statuses([other.get("persons"), ...times(5, () => anonymous.get("health"))])).toEqual(
      Array(6).fill(200),
    );
  });
});

describe("large requests and answers", () => {
  test("a bulk body is not read for someone who may not write", async () => {
    const pull = vi.fn();
    const body = new ReadableStream({ pull }, { highWaterMark: 0 });
    const { status } = await (await userWith("Viewer")).send("POST", "persons/bulk", "application/json", body);
    expect([status, pull.mock.calls]).toEqual([403, []]);
  });

  test("before signing in, a body past 64 kB is refused with the limit", async () => {
    const marks = `a${"\u0301\u0316".repeat(80_000)}`;
    const { body } = await anonymous.post(
      "auth/callback/credentials",
      new URLSearchParams({ email: marks, password: marks }),
    );
    expect(body).toMatchObject({ status: 413, detail: expect.stringContaining("64 kB") });
  });

  test("a user's second large body waits for the first, and another user's does not", async () => {
    const large = JSON.stringify({ create: times(20, () => ({ name: "Ada", notes: "n".repeat(9_000) })) });
    let sender;
    const pull = vi.fn();
    const slow = new ReadableStream({ start: (controller) => (sender = controller), pull }, { highWaterMark: 0 });
    sender.enqueue(Buffer.from(large.slice(0, -1)));
    const first = admin.send("POST", "persons/bulk", "application/json", slow);
    await expect.poll(() => pull.mock.calls.length).toBe(1);
    const second = admin.post("persons/bulk", large);
    expect((await (await userWith("Administrator")).post("persons/bulk", large)).changeSetId).toBe(1);
    expect((await admin.post("persons", { name: "Small" })).changeSetId).toBe(2);
    sender.enqueue(Buffer.from("}"));
    sender.close();
    expect([(await first).changeSetId, (await second).changeSetId]).toEqual([3, 4]);
  });

  test("a bulk `where` takes 70,000 ids or texts, and states its limit", async () => {
    await addPersons(5);
    const set = (filter, expectedCount) =>
      admin.post("persons/bulk", {
        where: { filter },
        set: { company: JSON.stringify(Object.keys(filter)) },
        expectedCount,
      });
    expect((await set({ id: times(70_000, (n) => n + 3) }, 3)).body).toMatchObject({ updated: 3 });
    expect((await set({ emailAddress: times(70_000, (n) => `${n + 2}@EXAMPLE.com`) }, 4)).body).toMatchObject({
      updated: 4,
    });
    for (const ids of [times(100_001, Number), { in: times(100_001, Number).join() }])
      expect((await set({ id: ids }, 5)).body).toMatchObject({
        status: 413,
        detail: expect.stringContaining("100,000"),
      });
  });

  describe("with 700 kB photos in FHIR", () => {
    const photo = [{ contentType: "image/jpeg", data: "QUJD".repeat(175_000) }];
    const pictured = (n) => practitioner(`Ada ${n}`, { photo, identifier: [{ value: `N${n}` }] });
    const reads = (count) => times(count, () => ({ request: { method: "GET", url: "Practitioner/1" } }));

    test("a batch stops at 50 MB and says so for the rest, and a transaction is refused", async () => {
      await fhir.create(pictured(1));
      const { entry } = (await fhir.post("", bundle("batch", ...reads(1_000)))).body;
      expect(entry.filter(({ resource }) => resource?.photo)).toHaveLength(75);
      expect(entry.at(-1).response).toMatchObject({ status: "413 Payload Too Large" });
      expect(JSON.stringify(entry.at(-1))).toContain("50 MB");
      const matches = times(1_000, () => posting(practitioner("Ada 1"), undefined, { ifNoneExist: "identifier=N1" }));
      for (const entries of [reads(1_000), matches])
        expect((await fhir.post("", bundle("transaction", ...entries))).status).toBe(413);
    });

    test("a history is refused past 50 MB, and so is a transaction with one such search", async () => {
      await fhir.create(pictured(1));
      for (let n = 0; n < 80; n++) await admin.patch("employees/1", { location: `${n}` });
      expect((await fhir.read("Practitioner/1/_history")).entry).toHaveLength(50);
      await sql(
        `INSERT INTO "Employee" ("firstName", "lastName", fhir) SELECT 'A', n, fhir FROM "Employee", generate_series(2, 80) n`,
      );
      const search = bundle("transaction", { request: { method: "GET", url: "Practitioner?_count=80" } });
      for (const { status, body } of [await fhir.get("Practitioner/1/_history?_count=80"), await fhir.post("", search)])
        expect([status, JSON.stringify(body)]).toEqual([413, expect.stringContaining("50 MB")]);
    });

    test("a search gives 50 of them, refuses 100 with the limit, and lists and exports do not load them", async () => {
      await fhir.create(pictured(1));
      await sql(
        `INSERT INTO "Employee" ("firstName", "lastName", fhir) SELECT 'A', n, fhir FROM "Employee", generate_series(2, 100) n`,
      );
      expect(await fhir.ids("Practitioner")).toHaveLength(50);
      const { status, body } = await fhir.get("Practitioner?_count=100");
      expect([status, JSON.stringify(body)]).toEqual([413, expect.stringContaining("50 MB")]);
      for (const size of [100, "all"]) expect(await admin.pluck(`employees?pageSize=${size}`, "id")).toHaveLength(100);
    });
  });
});

describe("an undo with a conflict at the top of a chain", () => {
  async function undoCounting(changeSetId) {
    const spy = vi.spyOn(pg.Client.prototype, "query");
    const { body } = await admin.undo(changeSetId, "skipConflicts");
    const drafts = spy.mock.calls.filter(([statement]) => /"Employee".*FOR NO KEY UPDATE/s.test(statement.text)).length;
    spy.mockRestore();
    return { ...body, drafts };
  }

  test("of managers gives up the whole chain at once", async () => {
    await admin.createMany(
      "employees",
      times(401, (n) => employee(`E ${n}`, { emailAddress: `${n}@example.com` })),
    );
    await admin.post("employees/bulk", { update: times(399, (n) => ({ id: n + 2, managerId: n + 1 })) });
    const { changeSetId } = await admin.post("employees/bulk", { delete: times(401, (n) => n + 1) });
    await admin.create("employees", employee("New Holder", { emailAddress: "0@example.com" }));
    const { undone, skipped, drafts } = await undoCounting(changeSetId);
    expect([undone, skipped.length, drafts]).toEqual([1, 400, 3]);
    expect(skipped[399].message).toBe(
      "“E 399” cannot be put back. The manager “E 398” is in the trash. Restore that first.",
    );
  });

  test("of emails that were handed on gives up just those, also where they go round in a ring", async () => {
    const mail = (n) => `${n}@example.com`;
    await admin.createMany(
      "employees",
      times(300, (n) => employee(`E ${n}`, { emailAddress: mail(n) })),
    );
    const next = (n) => (n < 298 ? (n === 297 ? 999 : n + 1) : 298 + 299 - n);
    const update = times(300, (n) => ({ id: n + 1, emailAddress: mail(next(n)), location: "Oslo" }));
    const { changeSetId } = await admin.post("employees/bulk", { update });
    await admin.create("employees", employee("New Holder", { emailAddress: mail(0) }));
    const { undone, skipped, drafts } = await undoCounting(changeSetId);
    expect([undone, skipped.length, drafts]).toEqual([300, 298, 3]);
    expect(await admin.read("employees/298")).toMatchObject({ emailAddress: mail(999), location: null });
    expect(await admin.read("employees/300")).toMatchObject({ emailAddress: mail(299), location: null });
  });
});

describe("what piles up", () => {
  test("writes that change nothing share a change set, which can be read and undone, and goes after a week", async () => {
    await admin.create("persons", { name: "Ada" });
    const ids = new Set();
    for (let n = 0; n < 20; n++) ids.add((await admin.patch("persons/1", { name: "Ada" })).changeSetId);
    expect([...ids]).toEqual([2]);
    expect(await admin.read("change-sets/2")).toMatchObject({ summary: "Changed nothing", total: 0 });
    expect((await (await userWith("Administrator")).patch("persons/1", { name: "Ada" })).changeSetId).toBe(3);
    await sql(`UPDATE "ChangeSet" SET "createdAt" = now() - interval '8 days' WHERE id < 3`);
    await prune();
    expect(await sql(`SELECT id FROM "ChangeSet" ORDER BY id`)).toEqual([{ id: 1 }, { id: 3 }]);
    expect((await admin.undo(3)).body).toMatchObject({ undone: 0 });
  });

  test.each([
    [365, [364, 31, 29]],
    [30, [29]],
    [0, [366, 364, 31, 29]],
  ])("security events are kept for %i days", async (securityEventDays, kept) => {
    setFor({ securityEventDays });
    await sql(`INSERT INTO "SecurityEvent" (kind, detail, "createdAt")
      SELECT 'Old', days, now() - make_interval(days => days) FROM unnest('{366,364,31,29}'::int[]) days`);
    await prune();
    const left = await sql(`SELECT detail FROM "SecurityEvent" WHERE kind = 'Old' ORDER BY id`);
    expect(left.map(({ detail }) => Number(detail))).toEqual(kept);
  });
});
