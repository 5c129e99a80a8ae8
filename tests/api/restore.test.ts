import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { afterAll, afterEach, describe, expect, inject, onTestFinished, test } from "vitest";
import { createFirstAdministrator } from "@/lib/server/features/identity/accounts/first-administrator";
import { installFeatures } from "@/lib/server/host/install-features";
import { startRuntime } from "@/lib/server/host/start-runtime";
import { checkBackup } from "@/lib/server/platform/backup/backup-file";
import { dumpDatabase } from "@/lib/server/platform/backup/dump-database";
import { restoreDatabase } from "@/lib/server/platform/backup/restore-database";
import { parseSettings } from "@/lib/server/platform/config/settings";
import { migrateUp } from "@/lib/server/platform/db/migrate";
import { createPool } from "@/lib/server/platform/db/pool";
import { runtime } from "@/lib/server/platform/runtime";
import { ics, meeting } from "../support/calendars";
import { createDatabase, runSql } from "../support/database";
import { fhirClient } from "../support/fhir";
import { handle } from "../support/memory-host";
import { admin, ORIGIN, sql } from "../support/muster-in-memory";
import { migratedDatabase } from "../support/ready-made";
import { scratchFolder } from "../support/scratch";
import { ADMIN } from "../support/users";

installFeatures();

const folder = scratchFolder();
afterAll(folder.remove);
const file = join(folder.path, "people.muster");
const fhir = fhirClient(handle, ORIGIN, ADMIN);
const quiet = () => {};

let databaseUrl, close;
const stop = () => close?.().finally(() => (close = undefined));
afterEach(stop);

async function start() {
  await stop();
  const environment = {
    DATABASE_URL: databaseUrl,
    AUTH_SECRET: "s".repeat(32),
    AUTH_URL: ORIGIN,
    MUSTER_DATA: folder.path,
  };
  close = await startRuntime(parseSettings(environment), { report: quiet });
}

async function startOnNewDatabase() {
  databaseUrl = await migratedDatabase();
  await start();
}

const backUp = (pool = runtime().direct) => pipeline(dumpDatabase(pool, quiet), createGzip(), createWriteStream(file));

/** Ada is at version 2 in the backup. */
async function startAndBackUp() {
  await startOnNewDatabase();
  await createFirstAdministrator({ name: "Admin", emailAddress: ADMIN.email, password: ADMIN.password });
  await admin.create("persons", { name: "Ada" });
  await admin.patch("persons/1", { phone: "111" });
  await backUp();
}

async function restoreInto(pool) {
  const options = { force: true, signal: new AbortController().signal, onProgress: quiet };
  await restoreDatabase(pool, file, await checkBackup(file), options);
}

const restoreInPlace = () => restoreInto(runtime().direct).then(start);
const restoreElsewhere = () => startOnNewDatabase().then(restoreInPlace);
const exportCsv = async () => (await admin.get("persons.csv")).body;

describe.each([
  ["over its own database", restoreInPlace],
  ["into a new database", restoreElsewhere],
])("after a restore %s", (_, restore) => {
  test("an export of a version that was lost overwrites nothing unasked", async () => {
    await startAndBackUp();
    await admin.patch("persons/1", { company: "Lost" });
    const csv = await exportCsv();
    await restore();
    const columnsIn = async () => (await admin.importCsv("persons", csv)).body.clashes.map(({ field }) => field);
    expect(await columnsIn()).toEqual(["company"]);
    await admin.patch("persons/1", { phone: "222" });
    expect(await columnsIn()).toEqual(["company", "phone"]);
    expect((await admin.importCsv("persons", csv, "onClash=keep")).body.unchanged).toBe(1);
    expect(await admin.read("persons/1")).toMatchObject({ phone: "222", company: null });
    await admin.importCsv("persons", csv, "onClash=overwrite");
    expect(await admin.read("persons/1")).toMatchObject({ phone: "111", company: "Lost" });
  });

  test("an export and a version that the backup has are merged as ever", async () => {
    await startAndBackUp();
    const csv = await exportCsv();
    await restore();
    await admin.patch("persons/1", { phone: "222" });
    expect((await admin.importCsv("persons", csv.replace("Ada", "Ada Byron"))).body.updated).toBe(1);
    expect((await admin.patch("persons/1", { notes: "Merged", version: 2 })).body).toMatchObject({
      name: "Ada Byron",
      phone: "222",
      notes: "Merged",
    });
    expect((await admin.patch("persons/1", { phone: "333", version: 2 })).status).toBe(409);
  });

  test("a form that was open gets a clash that it can settle, though its version is ahead", async () => {
    await startAndBackUp();
    const { version } = (await admin.patch("persons/1", { company: "Lost" })).body;
    await restore();
    const { status, body } = await admin.patch("persons/1", { phone: "333", version });
    expect([status, body.fields, body.current.company]).toEqual([409, ["phone"], null]);
    expect((await admin.patch("persons/1", { phone: "333", version: body.current.version })).status).toBe(200);
  });

  test("a version that was lost passes at no door", async () => {
    await startAndBackUp();
    const { body, headers } = await admin.patch("persons/1", { company: "Lost" });
    const [{ version }, ifMatch, resource] = [body, { "if-match": headers.get("etag") }, await fhir.read("Person/1")];
    await restore();
    await admin.patch("persons/1", { phone: "222" });
    const answers = [
      await admin.patch("persons/1", { phone: "111" }, ifMatch),
      await admin.delete("persons/1", ifMatch),
      await fhir.put("Person/1", resource),
      await admin.patch("persons/1", { phone: "111", version }),
      await admin.patch("persons/1", { company: "Lost", version }),
      await admin.put("persons/1", body),
      await admin.post("persons/bulk", { update: [{ id: 1, phone: "111", version }] }),
      await fhir.get("Person/1", { "if-none-match": `W/"${version}"` }),
      await fhir.get(`Person/1/_history/${version}`),
    ];
    expect(answers.map(({ status }) => status)).toEqual([412, 412, 412, 409, 409, 409, 409, 200, 404]);
    expect(await admin.read("persons/1")).toMatchObject({ phone: "222", company: null });
  });

  test("the id of a lost record or change set is given to no other, and its Idempotency-Key is free", async () => {
    await startAndBackUp();
    const addEve = () => admin.post("persons", { name: "Eve" }, { "idempotency-key": "eve" });
    const lost = await addEve();
    await restore();
    await admin.create("persons", { name: "Bob" });
    const answers = [await admin.undo(lost.changeSetId), await admin.delete(`persons/${lost.body.id}`), await addEve()];
    expect(answers.map(({ status }) => status)).toEqual([404, 404, 201]);
    expect(await admin.pluck("persons?sort=name", "name")).toEqual(["Ada", "Bob", "Eve"]);
  });

  test("history, undo and FHIR's versions span the restore", async () => {
    await startAndBackUp();
    await restore();
    const { body, changeSetId } = await admin.patch("persons/1", { phone: "222" });
    await admin.undo(changeSetId);
    const versions = [body.version + 1, body.version, 2, 1];
    expect(await admin.pluck("persons/1/history", "version")).toEqual(versions);
    const pages = await Promise.all([1, 2].map((page) => fhir.read(`Person/1/_history?_count=3&_page=${page}`)));
    expect(pages.map(({ total }) => total)).toEqual([4, 4]);
    expect(
      pages
        .flatMap(({ entry }) => entry)
        .map(({ resource }) => [Number(resource.meta.versionId), resource.telecom?.[0].value]),
    ).toEqual(["111", "222", "111", undefined].map((phone, at) => [versions[at], phone]));
    expect((await fhir.read("Person/1/_history/2")).telecom[0].value).toBe("111");
  });
});

test("restoring one backup again and again gives no version or id twice, wherever the counters stood", async () => {
  await startAndBackUp();
  await sql(`SELECT setval('"Person_id_seq"', 2000000000); UPDATE "Person" SET version = 2000000000`);
  let last = [2e9, 2e9];
  for (const phone of ["222", "333"]) {
    await restoreInPlace();
    const next = [
      (await admin.patch("persons/1", { phone })).body.version,
      (await admin.create("persons", { name: "Eve" })).id,
    ];
    expect(next.map((number, at) => number > last[at])).toEqual([true, true]);
    last = next;
  }
});

test("a calendar event's lost version is not given again", async () => {
  await startAndBackUp();
  const retitle = (title) => admin.send("POST", "calendar/import", "text/calendar", ics(meeting("a", title)));
  await retitle("First");
  await backUp();
  await retitle("Lost");
  const [{ id, version }] = (await admin.read("calendar/events?from=2030-05-01&to=2030-06-01")).items;
  await restoreInPlace();
  await retitle("A colleague's");
  expect((await admin.delete(`calendar/events/${id}?version=${version}`)).status).toBe(409);
});

test("a backup moves to another schema and back, whatever that is called", async () => {
  await startAndBackUp();
  const url = await createDatabase(inject("postgresUrl"));
  await runSql(
    url,
    `CREATE SCHEMA "Our People"; ALTER DATABASE ${new URL(url).pathname.slice(1)} SET search_path = "Our People"`,
  );
  const pool = createPool(url);
  onTestFinished(() => pool.end());
  await migrateUp(pool, quiet);
  await restoreInto(pool);
  await pool.query(`UPDATE "Our People"."Person" SET company = 'Moved'`);
  await backUp(pool);
  await restoreElsewhere();
  expect(await admin.read("persons/1")).toMatchObject({ phone: "111", company: "Moved" });
});
