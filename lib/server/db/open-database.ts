import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Pool } from "pg";
import { messageOf } from "@/lib/resources/problem";
import type { Settings } from "../config/settings";
import { OLDEST_POSTGRESQL } from "./embedded/builds";
import { leaseEmbeddedDatabase } from "./embedded/lease";
import { errorCode } from "./errors";
import { createPool } from "./pool";
import { query, sql } from "./sql";

export interface OpenOptions {
  report: (step: string) => void;
  /** Refuses a data folder that another server is running on. */
  asServer?: boolean;
}

export interface Database {
  pool: Pool;
  close: () => Promise<void>;
}

async function checkExternal(pool: Pool): Promise<void> {
  const [server] = await query<{ major: number; encoding: string }>(
    pool,
    sql`SELECT current_setting('server_version_num')::int / 10000 AS major,
               current_setting('server_encoding') AS encoding`,
  );
  if (!server) return;
  if (server.major < OLDEST_POSTGRESQL) {
    throw new Error(`it is PostgreSQL ${server.major}, and Muster needs ${OLDEST_POSTGRESQL} or later`);
  }
  if (server.encoding !== "UTF8") throw new Error(`its encoding is ${server.encoding}, and Muster needs UTF8`);
}

/** False where opening it would make a new one. */
export const hasDatabase = ({ databaseUrl, dataFolder }: Settings): boolean =>
  !!databaseUrl || existsSync(join(dataFolder, "postgres"));

export async function openDatabase(settings: Settings, options: OpenOptions): Promise<Database> {
  if (!settings.databaseUrl) {
    const lease = await leaseEmbeddedDatabase(settings, options, (url) => (pool.options.connectionString = url));
    const pool: Pool = createPool(lease.url);
    return { pool, close: () => pool.end().finally(lease.release) };
  }
  const pool = createPool(settings.databaseUrl);
  try {
    await checkExternal(pool);
  } catch (error) {
    await pool.end();
    const cause = messageOf(error) || errorCode(error);
    throw new Error(`The database in DATABASE_URL cannot be used: ${cause}.`, { cause: error });
  }
  return { pool, close: () => pool.end() };
}
