import type { Pool } from "pg";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { CREATE_LEDGER, readLedger, recordApplied, recordReverted, type MigrationState } from "./migration-ledger";
import { identifier, query, sql } from "./sql";
import { inTransaction, type Transaction } from "./transaction";

/** The lock that Prisma Migrate takes too. */
export const MIGRATION_LOCK = 72_707_369;

export function withLedger<Result>(
  pool: Pool,
  work: (tx: Transaction, migrations: MigrationState[]) => Promise<Result>,
): Promise<Result> {
  return inTransaction(pool, async (tx) => {
    await tx.query("SET LOCAL lock_timeout = 0; SET LOCAL statement_timeout = 0");
    await query(tx, sql`SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
    await query(tx, CREATE_LEDGER);
    return work(tx, await readLedger(tx));
  });
}

export function migrationStatus(pool: Pool): Promise<MigrationState[]> {
  return withLedger(pool, (_tx, migrations) => Promise.resolve(migrations));
}

/** Applies the pending migrations, each in its own transaction, and gives their number. */
export async function migrateUp(pool: Pool, report: (step: string) => void): Promise<number> {
  const applyNext = (): Promise<boolean> =>
    withLedger(pool, async (tx, migrations) => {
      const next = migrations.find(({ applied }) => !applied);
      if (!next) return false;
      report(t("platform.migrations.applying", { name: next.name }));
      await tx.query(next.up).catch((cause: unknown) => {
        throw new Error(t("platform.migrations.failed", { name: next.name, cause: messageOf(cause) }), { cause });
      });
      await recordApplied(tx, next);
      return true;
    });
  let count = 0;
  while (await applyNext()) count++;
  return count;
}

/** Tries the statements out, takes them back, and names the tables in which they drop a column that holds a value. */
async function tablesLosingData(tx: Transaction, statements: string): Promise<string[]> {
  const listColumns = (): Promise<{ table: string; column: string }[]> =>
    query(
      tx,
      sql`SELECT table_name AS table, column_name AS column FROM information_schema.columns
          WHERE table_schema = current_schema() AND is_generated = 'NEVER' ORDER BY 1`,
    );
  await tx.query("SAVEPOINT trial");
  await tx.query(statements);
  const kept = new Set((await listColumns()).map((column) => JSON.stringify(column)));
  await tx.query("ROLLBACK TO trial");
  const losing = new Set<string>();
  for (const { table, column } of (await listColumns()).filter((column) => !kept.has(JSON.stringify(column)))) {
    if (losing.has(table)) continue;
    await query(tx, sql`LOCK TABLE ${identifier(table)}`);
    const rows = await query(tx, sql`SELECT FROM ${identifier(table)} WHERE ${identifier(column)} IS NOT NULL LIMIT 1`);
    if (rows.length > 0) losing.add(table);
  }
  return [...losing];
}

/** Takes back the last migration and gives its name, if there was one. */
export function migrateDown(pool: Pool, { force }: { force: boolean }): Promise<string | undefined> {
  return withLedger(pool, async (tx, migrations) => {
    const last = migrations.findLast(({ applied }) => applied);
    if (!last) return undefined;
    const losing = force ? [] : await tablesLosingData(tx, last.down);
    if (losing.length > 0) {
      throw new Error(t("platform.migrations.wouldDropData", { name: last.name, tables: losing.join(", ") }));
    }
    await tx.query(last.down);
    await recordReverted(tx, last);
    return last.name;
  });
}
