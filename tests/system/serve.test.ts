import { execFileSync } from "node:child_process";
import { chmodSync, chownSync, cpSync, existsSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, inject, test } from "vitest";
import { freePort } from "@/lib/server/platform/embedded-postgres/cluster";
import { giveToPostgres, runUnprivileged } from "@/lib/server/platform/embedded-postgres/run-unprivileged";
import { createDatabase, holdLock, runSql } from "../support/database";
import { muster, postgresIn, serve as startServer, WITH_ADMIN } from "../support/muster-process";
import { withCluster } from "../support/ready-made";
import { scratchFolder } from "../support/scratch";

let folder, data, servers;
beforeEach(() => {
  folder = scratchFolder();
  data = join(folder.path, "muster data");
  servers = [];
});
afterEach(async () => {
  await Promise.all(servers.map((server) => server.stop()));
  folder.remove();
});

async function serve(options = {}, where = data) {
  servers.push(await startServer(where, { ...options, env: { ...WITH_ADMIN, ...options.env } }));
  return servers.at(-1);
}

const isPostgresRunning = () => existsSync(join(data, "postgres", "postmaster.pid"));
const oneLine = (pattern) => expect.stringMatching(new RegExp(`^[^\\n]*${pattern}[^\\n]*\\n$`));

test("it serves from a closed folder with a space in its path, and Ctrl+C stops everything", async () => {
  const server = await serve({ words: ["--demo"] });
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect((await server.admin.read("employees")).total).toBe(240);
  const [{ hireDate }] = (await server.admin.read("employees?sort=-hireDate&pageSize=1")).items;
  expect((Date.now() - Date.parse(hireDate)) / 86_400_000).toSatisfy((days) => days > 0 && days < 90);
  expect(await runSql(postgresIn(data).url, "SHOW listen_addresses")).toEqual([{ listen_addresses: "127.0.0.1" }]);
  const { status, stdout, stderr } = await server.stop();
  expect([status, isPostgresRunning()]).toEqual([0, false]);
  expect(stdout + stderr).not.toContain(WITH_ADMIN.MUSTER_ADMIN_PASSWORD);
  expect([folder.path, join(data, "auth-secret")].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);

  expect((await (await serve({ words: ["--demo"] })).admin.read("employees")).total).toBe(240);
});

test.skipIf(process.getuid?.() !== 0)("it serves as an ordinary user too", async () => {
  const user = Number(execFileSync("id", ["-u", "daemon"], { encoding: "utf8" }));
  chownSync(folder.path, user, user);
  // The checkout may be closed to that user. Reading is all that the capability allows.
  const through = [
    "setpriv",
    `--reuid=${user}`,
    `--regid=${user}`,
    "--clear-groups",
    "--securebits=+no_setuid_fixup",
    "--inh-caps=+dac_read_search",
    "--ambient-caps=+dac_read_search",
  ];
  const server = await serve({ through });
  expect((await server.admin.create("persons", { name: "Ada" })).id).toBe(1);
  expect(statSync(join(data, "postgres")).uid).toBe(user);
});

test("it serves from an open folder, where even under root PostgreSQL needs no capability", async () => {
  chmodSync(folder.path, 0o755);
  expect((await (await serve()).admin.get("health")).status).toBe(200);
});

test.each([
  ["Muster", false],
  ["Muster and PostgreSQL", true],
])("after kill -9 of %s, the next start recovers with every record", async (_, killPostgres) => {
  const first = await serve();
  await first.admin.create("persons", { name: "Ada" });
  const { pid } = postgresIn(data);
  await first.stop("SIGKILL");
  if (killPostgres) process.kill(pid, "SIGKILL");
  const second = await serve();
  expect(await second.admin.pluck("persons", "name")).toEqual(["Ada"]);
  await second.stop();
  expect(isPostgresRunning()).toBe(false);
});

test("an import that kill -9 interrupts leaves nothing, and its job is taken up and done once", async () => {
  const first = await serve({ env: WITH_ADMIN });
  const { url } = postgresIn(data);
  const release = await holdLock(url, `LOCK TABLE "Employee" IN SHARE MODE`);
  const { body } = await first.admin.send("POST", "employees/import", "text/csv", "Name,Department\nAda Byron,Sales", {
    prefer: "respond-async",
  });
  await expect
    .poll(() => runSql(url, `SELECT FROM pg_stat_activity WHERE wait_event = 'relation'`), { timeout: 10_000 })
    .toHaveLength(1);
  await first.stop("SIGKILL");
  await release();
  expect(await runSql(url, `SELECT FROM "Department" UNION ALL SELECT FROM "Employee"`)).toEqual([]);
  const { admin } = await serve();
  await expect.poll(async () => (await admin.read(`jobs/${body.id}`)).status, { timeout: 20_000 }).toBe("done");
  expect(await admin.pluck("employees", "department")).toMatchObject([{ name: "Sales" }]);
});

test("a busy port and a data folder in use each get one line, and leave the running server alone", async () => {
  const server = await serve({}, withCluster(data));
  const { port } = new URL(server.url);
  const other = join(folder.path, "other");
  expect(await muster(other, ["serve", "--port", port])).toMatchObject({
    status: 1,
    stderr: oneLine(`Port ${port} .* in use`),
  });
  expect(existsSync(other)).toBe(false);
  expect(await muster(data, ["serve", "--port", "0"])).toMatchObject({
    status: 1,
    stderr: oneLine("data folder .* in use"),
  });
  expect((await server.admin.get("employees")).status).toBe(200);
});

test("a copy of a data folder does not attach to the original's PostgreSQL", async () => {
  await (await serve({}, withCluster(data))).stop();
  const copy = join(folder.path, "copy");
  cpSync(data, copy, { recursive: true });
  await (await serve()).admin.create("persons", { name: "Only in the original" });
  cpSync(join(data, "postgres", "postmaster.pid"), join(copy, "postgres", "postmaster.pid"));
  expect((await (await serve({}, copy)).admin.read("persons")).total).toBe(0);
});

test("settings come from .env too, and a wrong one stops the start", async () => {
  writeFileSync(join(folder.path, ".env"), "AUTH_URL=nonsense\n");
  expect(await muster(data, ["serve"])).toMatchObject({ status: 1, stderr: oneLine("AUTH_URL") });
});

test("with DATABASE_URL it starts no PostgreSQL, and answers 503 while that one is away", async () => {
  const DATABASE_URL = await createDatabase(
    inject("postgresUrl"),
    "TEMPLATE template0 LOCALE_PROVIDER libc LOCALE 'C'",
  );
  const server = await serve({ env: { DATABASE_URL } });
  await server.admin.createMany("persons", [{ name: "Zoe" }, { name: "Émile" }, { name: "adam" }, { name: "ОЛЕНА" }]);
  expect(await server.admin.pluck("persons?sort=name", "name")).toEqual(["adam", "Émile", "Zoe", "ОЛЕНА"]);
  expect((await server.admin.read("persons?q=олена")).total).toBe(1);
  expect(existsSync(join(data, "postgres"))).toBe(false);

  const name = new URL(DATABASE_URL).pathname.slice(1);
  const allowConnections = (isAllowed) =>
    runSql(inject("postgresUrl"), `ALTER DATABASE ${name} ALLOW_CONNECTIONS ${isAllowed}`);
  await allowConnections(false);
  await runSql(
    inject("postgresUrl"),
    "SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = $1",
    [name],
  );
  expect((await server.admin.get("health")).status).toBe(503);
  await allowConnections(true);
  expect((await server.admin.get("health")).status).toBe(200);
});

const debianPostgres = "/usr/lib/postgresql/15/bin";
test.skipIf(!existsSync(debianPostgres))("it runs on PostgreSQL 15, the oldest that it supports", async () => {
  const cluster = join(folder.path, "fifteen");
  mkdirSync(cluster, { mode: 0o700 });
  giveToPostgres(cluster);
  const run = (program, ...flags) => runUnprivileged({ programs: debianPostgres }, program, flags, cluster);
  const port = await freePort();
  await run("initdb", "--username=muster", "--auth=trust", "--encoding=UTF8", "--no-sync");
  await run("pg_ctl", "start", "--log=server.log", `--options=-p ${port} -k ''`);
  try {
    const { admin, stop } = await serve({
      words: ["--demo"],
      env: { DATABASE_URL: `postgresql://muster@127.0.0.1:${port}/postgres` },
    });
    const { changeSetId } = await admin.delete("employees/1");
    await admin.undo(changeSetId);
    expect(await admin.pluck("employees?q=cote+chief+executive&sort=-manager", "id")).toEqual([1]);
    expect((await admin.read("employees?pageSize=all&filter[managerId][empty]=false")).items).toHaveLength(239);
    await stop();
  } finally {
    await run("pg_ctl", "stop");
  }
});

test("a database that a newer Muster has migrated is refused", async () => {
  const env = { DATABASE_URL: await createDatabase(inject("postgresUrl")) };
  await muster(data, ["migrate", "up"], { env });
  await runSql(
    env.DATABASE_URL,
    "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', 'x', '29990101000000_later', now())",
  );
  expect(await muster(data, ["serve", "--port", "0"], { env })).toMatchObject({
    status: 1,
    stderr: oneLine("newer than this Muster.*29990101000000_later"),
  });
});

test("a DATABASE_URL that does not work gets one line, without its password", async () => {
  const url = new URL(inject("postgresUrl"));
  url.password = "hunter2";
  const result = await muster(data, ["serve", "--port", "0"], { env: { DATABASE_URL: url.href } });
  expect(result).toMatchObject({ status: 1, stderr: oneLine("DATABASE_URL") });
  expect(result.stderr).not.toContain("hunter2");
});
