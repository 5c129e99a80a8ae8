// A program that was written against a release keeps working, and what that release stored or exported opens whole.
// Each folder in tests/fixtures/releases was made from the release itself by tests/releases/record.ts.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { differences, promisesOf } from "../releases/compare";
import { rowCounts } from "../releases/fill";
import { installation, player, settleCounters } from "../releases/observe";
import { routeTable } from "../routes/route-table";
import { runSql } from "../support/database";
import { migratedDatabase } from "../support/ready-made";
import { fixture, root, scratchFolder } from "../support/scratch";

const shown = (value) => (typeof value === "string" ? `‹${value}›` : JSON.stringify(value));
const lacking = (then, now) => [...then].filter((fact) => !now.has(fact));

describe.each(readdirSync(fixture("releases")))("release %s", (name) => {
  const file = (own) => fixture(join("releases", name, own));
  const read = (own) => readFileSync(file(own), "utf8");
  const release = JSON.parse(read("release.json"));
  /** What has been changed on purpose since, each with its reason. An entry that no longer applies fails too. */
  const known = existsSync(file("known-changes.json")) ? JSON.parse(read("known-changes.json")) : [];
  const knownIn = (part) => known.flatMap((entry) => entry[part] ?? []).sort();
  const folder = scratchFolder();
  let installed, today, server, shortTables, description;

  beforeAll(async () => {
    const DATABASE_URL = await migratedDatabase();
    installed = installation(root, join(folder.path, "data"), { ...release.environment, DATABASE_URL });
    today = await installed.restore(file("backup.muster"));
    const tooFew = rowCounts(file("backup.muster")).map(
      ([table, rows]) => `SELECT '${table}' AS name, count(*) FROM "${table}" HAVING count(*) < ${rows}`,
    );
    shortTables = await runSql(DATABASE_URL, tooFew.join(" UNION "));
    server = await installed.serve();
    await settleCounters(DATABASE_URL);
    description = await (await fetch(`${server.url}/api/openapi.json`, { headers: release.credentials.admin })).json();
  });

  afterAll(async () => {
    await server?.stop();
    folder.remove();
  });

  test("no row of its backup is lost", () => expect(shortTables).toEqual([]));

  test.each(["commands", "settings"])("its %s are there", (kind) =>
    expect(lacking(release[kind], new Set(today[kind]))).toEqual([]),
  );

  test("its routes, methods and pages are there", async () => {
    const unnamed = (routes) => routes.map((route) => route.replace(/\w+\]/g, "]"));
    expect(lacking(unnamed(release.routes), new Set(unnamed(await routeTable(root, fetch, server.url))))).toEqual([]);
  });

  test("what its OpenAPI description offered is offered, and no request of then must have more", () => {
    const [then, now] = [JSON.parse(read("openapi.json")), description].map(promisesOf);
    const isOfThen = (demand) => then.offers.has(demand.replace(/\.[^.]+$| takes \w+ \S+$/, "").replace(/\[\]$/, ""));
    const changes = [
      ...lacking(then.offers, now.offers).map((fact) => `no longer: ${fact}`),
      ...lacking(now.demands, then.demands)
        .filter(isOfThen)
        .map((fact) => `now required: ${fact}`),
    ];
    expect(changes.sort()).toEqual(knownIn("description"));
  });

  test("its requests and commands get the answers that they got then", { timeout: 120_000 }, async () => {
    const take = player(installed, server.url, release.credentials);
    const changes = [];
    for (const [index, text] of read("exchanges.ndjson").trim().split("\n").entries()) {
      const { answer, ...step } = JSON.parse(text);
      const found = differences(answer, (await take(step)).answer, step.mayGrow);
      const where = `line ${index + 1}, ${step.request ?? step.command}`;
      for (const { at, then, now } of found) changes.push(`${where}: ${at} was ${shown(then)}, is ${shown(now)}`);
    }
    expect(changes.sort()).toEqual(knownIn("answers"));
  });
});
