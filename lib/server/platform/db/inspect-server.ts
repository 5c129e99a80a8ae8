// Finds out at the start what a PostgreSQL is like, and refuses one that cannot work with the cause.
import { randomInt } from "node:crypto";
import pg, { type Pool } from "pg";
import { t } from "@/lib/messages/translate";
import type { SessionSettings } from "./pool";
import { identifier, joinSql, query, sql, type Queryable } from "./sql";

interface Server {
  major: number;
  encoding: string;
  isStandby: boolean;
  /** Where unqualified names lead. */
  usualSchema: string | null;
  /** Where those lead to a Muster's tables, their schema. */
  foundIn: string | null;
  /** The schemas that have a Muster's tables. */
  installedIn: string[];
  extensions: { name: string; schema: string; isUsable: boolean }[];
}

async function describeServer(db: Queryable): Promise<Server> {
  const [server] = await query<Server>(
    db,
    sql`WITH installed AS (
          SELECT nspname::text AS schema, pg_collation_is_visible(c.oid) AS "isVisible"
          FROM pg_collation c JOIN pg_namespace n ON n.oid = collnamespace WHERE collname = 'muster_order'
        )
        SELECT current_setting('server_version_num')::int / 10000 AS major, current_setting('server_encoding') AS encoding,
          pg_is_in_recovery() AS "isStandby", current_schema() AS "usualSchema",
          (SELECT schema FROM installed WHERE "isVisible") AS "foundIn", ARRAY(SELECT schema FROM installed) AS "installedIn",
          (SELECT coalesce(json_agg(json_build_object(
             'name', extname, 'schema', nspname, 'isUsable', has_schema_privilege(n.oid, 'USAGE'))), '[]')
           FROM pg_extension JOIN pg_namespace n ON n.oid = extnamespace WHERE extname IN ('pg_trgm', 'unaccent')) AS extensions`,
  );
  if (!server) throw new Error(t("platform.unusable.silent"));
  return server;
}

function requireUsable({ major, encoding, isStandby, extensions }: Server): void {
  if (major < OLDEST_POSTGRESQL) throw new Error(t("platform.unusable.tooOld", { major, oldest: OLDEST_POSTGRESQL }));
  if (encoding !== "UTF8") throw new Error(t("platform.unusable.encoding", { encoding }));
  if (isStandby) throw new Error(t("platform.unusable.standby"));
  const closed = extensions.find(({ isUsable }) => !isUsable);
  if (closed) throw new Error(t("platform.unusable.closedExtension", { name: closed.name, schema: closed.schema }));
}

/** Records that lie outside the schema in the URL stay in use, or Muster would seem to have lost them. */
async function chooseSchema(
  db: Queryable,
  server: Server,
  url: string,
  report: (step: string) => void,
): Promise<string> {
  const { usualSchema, foundIn, installedIn } = server;
  const named = new URLSearchParams(/\?(.*)/.exec(url)?.[1]).get("schema");
  if (named && installedIn.includes(named)) return named;
  if (named && foundIn) report(t("platform.database.otherSchema", { foundIn, named }));
  if (foundIn) return foundIn;
  if (!named && !usualSchema) throw new Error(t("platform.unusable.noSchema"));
  if (!named) return usualSchema ?? "";
  // Even with IF NOT EXISTS, creating one needs a right that the owner of a single schema lacks.
  if ((await query(db, sql`SELECT FROM pg_namespace WHERE nspname = ${named}`)).length === 0)
    await query(db, sql`CREATE SCHEMA IF NOT EXISTS ${identifier(named)}`);
  return named;
}

/** With this, closing a connection stops its statement. PostgreSQL on Windows lacks it, and runs on to the time limit. */
const NOTICE_LOST_CLIENTS = { client_connection_check_interval: "250" };

/** Gives Muster's schema, and the settings that its sessions need on this server. */
export async function inspectServer(
  db: Queryable,
  url: string,
  report: (step: string) => void,
): Promise<{ schema: string; settings: SessionSettings }> {
  const server = await describeServer(db);
  requireUsable(server);
  const schema = await chooseSchema(db, server, url, report);
  const path = new Set([schema, ...server.extensions.map((extension) => extension.schema)]);
  const notices = await query(db, sql`SELECT set_config('client_connection_check_interval', '250', true)`).then(
    () => NOTICE_LOST_CLIENTS,
    () => ({}),
  );
  return { schema, settings: { search_path: joinSql([...path].map(identifier)).text, ...notices } };
}

/** Runs `work` on a connection that has none of Muster's settings, so that none is left behind in a pooler. */
export async function withBareClient<Result>(url: string, work: (db: pg.Client) => Promise<Result>): Promise<Result> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000, query_timeout: 10_000 });
  try {
    await client.on("error", () => undefined).connect();
    return await work(client);
  } finally {
    await client.end();
  }
}

async function sessionsMet(db: Queryable): Promise<number[]> {
  const ask = async (): Promise<number> =>
    (await query<{ pid: number }>(db, sql`SELECT pg_backend_pid() AS pid`))[0]?.pid ?? 0;
  return [await ask(), await ask()];
}

/** Two clients with sessions of their own each stay in theirs. A pooler gives them the same one, or moves them. */
export async function keepsSessions(first: Queryable, url: string): Promise<boolean> {
  const [a, b, c, d] = [...(await sessionsMet(first)), ...(await withBareClient(url, sessionsMet))];
  return a === b && c === d && a !== c;
}

/** A lock that is held through the one must show through the other. */
export async function isSameDatabase(direct: Queryable, pooled: Pool): Promise<boolean> {
  const lock = randomInt(2 ** 47);
  await query(direct, sql`SELECT pg_advisory_lock(${lock})`);
  return (await query(pooled, sql`SELECT WHERE NOT pg_try_advisory_xact_lock(${lock})`)).length > 0;
}

export const OLDEST_POSTGRESQL = 15;
