import type { Pool } from "pg";
import { to as copyTo } from "pg-copy-streams";
import { t } from "@/lib/messages/translate";
import { MIGRATION_LOCK } from "../db/migrate";
import { identifier, joinSql, query, sql } from "../db/sql";
import { END_OF_TABLE, FORMAT, type Header, type TableStart } from "./backup-file";
import { ownSequences, ownTables } from "./own-relations";

/** A job that came back with a backup would run a second time. */
const LEFT_OUT = ["_prisma_migrations", "Job", "JobPart"];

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
    if (tables.length === 0) throw new Error(t("platform.backup.emptyDatabase"));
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
      onProgress(t("platform.backup.writing", { table: table.table }));
      yield line(table);
      yield* client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`)) as AsyncIterable<Buffer>;
      yield END_OF_TABLE;
    }
    const sequences = (await ownSequences(client)).filter(({ value }) => value !== null);
    yield line({ sequences: Object.fromEntries(sequences.map(({ name, value }) => [name, value])) });
  } finally {
    client.release(true);
  }
}
