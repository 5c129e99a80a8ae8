import { createHash } from "node:crypto";
import type { ClientBase, Pool, QueryResultRow } from "pg";
import sql, { empty, join, raw, type Sql } from "sql-template-tag";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";

export { empty, raw, sql, type Sql };

export type Queryable = Pool | ClientBase;

export const identifier = (name: string): Sql => raw(`"${name.replaceAll('"', '""')}"`);

export const joinSql = (parts: readonly Sql[], separator = ", "): Sql =>
  parts.length > 0 ? join(parts, separator) : empty;

export const allOf = (conditions: readonly Sql[]): Sql =>
  conditions.length > 0 ? sql`(${join(conditions, " AND ")})` : sql`true`;

export const anyOf = (conditions: readonly Sql[]): Sql =>
  conditions.length > 0 ? sql`(${join(conditions, " OR ")})` : sql`false`;

/** PostgreSQL's protocol counts them in 16 bits. */
const MOST_VALUES = 65_535;

export async function query<Row extends QueryResultRow>(db: Queryable, statement: Sql): Promise<Row[]> {
  if (statement.values.length > MOST_VALUES)
    throw new Problem(413, message("platform.tooManyValues", { max: MOST_VALUES }));
  const { rows } = await db.query<Row>({ text: statement.text, values: statement.values });
  return rows;
}

const MOST_PREPARED = 100;
// Each of Next's bundles has its own copy of this, so a name must follow from its text.
const names = new Map<string, string>();

/** For a frequent statement whose best plan does not depend on its values. Planning often takes longer than running it. */
export function prepared<Row extends QueryResultRow>(db: Queryable, statement: Sql): Promise<Row[]> {
  const { text, values } = statement;
  if (!names.has(text) && names.size < MOST_PREPARED) names.set(text, createHash("sha1").update(text).digest("hex"));
  return db.query<Row>({ text, values, name: names.get(text) }).then(({ rows }) => rows);
}

const isDryRun = (db: Queryable): boolean => "isDryRun" in db && db.isDryRun === true;

/** A clause such as `FOR SHARE`, which a dry run goes without. */
export const locking = (db: Queryable, clause: Sql = empty): Sql => (isDryRun(db) ? empty : clause);

/** Waits until no other transaction holds the lock of this name, then holds it until this one ends. */
export async function lockByName(tx: ClientBase, name: string): Promise<void> {
  if (!isDryRun(tx)) await query(tx, sql`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`);
}

export const ROWS_PER_STATEMENT = 2_500;

/** Cuts a long list into parts of a size that one statement takes comfortably. */
export function* inBatches<Item>(items: readonly Item[], size = ROWS_PER_STATEMENT): Iterable<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
