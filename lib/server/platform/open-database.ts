import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Pool } from "pg";
import { messageOf } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import type { Settings } from "./config/settings";
import { errorCode } from "./db/errors";
import { FairPool } from "./db/fair-pool";
import { Health } from "./db/health";
import { inspectServer, isSameDatabase, keepsSessions, withBareClient } from "./db/inspect-server";
import { createPool, type OpenOptions } from "./db/pool";
import { leaseEmbeddedDatabase } from "./embedded-postgres/lease";

export interface Database {
  /** For requests. Its queries have a time limit, and it may lead through a pooler. */
  pool: Pool;
  /** For what needs a session of its own or any length of time: migrations, backups, the locks of jobs, listening. */
  direct: Pool;
  health: Health;
  schema: string;
  close: () => Promise<void>;
}

const UNKNOWN_AUTHORITY = /SELF_SIGNED|UNABLE_TO_(?:VERIFY|GET_ISSUER)/;

async function blaming<Result>(variable: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const cause = (messageOf(error) || errorCode(error)).replace(/\.$/, "");
    const failure = t("platform.database.unusable", { place: variable, cause });
    const advice = UNKNOWN_AUTHORITY.test(errorCode(error)) ? [t("platform.database.privateAuthority")] : [];
    throw new Error([failure, ...advice].join(" "), { cause: error });
  }
}

async function connect(
  { databaseUrl, databaseDirectUrl, querySeconds }: Settings,
  url: string,
  { report }: OpenOptions,
): Promise<Database> {
  const directUrl = databaseDirectUrl ?? url;
  const variable = databaseDirectUrl
    ? "DATABASE_DIRECT_URL"
    : databaseUrl
      ? "DATABASE_URL"
      : t("platform.database.dataFolder");
  const { schema, settings } = await blaming(variable, () =>
    withBareClient(directUrl, async (db) => {
      if (databaseUrl && !(await keepsSessions(db, directUrl))) {
        throw new Error(t("platform.unusable.behindPooler"));
      }
      return inspectServer(db, url, report);
    }),
  );
  const forRequests = {
    settings: { ...settings, statement_timeout: `'${querySeconds}s'` },
    isBehindPooler: directUrl !== url,
  };
  const health = new Health(url, forRequests);
  const pool = new FairPool(url, forRequests, health);
  const direct = createPool(directUrl, { settings: { ...settings, statement_timeout: "0" }, max: 5 });
  async function close(): Promise<void> {
    await Promise.all([pool, direct, health.pool].map((one) => one.end()));
  }
  if (forRequests.isBehindPooler) {
    await blaming("DATABASE_URL", async () => {
      // A pooler that allows no transactions says so and hangs up. The pool, which sends ahead, may see only the hang-up.
      await withBareClient(url, (db) => db.query("BEGIN").then(() => db.query("COMMIT")));
      if (!(await withBareClient(directUrl, (db) => isSameDatabase(db, pool))))
        throw new Error(t("platform.unusable.otherDatabase"));
    }).catch((error: unknown) => close().then(() => Promise.reject(error as Error)));
  }
  return { pool, direct, health, schema, close };
}

/** False where opening it would make a new one. */
export const hasDatabase = ({ databaseUrl, dataFolder }: Settings): boolean =>
  !!databaseUrl || existsSync(join(dataFolder, "postgres"));

export async function openDatabase(settings: Settings, options: OpenOptions): Promise<Database> {
  if (settings.databaseUrl) return connect(settings, settings.databaseUrl, options);
  let pools: Pool[] = [];
  const lease = await leaseEmbeddedDatabase(settings, options, (url) => {
    for (const pool of pools) pool.options.connectionString = url;
  });
  try {
    const database = await connect(settings, lease.url, options);
    pools = [database.pool, database.direct, database.health.pool];
    return { ...database, close: () => database.close().finally(lease.release) };
  } catch (error) {
    await lease.release();
    throw error;
  }
}
