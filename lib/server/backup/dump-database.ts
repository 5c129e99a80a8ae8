import type { Pool } from "pg";
import { to as copyTo } from "pg-copy-streams";
import { MIGRATION_LOCK } from "../db/migrate";
import { identifier, joinSql, query, sql, type Queryable } from "../db/sql";
import { END_OF_TABLE, FORMAT, type Header, type TableStart } from "./backup-file";

/** A job that came back with a backup would run a second time. */
const LEFT_OUT = ["_prisma_migrations", "Job", "JobPart"];

/** Muster's tables have a capital, which tells them from any others in the schema. */
export const ownTables = (db: Queryable): Promise<TableStart[]> =>
  query<TableStart>(
    db,
    sql`SELECT relname AS table, ARRAY(
          SELECT attname::text FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
        ) AS columns
        FROM pg_class c WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace AND relname COLLATE "C" ~ '^[A-Z]' ORDER BY relname`,
  );

export const copyTarget = ({ table, columns }: TableStart): string =>
  sql`${identifier(table)} (${joinSql(columns.map(identifier))})`.text;

const line = (value: object): string => `${JSON.stringify(value)}\n`;

/** The whole database from one snapshot, as the text of a backup. Writers are not held up, but a migration waits. */
export async function* dumpDatabase(pool: Pool, onProgress: (step: string) => void): AsyncIterable<string | Buffer> {
  const client = await pool.connect();
  try {
    await client.query("SET lock_timeout = 0");
    await query(client, sql`SELECT pg_advisory_lock_shared(${MIGRATION_LOCK})`);
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    const tables = await ownTables(client);
    if (tables.length === 0) throw new Error("This database has nothing of Muster's. Check --data or DATABASE_URL.");
    const applied = await query<{ name: string }>(
      client,
      sql`SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY 1`,
    );
    yield line({
      ...FORMAT,
      createdAt: new Date().toISOString(),
      migrations: applied.map(({ name }) => name),
    } satisfies Header);
    for (const table of tables.filter(({ table }) => !LEFT_OUT.includes(table))) {
      onProgress(`Writing ${table.table}`);
      yield line(table);
      yield* client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`)) as AsyncIterable<Buffer>;
      yield END_OF_TABLE;
    }
    const sequences = await query<{ name: string; value: number }>(
      client,
      sql`SELECT sequencename AS name, last_value AS value FROM pg_sequences
          WHERE schemaname = current_schema() AND last_value IS NOT NULL AND sequencename COLLATE "C" ~ '^[A-Z]'`,
    );
    yield line({ sequences: Object.fromEntries(sequences.map(({ name, value }) => [name, value])) });
  } finally {
    client.release(true);
  }
}
