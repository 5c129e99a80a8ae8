import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, expect, inject, onTestFinished, test } from "vitest";
import { freePort } from "@/lib/server/platform/embedded-postgres/cluster";
import { giveToPostgres, runUnprivileged } from "@/lib/server/platform/embedded-postgres/run-unprivileged";
import { apiClient } from "../support/api-client";
import { createDatabase, holdLock, runSql } from "../support/database";
import { launch, muster, serve, WITH_ADMIN } from "../support/muster-process";
import { colourAt, halves } from "../support/pictures";
import { withCluster } from "../support/ready-made";
import { fixture, scratchFolder } from "../support/scratch";

const folder = scratchFolder();
afterAll(folder.remove);
const at = (name) => join(folder.path, name);
const external = async () => ({ env: { DATABASE_URL: await createDatabase(inject("postgresUrl")) } });
const kept = readdirSync(fixture("backups")).map((name) => fixture(join("backups", name)));

/** Each table's rows in a backup, in one order. */
function tablesIn(file) {
  const sections = gunzipSync(readFileSync(file))
    .toString()
    .matchAll(/^\{"table":"(\w+)","columns":(.*)\}\n([^]*?)^\\\.$/gm);
  return Object.fromEntries(
    Array.from(sections, ([, table, columns, rows]) => [
      table,
      { columns: JSON.parse(columns), rows: rows.split("\n").slice(0, -1).sort() },
    ]),
  );
}

async function otherPostgres() {
  const fifteen = "/usr/lib/postgresql/15/bin";
  if (!existsSync(fifteen)) return external();
  const [cluster, port] = [at("fifteen"), await freePort()];
  mkdirSync(cluster, { mode: 0o700 });
  giveToPostgres(cluster);
  const run = (program, ...flags) => runUnprivileged({ programs: fifteen }, program, flags, cluster);
  await run("initdb", "--username=boss", "--auth=trust", "--encoding=UTF8", "--no-sync");
  await run("pg_ctl", "start", "--log=server.log", `--options=-p ${port} -k ''`);
  onTestFinished(() => run("pg_ctl", "stop"));
  // Its owner is no superuser, as with a hosted PostgreSQL.
  for (const statement of ["CREATE ROLE muster LOGIN", "CREATE DATABASE muster OWNER muster"])
    await runSql(`postgresql://boss@127.0.0.1:${port}/postgres`, statement);
  return { env: { DATABASE_URL: `postgresql://muster@127.0.0.1:${port}/muster` } };
}

test(
  "a backup taken under writes goes to another PostgreSQL and back under the running server, whole",
  { timeout: 120_000 },
  async () => {
    const { admin, stop } = await serve(withCluster(at("embedded")), { words: ["--demo"], env: WITH_ADMIN });
    onTestFinished(() => stop());
    await admin.send("PUT", "employees/1/photo", "image/png", await halves().png().toBuffer());
    const { changeSetId } = await admin.patch("employees/1", { notes: "tab\there\n\\.\nand 😀" });
    let isDone = false;
    const taken = muster(at("embedded"), ["backup", "first.muster"]).finally(() => (isDone = true));
    while (!isDone) await admin.create("persons", { name: "Meanwhile" });
    expect([(await taken).status, statSync(at("first.muster")).mode & 0o077]).toEqual([0, 0]);
    const tables = tablesIn(at("first.muster"));
    expect(tables.Change.rows.filter((row) => row.startsWith("persons"))).toHaveLength(tables.Person.rows.length);

    const other = await otherPostgres();
    expect((await muster(at("other"), ["restore", "first.muster"], other)).stdout).toContain("AUTH_SECRET differs");
    await muster(at("other"), ["backup", "second.muster"], other);
    const withoutViews = (all) => ({ ...all, View: all.View.rows.length });
    expect(withoutViews(tablesIn(at("second.muster")))).toEqual(withoutViews(tables));

    const lost = await admin.create("departments", { name: "After the backup" });
    expect(await muster(at("embedded"), ["restore", "second.muster"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--force"),
    });
    expect((await muster(at("embedded"), ["restore", "second.muster", "--force"])).status).toBe(0);
    expect((await admin.read("departments")).total).toBe(10);
    expect(await colourAt((await admin.get("employees/1.png")).bytes, 5, 5)).toBe("red");
    expect((await admin.undo(changeSetId)).status).toBe(200);
    expect((await admin.create("departments", { name: "Next" })).id).toBeGreaterThan(lost.id);
    expect((await admin.read("departments")).total).toBe(11);
  },
);

test("a file that is damaged, cut off, newer or no backup is refused, and the database stays as it was", async () => {
  const options = await external();
  await muster(at("kept"), ["demo", "--employees", "3"], options);
  const packed = readFileSync(kept[0]);
  const text = gunzipSync(packed).toString();
  for (const [content, cause] of [
    [packed.with(packed.length - 6, packed.at(-6) ^ 1), "damaged|not a Muster"],
    [gzipSync(text.slice(0, -2_000)), "cut off"],
    [gzipSync(text.replace('"migrations":[', '"migrations":["99990101000000_future",')), "newer Muster"],
    [gzipSync(text.replace(/("table":"Person".*\n)/, "$1no row\n")), "integer"],
    ["Name\nAda", "not a Muster backup"],
  ]) {
    writeFileSync(at("bad.muster"), content);
    expect(await muster(at("kept"), ["restore", "bad.muster", "--force"], options)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(cause),
    });
  }
  expect(await runSql(options.env.DATABASE_URL, `SELECT FROM "Employee"`)).toHaveLength(3);
});

test("a killed backup leaves no part of its file", async () => {
  const options = await external();
  const [out, data] = [at("killed"), at("killed/data")];
  mkdirSync(out);
  await muster(data, ["demo", "--employees", "3"], options);
  const written = () => readdirSync(out).filter((name) => name.startsWith("people"));
  onTestFinished(await holdLock(options.env.DATABASE_URL, `LOCK "Employee"`));
  const { child } = launch(data, ["backup", "people.muster"], options);
  await expect.poll(written, { timeout: 20_000 }).toHaveLength(1);
  child.kill("SIGKILL");
  await expect.poll(written, { timeout: 20_000 }).toEqual([]);
});

test("a backup clears away the parts that a power cut has left, and no other file", async () => {
  const options = await external();
  const [out, data] = [at("swept"), at("swept/data")];
  mkdirSync(out);
  await muster(data, ["migrate", "up"], options);
  const NO_PROCESS = 2 ** 30;
  const gone = [`today.${NO_PROCESS}.partial`, `today.muster-${NO_PROCESS}.partial`, "old.muster-1.partial"];
  const left = [`elsewhere.muster-${NO_PROCESS}.partial`, "old.1.partial", `today.muster-${process.pid}.partial`];
  for (const name of [...gone, ...left]) writeFileSync(join(out, name), "");
  for (const name of ["old.muster-1.partial", "old.1.partial"]) utimesSync(join(out, name), 0, 0);
  await muster(data, ["backup", "today"], options);
  expect(readdirSync(out).sort()).toEqual([...left, "today"].sort());
});

// One backup of each stored format is kept, so every later migration is tried on it. None is ever changed.
test.each(kept)("%s opens whole", async (file) => {
  const options = await external();
  expect((await muster(at("fixture"), ["restore", file], options)).stderr).toBe("");
  const { url, stop } = await serve(at("fixture"), options);
  onTestFinished(() => stop());
  const admin = apiClient(fetch, url, { email: "keeper@example.com", password: "kept in a fixture" });
  const before = tablesIn(file);
  for (const table of [
    "Employee",
    "Person",
    "Department",
    "User",
    "Role",
    "CustomField",
    "Photo",
    "Change",
    "ChangeSet",
    "ApiKey",
    "Preference",
    ...("EdiFile" in before ? ["Calendar", "CalendarEvent", "EdiAgreement", "EdiFile", "EdiMessage"] : []),
  ]) {
    expect(before[table].rows.length, table).toBeGreaterThan(0);
    expect(await runSql(options.env.DATABASE_URL, `SELECT FROM "${table}"`), table).toHaveLength(
      before[table].rows.length,
    );
  }
  expect(await admin.read("employees/2")).toMatchObject({
    firstName: "Ελένη",
    notes: "two\nlines",
    birthDate: "1990-03-01",
    manager: { id: 1 },
    custom: { shirt: "M", rate: 12.5 },
  });
  expect(await colourAt((await admin.get("employees/2.png")).bytes, 5, 5)).toBe("red");
  expect(await admin.pluck("roles?filter[name]=Clerk", "hiddenFields")).toEqual([{ employees: ["custom.rate"] }]);
  expect(await admin.pluck("trash", "name")).toEqual(["Gone"]);
  const [{ changeSetId }] = (await admin.read("employees/2/history")).items;
  expect((await admin.undo(changeSetId)).body.undone).toBe(1);
  if (!("EdiFile" in before)) return;
  expect((await admin.read("../fhir/Practitioner?identifier=urn:licence|L1")).entry).toMatchObject([
    { resource: { address: [{ city: "London" }] } },
  ]);
  expect(await admin.pluck("calendar/events?from=2030-03-25&to=2030-04-02", "start")).toEqual([
    "2030-03-25T08:00:00.000Z",
    "2030-04-01T07:00:00.000Z",
  ]);
  expect((await admin.create("edi/messages/2/resume?allowDuplicate")).xml).toContain("<CompanyCode>0001</CompanyCode>");
});
