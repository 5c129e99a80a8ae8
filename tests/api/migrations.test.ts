import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, onTestFinished, test } from "vitest";
import { migrateDown, migrateUp, migrationStatus } from "@/lib/server/platform/db/migrate";
import { createPool } from "@/lib/server/platform/db/pool";
import { createDatabase } from "../support/database";
import { FACTS_OF_DATABASE, factsOfSchema } from "../support/prisma-schema";
import { root } from "../support/scratch";

const quiet = () => {};

async function emptyDatabase() {
  const pool = createPool(await createDatabase(inject("postgresUrl")));
  onTestFinished(() => pool.end());
  return pool;
}

/** Every column, index, constraint, trigger, function and collation that is Muster's own. */
async function schemaOf(pool) {
  const { rows } = await pool.query(`
    SELECT concat_ws(' ', table_name, column_name, data_type, is_nullable, column_default, collation_name) AS item
      FROM information_schema.columns WHERE table_schema = 'public'
    UNION SELECT indexdef FROM pg_indexes WHERE schemaname = 'public'
    UNION SELECT conname || pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace
    UNION SELECT pg_get_triggerdef(oid) FROM pg_trigger WHERE NOT tgisinternal
    UNION SELECT proname FROM pg_proc WHERE proname LIKE 'muster%'
    UNION SELECT collname FROM pg_collation WHERE collname LIKE 'muster%'
    ORDER BY 1`);
  return rows.map(({ item }) => item);
}

test("the migrations go up, all the way down and up again, to the same schema", async () => {
  const pool = await emptyDatabase();
  const { length } = await migrationStatus(pool);
  const empty = await schemaOf(pool);
  expect(await migrateUp(pool, quiet)).toBe(length);
  const full = await schemaOf(pool);
  expect(full.length).toBeGreaterThan(empty.length);
  for (let step = 0; step < length; step++) expect(await migrateDown(pool, { force: false })).toBeDefined();
  expect(await migrateDown(pool, { force: false })).toBeUndefined();
  expect(await schemaOf(pool)).toEqual(empty);
  await migrateUp(pool, quiet);
  expect(await schemaOf(pool)).toEqual(full);
});

test("schema.prisma describes what the migrations make, no more and no less", async () => {
  const pool = await emptyDatabase();
  await migrateUp(pool, quiet);
  const made = (await pool.query(FACTS_OF_DATABASE)).rows.map(({ fact }) => fact);
  const described = factsOfSchema(readFileSync(join(root, "prisma", "schema.prisma"), "utf8"));
  expect(described).toContain("Employee.lastName is text");
  expect({
    onlyInMigrations: made.filter((fact) => !described.includes(fact)),
    onlyInSchema: described.filter((fact) => !made.includes(fact)),
  }).toEqual({ onlyInMigrations: [], onlyInSchema: [] });
});

test("going down needs force where it would drop data", async () => {
  const pool = await emptyDatabase();
  await migrateUp(pool, quiet);
  await pool.query(`INSERT INTO "Person" (name) VALUES ('Ada')`);
  while (!(await migrateDown(pool, { force: true })).endsWith("_accounts"));
  await expect(migrateDown(pool, { force: false })).rejects.toThrow(/would drop data in Person.*--force/);
  expect((await pool.query(`SELECT name FROM "Person"`)).rows).toEqual([{ name: "Ada" }]);
  expect(await migrateDown(pool, { force: true })).toMatch(/_records$/);
});

test("instances that start together apply each migration once", async () => {
  const pool = await emptyDatabase();
  const counts = await Promise.all([1, 2, 3].map(() => migrateUp(pool, quiet)));
  expect(counts.reduce((a, b) => a + b)).toBe((await migrationStatus(pool)).length);
});

test("a migration that fails leaves nothing of itself behind", async () => {
  const pool = await emptyDatabase();
  await pool.query(`CREATE TABLE "Session" ()`);
  await expect(migrateUp(pool, quiet)).rejects.toThrow(/_identity failed and changed nothing.*Session/);
  expect((await pool.query(`SELECT to_regclass('"User"') AS found`)).rows).toEqual([{ found: null }]);
});
