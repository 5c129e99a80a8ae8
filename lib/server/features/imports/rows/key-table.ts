import type { Field } from "@/lib/resources/model/field";
import { fieldOf, titleOf, type Resource } from "@/lib/resources/model/resource";
import { caseless, matchKey, tableOf, titleSql } from "@/lib/server/core/tables/table";
import { identifier, joinSql, query, sql, type Sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import type { ImportRow } from "./import-row";

/** A key of the resource, a row's whole name, or its id in the export that it comes from. */
export type KeyName = Field | "title" | "ownId";

const columnOf = (key: KeyName): Sql => identifier(typeof key === "string" ? `${key}Key` : key.name);

function asCompared(key: KeyName, value: Sql): Sql {
  if (typeof key !== "string") return matchKey(key, value);
  return key === "title" ? caseless(value) : value;
}

/**
 * The numbers, emails and names of all the file's rows, in a table that lasts as long as the transaction. PostgreSQL
 * compares them as its own indexes do, and a million of them take none of Muster's memory.
 */
export class KeyTable {
  readonly #keys: KeyName[];
  #hasStoredNames = false;

  constructor(
    private readonly tx: Transaction,
    private readonly resource: Resource,
  ) {
    this.#keys = [...resource.matchedBy.map((name) => fieldOf(resource, name)), "title", "ownId"];
  }

  async create(): Promise<void> {
    const columns = this.#keys.map((key) => sql`${columnOf(key)} text COLLATE "C"`);
    await query(
      this.tx,
      sql`CREATE TEMP TABLE import_key (position int, title text, ${joinSql(columns)}) ON COMMIT DROP`,
    );
  }

  async add(rows: readonly ImportRow[]): Promise<void> {
    const { title } = this.resource;
    const texts = rows.map((row) => {
      const { values } = row;
      const name = title.every((key) => values[key]) ? titleOf(this.resource, values) : null;
      const ownId = /^\d+$/.exec(row.own("id"))?.[0].slice(0, 10);
      return [
        row.position,
        name,
        ...this.#keys.map((key) => (key === "title" ? name : key === "ownId" ? ownId : values[key.name])),
      ];
    });
    const compared = this.#keys.map((key, at) => asCompared(key, sql`(given ->> ${at + 2}::int)`));
    await query(
      this.tx,
      sql`INSERT INTO import_key SELECT (given ->> 0)::int, given ->> 1, ${joinSql(compared)}
          FROM jsonb_array_elements(${JSON.stringify(texts)}::jsonb) AS given`,
    );
  }

  /** Indexes pay off only where the table is asked again for each of many parts. */
  async close({ indexed }: { indexed: boolean }): Promise<void> {
    for (const column of indexed ? [sql`position`, ...this.#keys.map(columnOf)] : []) {
      await query(this.tx, sql`CREATE INDEX ON import_key (${column}) WHERE ${column} IS NOT NULL`);
    }
    await this.tx.query("SET LOCAL default_statistics_target = 5; ANALYZE import_key");
  }

  /** The groups of rows that have the same value. */
  async twins(key: KeyName): Promise<number[][]> {
    const groups = await query<{ positions: number[] }>(
      this.tx,
      sql`SELECT array_agg(position ORDER BY position) AS positions FROM import_key
          WHERE ${columnOf(key)} IS NOT NULL GROUP BY ${columnOf(key)} HAVING count(*) > 1`,
    );
    return groups.map(({ positions }) => positions);
  }

  async #find(texts: readonly string[], key: KeyName, table: Sql, member: Sql): Promise<Map<string, number[]>> {
    if (texts.length === 0) return new Map();
    const found = await query<{ text: string; found: number[] }>(
      this.tx,
      sql`SELECT text, (array_agg(${member}))[1:50] AS found FROM unnest(${texts}::text[]) AS text
          JOIN ${table} ON ${columnOf(key)} = ${asCompared(key, sql`text`)} GROUP BY 1`,
    );
    return new Map(found.map(({ text, found }) => [text, found]));
  }

  /** The rows that each text is the key of. */
  positionsOf(key: KeyName, texts: readonly string[]): Promise<Map<string, number[]>> {
    const own = typeof key === "string" ? key : fieldOf(this.resource, key.name);
    return this.#find(texts, own, sql`import_key`, sql`position`);
  }

  /** The stored records that have each whole name. No index has those, so they are worked out once. */
  async storedNamed(texts: readonly string[], among: Sql): Promise<Map<string, number[]>> {
    if (texts.length > 0 && !this.#hasStoredNames) {
      await query(this.tx, sql`CREATE TEMP TABLE import_name (id int, "titleKey" text COLLATE "C") ON COMMIT DROP`);
      await query(
        this.tx,
        sql`INSERT INTO import_name SELECT id, muster_caseless(${titleSql(this.resource)}) FROM ${tableOf(this.resource)}
            WHERE "deletedAt" IS NULL AND ${among}`,
      );
      this.#hasStoredNames = true;
    }
    return this.#find(texts, "title", sql`import_name`, sql`id`);
  }

  async titlesAt(positions: readonly number[]): Promise<Map<number, string>> {
    if (positions.length === 0) return new Map();
    const rows = await query<{ position: number; title: string }>(
      this.tx,
      sql`SELECT position, coalesce(title, '') AS title FROM import_key WHERE position = ANY(${positions}::int[])`,
    );
    return new Map(rows.map(({ position, title }) => [position, title]));
  }
}
