import { once } from "node:events";
import type { Writable } from "node:stream";
import { finished } from "node:stream/promises";
import type { Pool } from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { t } from "@/lib/messages/translate";
import { withLedger } from "../db/migrate";
import type { MigrationState } from "../db/migration-ledger";
import { identifier, joinSql, query, sql, type Sql } from "../db/sql";
import type { Transaction } from "../db/transaction";
import { readBackup, type Header } from "./backup-file";
import { advanceCounters, readCounters } from "./counters";
import { copyTarget } from "./dump-database";
import { ownTables } from "./own-relations";

export interface RestoreOptions {
  force: boolean;
  signal: AbortSignal;
  onProgress: (step: string) => void;
}

/** A database that has only been started has its roles and Views, and none of these. */
async function holdsData(tx: Transaction): Promise<boolean> {
  const tables = ["User", "Employee", "Person", "Department", "CustomField", "ChangeSet", "Calendar", "EdiFile"];
  return (
    (
      await query(
        tx,
        sql`${joinSql(
          tables.map((name) => sql`SELECT FROM ${identifier(name)}`),
          " UNION ALL ",
        )} LIMIT 1`,
      )
    ).length > 0
  );
}

async function onAllTables(tx: Transaction, command: Sql): Promise<void> {
  const tables = (await ownTables(tx)).map(({ table }) => identifier(table));
  await query(tx, sql`${command} ${joinSql(tables)}`);
}

/** Takes away what would slow the loading or depend on its order, and gives the statements that bring it back. */
async function setConstraintsAside(tx: Transaction): Promise<string[]> {
  const tables = (await ownTables(tx)).map(({ table }) => identifier(table).text);
  const steps = await query<{ away: string; back: string }>(
    tx,
    sql`SELECT format('ALTER TABLE %s DISABLE TRIGGER USER', t) AS away, format('ALTER TABLE %s ENABLE TRIGGER USER', t) AS back, 3 AS turn
          FROM unnest(${tables}::regclass[]) AS t
        UNION ALL
        SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname),
               format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)), 2
          FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY(${tables}::regclass[])
        UNION ALL
        SELECT format('DROP INDEX %s', indexrelid::regclass), pg_get_indexdef(indexrelid), 1 FROM pg_index
          WHERE indrelid = ANY(${tables}::regclass[]) AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid)
        ORDER BY turn`,
  );
  for (const { away } of steps) await tx.query(away);
  return steps.map(({ back }) => back);
}

async function loadRows(tx: Transaction, file: string, { signal, onProgress }: RestoreOptions): Promise<void> {
  let copy: { stream: Writable; done: Promise<void> } | undefined;
  try {
    for await (const piece of readBackup(file)) {
      signal.throwIfAborted();
      if ("table" in piece) {
        onProgress(t("platform.backup.reading", { table: piece.table }));
        const stream = tx.query(copyFrom(`COPY ${copyTarget(piece)} FROM STDIN`));
        copy = { stream, done: finished(stream) };
        copy.done.catch(() => undefined);
      } else if ("rows" in piece && copy && !copy.stream.write(piece.rows))
        await Promise.race([once(copy.stream, "drain"), copy.done]);
      else if ("isEndOfTable" in piece) await (copy?.stream.end() && copy.done);
      for (const [name, value] of Object.entries("sequences" in piece ? piece.sequences : {})) {
        await query(tx, sql`SELECT setval(${identifier(name).text}::regclass, ${value})`);
      }
    }
  } catch (error) {
    // The connection takes no rollback while a COPY is open.
    copy?.stream.destroy();
    throw error;
  }
}

function splitAt(
  { migrations: names }: Header,
  migrations: MigrationState[],
): [then: MigrationState[], since: MigrationState[]] {
  const unknown = names.find((name, at) => migrations[at]?.name !== name);
  if (unknown) throw new Error(t("platform.backup.newerMigration", { migration: unknown }));
  return [migrations.slice(0, names.length), migrations.slice(names.length)];
}

/**
 * Replaces an up-to-date database with a checked backup, in one transaction: the schema is taken down, built as it was at
 * the backup, filled, and migrated to the present.
 */
export async function restoreDatabase(
  pool: Pool,
  file: string,
  header: Header,
  options: RestoreOptions,
): Promise<void> {
  await withLedger(pool, async (tx, migrations) => {
    const [then, since] = splitAt(header, migrations);
    if (!options.force && (await holdsData(tx))) throw new Error(t("platform.backup.wouldReplace"));
    await onAllTables(tx, sql`LOCK`);
    const replaced = await readCounters(tx);
    await onAllTables(tx, sql`TRUNCATE`);
    for (const { down } of migrations.toReversed()) await tx.query(down);
    for (const { up } of then) await tx.query(up);
    await onAllTables(tx, sql`TRUNCATE`);
    const statements = await setConstraintsAside(tx);
    await loadRows(tx, file, options);
    await tx.query("SET LOCAL maintenance_work_mem = '256MB'");
    for (const [at, statement] of [...statements, ...since.map(({ up }) => up), "ANALYZE"].entries()) {
      options.onProgress(t("platform.backup.building", { step: at + 1 }));
      options.signal.throwIfAborted();
      await tx.query(statement);
    }
    await advanceCounters(tx, replaced);
    await tx.query("NOTIFY muster_restored");
    // A running server's prepared statements belong to the schema that has just been dropped.
    await tx.query(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'muster'
      AND datname = current_database() AND usename = current_user AND pid <> pg_backend_pid() AND query NOT LIKE 'LISTEN%'`);
  });
}
