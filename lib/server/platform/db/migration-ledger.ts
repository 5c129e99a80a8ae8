import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { t } from "@/lib/messages/translate";
import { packageRoot } from "../config/shipped-files";
import { query, sql, type Queryable } from "./sql";

export interface Migration {
  name: string;
  up: string;
  down: string;
}

export interface MigrationState extends Migration {
  applied: boolean;
}

/** Prisma Migrate's own table, so that `prisma migrate status` agrees with this runner. */
export const CREATE_LEDGER = sql`
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

function shippedMigrations(): Migration[] {
  const folder = join(packageRoot(), "prisma", "migrations");
  const read = (...path: string[]): string => readFileSync(join(folder, ...path), "utf8");
  return readdirSync(folder)
    .filter((name) => /^\d+_/.test(name))
    .sort()
    .map((name) => ({ name, up: read(name, "migration.sql"), down: read(name, "down.sql") }));
}

/** Every migration that this release has. Refuses a database that a later release has migrated. */
export async function readLedger(db: Queryable): Promise<MigrationState[]> {
  const rows = await query<{ name: string }>(
    db,
    sql`SELECT migration_name AS name FROM _prisma_migrations
        WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY 1`,
  );
  const shipped = shippedMigrations();
  const unknown = rows.find((row) => !shipped.some(({ name }) => name === row.name));
  if (unknown) {
    throw new Error(t("platform.migrations.newerDatabase", { name: unknown.name }));
  }
  return shipped.map((migration) => ({ ...migration, applied: rows.some((row) => row.name === migration.name) }));
}

export async function recordApplied(db: Queryable, { name, up }: Migration): Promise<void> {
  const checksum = createHash("sha256").update(up).digest("hex");
  await query(
    db,
    sql`INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
        VALUES (${randomUUID()}, ${checksum}, ${name}, clock_timestamp(), 1)`,
  );
}

export async function recordReverted(db: Queryable, { name }: Migration): Promise<void> {
  await query(db, sql`DELETE FROM _prisma_migrations WHERE migration_name = ${name}`);
}
