import { randomUUID } from "node:crypto";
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

/** For a cluster that no test kills. Each test empties some fifty tables and indexes, and would wait for the disk each time. */
export async function withoutFsync(url) {
  await runSql(url, "ALTER SYSTEM SET fsync = off");
  await runSql(url, "SELECT pg_reload_conf()");
}

/** Leaves only the first administrator and the built-in roles. */
export const EMPTY_RECORDS = `
  TRUNCATE "Change", "ChangeSet", "IdempotencyKey", "Preference", "Throttle", "SecurityEvent", "CustomField", "Photo", "Job", "JobPart",
    "CalendarAccount", "Calendar", "CalendarEvent", "CalendarChange", "EdiAgreement", "EdiFile", "EdiMessage", "EdiAction", "EdiOutgoing" RESTART IDENTITY;
  DELETE FROM "RecordCount" WHERE model IN ('CustomField', 'EdiAgreement');
  DELETE FROM "User" WHERE id > 1;
  DELETE FROM "Role" WHERE "builtIn" IS NULL;
  DELETE FROM "Employee";
  DELETE FROM "Person";
  DELETE FROM "Department";
  SELECT setval(format('"%s_id_seq"', model), 1, false) FROM unnest('{Employee,Person,Department}'::text[]) AS model`;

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
