import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { runSql } from "../support/database";
import { liveStream } from "../support/live-stream";
import { postgresIn, serve, WITH_ADMIN } from "../support/muster-process";
import { migratedDatabase, withCluster } from "../support/ready-made";
import { scratchFolder } from "../support/scratch";
import { ADMIN, basic } from "../support/users";

const folder = scratchFolder();
afterAll(folder.remove);
const PATIENT = { timeout: 30_000 };

test(
  "after 20 times kill -9, of Muster and of its PostgreSQL, every acknowledged write is whole",
  { timeout: 300_000 },
  async () => {
    const data = join(folder.path, "killed");
    let server = await serve(data, { env: WITH_ADMIN });
    onTestFinished(() => server.stop());
    const [acknowledged, statuses] = [new Map(), new Set()];
    for (let round = 0; round < 20; round++) {
      const wanted = acknowledged.size + 8;
      let isKilled = false;
      async function write(writer) {
        for (let n = 0; !isKilled; n++) {
          const name = `${round} ${writer} ${n}`;
          const { status, changeSetId } = await server.admin
            .post("persons/bulk", { create: [{ name }, { name }] })
            .catch(() => ({}));
          if (status) statuses.add(status);
          if (status === 200) acknowledged.set(name, changeSetId);
        }
      }
      const writers = Promise.all([1, 2, 3, 4].map(write));
      await expect.poll(() => acknowledged.size, PATIENT).toBeGreaterThan(wanted);
      const [killsPostgres, killsMuster] = [round % 4 !== 0, round % 2 === 0];
      if (killsPostgres) process.kill(postgresIn(data).pid, "SIGKILL");
      if (killsMuster) await server.stop("SIGKILL");
      isKilled = true;
      await writers;
      if (killsMuster) server = await serve(data);
    }
    await expect.poll(() => server.admin.get("health"), PATIENT).toMatchObject({ status: 200 });
    await expect.poll(() => runSql(postgresIn(data).url, "SELECT 1").catch(() => undefined), PATIENT).toBeDefined();
    const stored = await runSql(
      postgresIn(data).url,
      `SELECT p.name, array_agg(c."changeSetId") AS sets FROM "Person" p
     FULL JOIN (SELECT * FROM "Change" WHERE resource = 'persons') c ON c."recordId" = p.id GROUP BY 1`,
    );
    expect(stored.filter(({ name, sets }) => !name || sets.length !== 2 || !sets[0] || sets[0] !== sets[1])).toEqual(
      [],
    );
    const sets = new Map(stored.map(({ name, sets }) => [name, sets[0]]));
    expect([...acknowledged].filter(([name, id]) => sets.get(name) !== id)).toEqual([]);
    expect((await server.admin.read("persons")).total).toBe(2 * stored.length);
    expect([...statuses].filter((status) => status !== 200 && status !== 503)).toEqual([]);
  },
);

test("while PostgreSQL is frozen, health and requests say 503 and do not hang", async () => {
  const data = withCluster(join(folder.path, "frozen"));
  const server = await serve(data, { env: WITH_ADMIN });
  const statuses = async () =>
    (await Promise.all(["health", "persons"].map((path) => server.admin.get(path)))).map(({ status }) => status);
  expect(await statuses()).toEqual([200, 200]);
  const { pid, url } = postgresIn(data);
  const backends = await runSql(url, "SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()");
  const signalAll = (name) => [pid, ...backends.map((one) => one.pid)].forEach((one) => process.kill(one, name));
  onTestFinished(() => server.stop());
  signalAll("SIGSTOP");
  expect(await statuses().finally(() => signalAll("SIGCONT"))).toEqual([503, 503]);
  await expect.poll(statuses, PATIENT).toEqual([200, 200]);
});

test("on a full disk, writes and health say so with 503, reads go on, and freeing it mends both", async ({ skip }) => {
  const disk = join(folder.path, "disk");
  mkdirSync(disk);
  if (spawnSync("mount", ["-t", "tmpfs", "-o", "size=200m", "tmpfs", disk]).status !== 0) skip("needs root");
  onTestFinished(() => void spawnSync("umount", ["--lazy", disk]));
  const server = await serve(join(disk, "data"), { env: WITH_ADMIN });
  onTestFinished(() => server.stop());
  await server.admin.create("persons", { name: "Ada" });
  expect(() => writeFileSync(join(disk, "filler"), Buffer.alloc(200 * 2 ** 20))).toThrow(/ENOSPC/);
  const full = { status: 503, detail: expect.stringContaining("disk is full") };
  await expect.poll(async () => (await server.admin.get("health")).body, PATIENT).toMatchObject(full);
  expect((await server.admin.post("departments", { name: "Sales" })).body).toMatchObject(full);
  expect(await server.admin.pluck("persons", "name")).toEqual(["Ada"]);
  rmSync(join(disk, "filler"));
  expect([
    (await server.admin.get("health")).status,
    (await server.admin.post("departments", { name: "Sales" })).status,
  ]).toEqual([200, 201]);
});

describe("with 192 MB of heap", () => {
  let server, database;
  beforeAll(async () => {
    database = await migratedDatabase();
    server = await serve(join(folder.path, "capped"), {
      env: { ...WITH_ADMIN, DATABASE_URL: database, NODE_OPTIONS: "--max-old-space-size=192" },
    });
    await server.admin.create("persons", { name: "Counter", notes: "0" });
  });
  afterAll(() => server.stop());

  /** Sends the start of a request, and reads nothing until asked. */
  function rawRequest(line, headers = {}, body = "") {
    const socket = connect(new URL(server.url).port, "127.0.0.1").on("error", () => {});
    onTestFinished(() => socket.destroy());
    const all = Object.entries({ Host: "127.0.0.1", Authorization: basic(ADMIN), ...headers });
    socket.write(`${line} HTTP/1.1\r\n${all.map((header) => `${header.join(": ")}\r\n`).join("")}\r\n${body}`);
    return socket;
  }

  test("20 clients that read, change and write one record with If-Match lose no update", async () => {
    async function addOne() {
      const { body, headers } = await server.admin.get("persons/1");
      const { status } = await server.admin.patch(
        "persons/1",
        { notes: String(Number(body.notes) + 1) },
        { "if-match": headers.get("etag") },
      );
      expect([200, 412]).toContain(status);
      if (status === 412) await addOne();
    }
    await Promise.all(Array.from({ length: 20 }, addOne));
    expect(await server.admin.read("persons/1")).toMatchObject({ notes: "20", version: 21 });
  });

  test.each([
    ["POST /api/persons", "application/json", 1],
    ["POST /api/persons/bulk", "application/json", 50],
    ["PUT /api/persons/1/photo", "image/png", 20],
    ["POST /api/persons/import", "text/csv", 250],
  ])("%s refuses a body past its limit before it is sent", async (line, type, megabytes) => {
    const socket = rawRequest(line, { "Content-Type": type, "Content-Length": megabytes * 2 ** 20 + 1 });
    expect(String(await once(socket, "data"))).toMatch(/^HTTP\/1.1 413/);
  });

  test.each([
    ["nesting", "persons", "application/json", () => "[".repeat(900_000), 400, "32"],
    [
      "bulk rows",
      "persons/bulk",
      "application/json",
      () => JSON.stringify({ delete: Array(10_001).fill(1) }),
      413,
      "10,000",
    ],
    ["import rows", "persons/import", "text/csv", () => `Name\n${"A\n".repeat(1_000_100)}`, 413, "1,000,000"],
    ["import columns", "persons/import", "text/csv", () => ",".repeat(500_000), 413, "1,000"],
    ["a short text", "persons", "text/pipe", () => `name=${"x".repeat(900_000)}`, 422, "200"],
    ["notes", "persons", "text/pipe", () => `name=A|notes=${"x".repeat(900_000)}`, 422, "10,000"],
  ])("the limit on %s is refused with its figure", async (_, path, type, make, status, figure) => {
    expect((await server.admin.send("POST", path, type, make())).body).toMatchObject({
      status,
      detail: expect.stringContaining(figure),
    });
  });

  test("slow uploads, stalled exports and open streams leave connections for everyone else", async () => {
    await runSql(
      database,
      `INSERT INTO "Department" (name, description) SELECT n, repeat(md5(n::text), 30) FROM generate_series(1, 40000) n`,
    );
    expect((await server.admin.get("departments.pdf")).status).toBe(413);
    for (let n = 0; n < 20; n++) {
      rawRequest("GET /api/departments.csv");
      for (const path of ["persons", "persons/import"])
        rawRequest(`POST /api/${path}`, { "Content-Type": "text/csv", "Content-Length": 9_999 }, "Name\n");
    }
    const streams = await Promise.all(Array.from({ length: 100 }, () => liveStream(fetch, server.url, ADMIN)));
    await expect
      .poll(
        () =>
          runSql(database, `SELECT FROM pg_stat_activity WHERE datname = current_database() AND query LIKE 'FETCH%'`),
        PATIENT,
      )
      .toHaveLength(4);
    const { status, changeSetId } = await server.admin.importCsv("persons", "Name\nAda");
    expect(status).toBe(200);
    await expect
      .poll(() => streams.filter(({ events }) => events[0]?.changeSetId === changeSetId), PATIENT)
      .toHaveLength(100);
  });

  test("a body that is refused halfway leaves its connection fit for the next request", async () => {
    const body = "[".repeat(900_000);
    const headers = { "Content-Type": "application/json", "Content-Length": body.length };
    let text = "";
    const socket = rawRequest("POST /api/persons", headers, body).on("data", (chunk) => (text += chunk));
    await expect.poll(() => text, PATIENT).toContain("HTTP/1.1 400");
    socket.write("GET /api/health HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n");
    await expect.poll(() => text, PATIENT).toContain("HTTP/1.1 200");
  });

  test("requests that are sent without waiting are all answered, and hold nothing once their connection breaks", async () => {
    const more = (path, count) =>
      `GET ${path} HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: ${basic(ADMIN)}\r\n\r\n`.repeat(count);
    let text = "";
    rawRequest("GET /api/me", {}, more("/api/persons/1", 29)).on("data", (chunk) => (text += chunk));
    await expect.poll(() => text.split("HTTP/1.1 200").length - 1, PATIENT).toBe(30);
    const broken = rawRequest("GET /api/live", {}, more("/api/persons/1", 40));
    await once(broken, "data");
    await server.admin.get("health");
    broken.destroy();
    await once(rawRequest("GET /nothing", {}, more("/nothing", 3_000)).resume(), "close").catch(String);
    expect((await server.admin.get("persons/1")).status).toBe(200);
  });

  test("a change that does not fit in memory is refused with the limit, and the server lives on", async () => {
    await runSql(
      database,
      `INSERT INTO "Person" (name, company, notes) SELECT n, 'Large', repeat(md5(n::text), 300) FROM generate_series(1, 25000) n`,
    );
    const request = { where: { filter: { company: "Large" } }, set: { phone: "1" }, expectedCount: 25_000 };
    expect((await server.admin.post("persons/bulk", request)).body).toMatchObject({
      status: 413,
      detail: expect.stringContaining("192 MB"),
    });
    expect((await server.admin.read("persons?filter[phone]=1")).total).toBe(0);
  });

  test("while PostgreSQL is away the API and the pages say 503, and then everything works again", async () => {
    const name = new URL(database).pathname.slice(1);
    const allow = (isAllowed) => runSql(inject("postgresUrl"), `ALTER DATABASE ${name} ALLOW_CONNECTIONS ${isAllowed}`);
    const before = await liveStream(fetch, server.url, ADMIN);
    await allow(false);
    await runSql(
      inject("postgresUrl"),
      "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = $1",
      [name],
    );
    await expect.poll(() => before.isOpen, PATIENT).toBe(false);
    for (const { status, headers } of [
      await server.admin.get("persons"),
      await server.admin.get("live"),
      await fetch(`${server.url}/persons`),
    ]) {
      expect([status, headers.get("retry-after")]).toEqual([503, "5"]);
    }
    await allow(true);
    const after = await liveStream(fetch, server.url, ADMIN);
    const { changeSetId } = await server.admin.post("persons", { name: "Eve" });
    await expect.poll(() => after.events, PATIENT).toMatchObject([{ changeSetId }]);
  });
});
