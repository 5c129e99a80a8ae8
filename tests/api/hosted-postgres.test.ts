// PostgreSQL as it is rented: behind a pooler, in a schema of its own, with extensions elsewhere, under a private CA.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { TLSSocket } from "node:tls";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import { indexCustomFields } from "@/lib/server/core/custom-fields/index-fields";
import { createFirstAdministrator } from "@/lib/server/features/identity/accounts/first-administrator";
import { startBackgroundWork } from "@/lib/server/host/background-work";
import { installFeatures } from "@/lib/server/host/install-features";
import { startRuntime } from "@/lib/server/host/start-runtime";
import { parseSettings } from "@/lib/server/platform/config/settings";
import { employee } from "../support/api-client";
import { createDatabase, holdLock, runSql, waitingForLocks } from "../support/database";
import { liveStream } from "../support/live-stream";
import { handle } from "../support/memory-host";
import { admin, anonymous, ORIGIN, sql } from "../support/muster-in-memory";
import { writeCertificate } from "../support/nginx";
import { pgbouncerFor } from "../support/pgbouncer";
import { hasProgram } from "../support/programs";
import { scratchFolder } from "../support/scratch";
import { ADMIN, basic } from "../support/users";

installFeatures();

const PATIENT = { timeout: 20_000 };
const newDatabase = () => createDatabase(inject("postgresUrl"));

async function running(environment, work, report = () => {}) {
  const folder = scratchFolder();
  const settings = { AUTH_SECRET: "s".repeat(32), AUTH_URL: ORIGIN, MUSTER_DATA: folder.path, ...environment };
  onTestFinished(folder.remove);
  const close = await startRuntime(parseSettings(settings), { report });
  const stopJobs = startBackgroundWork();
  try {
    if ((await sql(`SELECT FROM "User"`)).length === 0)
      await createFirstAdministrator({ name: "Admin", emailAddress: ADMIN.email, password: ADMIN.password });
    return await work?.();
  } finally {
    await stopJobs().finally(close);
  }
}

/** Whatever needs something of a session: prepared statements, settings, Prisma, locks, listening, a temporary table, a cursor. */
async function dailyWork() {
  await indexCustomFields();
  const stream = await liveStream(handle, ORIGIN, ADMIN);
  const { key } = await admin.create("me/keys", { name: "Script" });
  const [{ createdAt }] = (await admin.read("accounts/1")).keys;
  const { changeSetId, body } = await admin.post("employees", employee("José Müller", { hireDate: "2020-03-04" }));
  expect(Math.abs(Date.parse(createdAt) - Date.parse(body.createdAt))).toBeLessThan(600_000);
  const reads = Array.from({ length: 30 }, () => anonymous.get("employees?q=jose", { "x-psk": key }));
  expect((await Promise.all(reads)).map(({ body }) => body.items?.[0].hireDate)).toEqual(Array(30).fill("2020-03-04"));
  await expect.poll(() => stream.events, PATIENT).toMatchObject([{ changeSetId }]);
  const job = await admin.send("POST", "persons/import", "text/csv", "Name\nAda", { prefer: "respond-async" });
  await expect.poll(() => admin.read(`jobs/${job.body.id}`), PATIENT).toMatchObject({ status: "done" });
  expect((await admin.get("persons.csv")).body).toContain("Ada");
  expect((await admin.post("departments", { name: "" })).status).toBe(422);
  expect([(await admin.undo(changeSetId)).status, (await anonymous.get("health")).status]).toEqual([200, 200]);
}

describe.skipIf(!hasProgram("pgbouncer"))("behind PgBouncer", () => {
  test("as it comes, in session mode, needs no further setting", async () => {
    await running({ DATABASE_URL: await pgbouncerFor(await newDatabase(), {}) }, dailyWork);
  });

  test("in transaction mode it works with DATABASE_DIRECT_URL, and leaves nothing in the pooler's sessions", async () => {
    const direct = await newDatabase();
    await runSql(direct, `ALTER DATABASE ${new URL(direct).pathname.slice(1)} SET TimeZone = 'Asia/Tokyo'`);
    const pooled = await pgbouncerFor(direct, { pool_mode: "transaction", default_pool_size: 3 });
    await running({ DATABASE_URL: `${pooled}&schema=hr`, DATABASE_DIRECT_URL: direct }, async () => {
      await dailyWork();
      onTestFinished(await holdLock(direct, `LOCK TABLE hr."Person"`));
      const [leaving, headers] = [new AbortController(), { authorization: basic(ADMIN) }];
      const answer = handle(new Request(`${ORIGIN}/api/persons`, { headers, signal: leaving.signal }));
      await expect.poll(() => waitingForLocks(direct), PATIENT).toHaveLength(1);
      await (leaving.abort() ?? answer);
      await expect.poll(() => waitingForLocks(direct), { timeout: 10_000 }).toEqual([]);
    });
    const left = `SELECT current_setting('jit') AS jit, (SELECT count(*)::int FROM pg_prepared_statements) AS prepared`;
    expect(await runSql(pooled, left)).toEqual(await runSql(direct, left));
  });

  test.each([0, 1])(
    "what cannot work is refused at the start with its cause (round robin: %i)",
    async (server_round_robin) => {
      const direct = await newDatabase();
      const pooled = await pgbouncerFor(direct, { pool_mode: "transaction", server_round_robin });
      await Promise.all([1, 2].map(() => runSql(pooled, "SELECT pg_sleep(0.1)")));
      await expect(running({ DATABASE_URL: pooled })).rejects.toThrow(
        /in DATABASE_URL.*transaction mode.*DATABASE_DIRECT_URL/,
      );
      await expect(running({ DATABASE_URL: direct, DATABASE_DIRECT_URL: pooled })).rejects.toThrow(
        /in DATABASE_DIRECT_URL.*transaction mode/,
      );
      await expect(running({ DATABASE_URL: pooled, DATABASE_DIRECT_URL: await newDatabase() })).rejects.toThrow(
        /not the one in DATABASE_DIRECT_URL/,
      );
      const byStatement = await pgbouncerFor(direct, { pool_mode: "statement" });
      await expect(running({ DATABASE_URL: byStatement, DATABASE_DIRECT_URL: direct })).rejects.toThrow(
        /statement pooling/,
      );
    },
  );
});

describe("schemas", () => {
  const schemasOfTables = async (url) =>
    (await runSql(url, `SELECT DISTINCT schemaname FROM pg_tables WHERE tablename ~ '^[A-Z]|^_prisma'`)).map(
      (row) => row.schemaname,
    );

  test.each([
    ["?schema=", "", "&schema=Human%20Resources", "Human Resources"],
    ["the URL's options", "CREATE SCHEMA hr", "&options=-c%20search_path%3Dhr", "hr"],
    ["the user's name", "CREATE SCHEMA muster", "", "muster"],
    [
      "nothing, with the extensions elsewhere",
      "CREATE SCHEMA extensions; CREATE EXTENSION pg_trgm SCHEMA extensions; CREATE EXTENSION unaccent SCHEMA extensions",
      "",
      "public",
    ],
    [
      "?schema=, with the extensions in public",
      "CREATE EXTENSION pg_trgm; CREATE EXTENSION unaccent",
      "&schema=hr",
      "hr",
    ],
  ])("the schema is named by %s", async (_, setUp, query, schema) => {
    const url = await newDatabase();
    await runSql(url, setUp);
    await running({ DATABASE_URL: url + query }, dailyWork);
    await running({ DATABASE_URL: url + query }, async () =>
      expect(await admin.pluck("persons", "name")).toEqual(["Ada"]),
    );
    expect(await schemasOfTables(url)).toEqual([schema]);
  });

  test("records that lie in public stay in use when the URL names another schema, and the start says so", async () => {
    const [url, said] = [await newDatabase(), []];
    await running({ DATABASE_URL: url }, () => admin.create("persons", { name: "Ada" }));
    const names = await running(
      { DATABASE_URL: `${url}&schema=hr` },
      () => admin.pluck("persons", "name"),
      (line) => said.push(line),
    );
    expect([names, said]).toEqual([["Ada"], [expect.stringMatching(/public.*in place of hr/)]]);
  });

  test("a search path that leads nowhere is refused", async () => {
    const url = `${await newDatabase()}&options=-c%20search_path%3Dmissing`;
    await expect(running({ DATABASE_URL: url })).rejects.toThrow(/no schema in its search path/);
  });
});

test("a certificate from a private authority is refused with the remedy, which works", async () => {
  const [folder, url] = [scratchFolder(), new URL(await newDatabase())];
  onTestFinished(folder.remove);
  const files = await writeCertificate(folder.path, "localhost");
  const target = Number(url.port);
  // Answers PostgreSQL's request for TLS, and passes on what it decrypts.
  const front = createServer((socket) =>
    socket.once("data", () => {
      socket.write("S");
      const secure = new TLSSocket(socket, {
        isServer: true,
        cert: readFileSync(files.cert),
        key: readFileSync(files.key),
      });
      const behind = connect(target, "127.0.0.1").on("error", () => secure.destroy());
      secure
        .on("error", () => behind.destroy())
        .pipe(behind)
        .pipe(secure);
    }),
  ).listen(0, "127.0.0.1");
  await once(front, "listening");
  onTestFinished(() => void front.close());
  const secured = Object.assign(url, { port: front.address().port, search: "?sslmode=verify-full" }).href;
  await expect(running({ DATABASE_URL: secured })).rejects.toThrow(/self-signed.*sslrootcert=FILE/);
  await running({ DATABASE_URL: `${secured}&sslrootcert=${encodeURIComponent(files.cert)}` }, dailyWork);
});

test("a query past MUSTER_QUERY_SECONDS is stopped, and the answer states the limit", async () => {
  const url = await newDatabase();
  await running({ DATABASE_URL: url, MUSTER_QUERY_SECONDS: "2" }, async () => {
    onTestFinished(await holdLock(url, `LOCK TABLE "Person"`));
    expect((await admin.get("persons")).body).toMatchObject({ status: 422, detail: expect.stringContaining("2 s") });
  });
});

test("a database that has turned read-only gives 503 for writes and for health, and reads go on", async () => {
  const url = await newDatabase();
  await running({ DATABASE_URL: url }, async () => {
    await admin.read("persons");
    const name = new URL(url).pathname.slice(1);
    await runSql(url, `ALTER DATABASE ${name} SET default_transaction_read_only = on`);
    await runSql(
      inject("postgresUrl"),
      "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = $1",
      [name],
    );
    await expect.poll(() => admin.get("persons"), PATIENT).toMatchObject({ status: 200 });
    for (const { body } of [await admin.post("persons", { name: "Ada" }), await anonymous.get("health")])
      expect(body).toMatchObject({ status: 503, detail: expect.stringContaining("read-only") });
  });
});
