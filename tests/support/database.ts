import { randomUUID } from "node:crypto";
import { appendFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";

export async function runSql(url, text, values?) {
  const client = new pg.Client({ connectionString: url });
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** Makes an empty database on the server at `serverUrl`, and gives its address. */
export async function createDatabase(serverUrl, options = "") {
  const url = new URL(serverUrl);
  url.pathname = `/test_${randomUUID().replaceAll("-", "")}`;
  await runSql(serverUrl, `CREATE DATABASE ${url.pathname.slice(1)} ${options}`);
  return url.href;
}

/** For a cluster that no test kills, which need not wait for the disk. */
const NOT_DURABLE = ["fsync = off", "synchronous_commit = off", "full_page_writes = off"];

export async function withoutFsync(url) {
  for (const setting of NOT_DURABLE) await runSql(url, `ALTER SYSTEM SET ${setting}`);
  await runSql(url, "SELECT pg_reload_conf()");
}

/** Copies a data folder whose PostgreSQL is not running. The copy is not durable. */
export function copyDataFolder(from, to) {
  cpSync(from, to, { recursive: true });
  appendFileSync(join(to, "postgres", "postgresql.conf"), NOT_DURABLE.join("\n"));
}

/** Each stands before those that it refers to. */
// prettier-ignore
const EMPTIED = [
  "Change", "ChangeSet", "IdempotencyKey", "Preference", "Throttle", "SecurityEvent", "CustomField", "Photo", "JobPart", "Job",
  "CalendarChange", "CalendarEvent", "Calendar", "CalendarAccount", "EdiOutgoing", "EdiAction", "EdiMessage", "EdiFile", "EdiAgreement",
  "ImportProfile",
];

/**
 * Leaves only the first administrator and the built-in roles. TRUNCATE would take ten times as long, since it makes each
 * table's and index's file anew. The lock waits for a write that the test before has left running.
 */
export const EMPTY_RECORDS = `
  LOCK ${EMPTIED.map((table) => `"${table}"`).join()};
  ${EMPTIED.map((table) => `DELETE FROM "${table}";`).join(" ")}
  DELETE FROM "RecordCount" WHERE model IN ('CustomField', 'EdiAgreement', 'ImportProfile');
  DELETE FROM "User" WHERE id > 1;
  DELETE FROM "Role" WHERE "builtIn" IS NULL;
  DELETE FROM "DistinctPair";
  DELETE FROM "Employee";
  DELETE FROM "Person";
  DELETE FROM "Department";
  SELECT setval(to_regclass(format('"%s_id_seq"', model)), 1, false)
  FROM unnest('{Employee,Person,Department,${EMPTIED.join()}}'::text[]) AS model`;

/** Keeps a lock, so that a test can act while a write waits for it. Gives the function that frees it. */
export async function holdLock(url, statement) {
  const client = new pg.Client({ connectionString: url });
  await client.on("error", () => {}).connect();
  await client.query(`BEGIN; ${statement}`);
  return () => client.end();
}

/** The statements that are waiting for a lock in this database. */
export const waitingForLocks = (url) =>
  runSql(url, `SELECT query FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`);
