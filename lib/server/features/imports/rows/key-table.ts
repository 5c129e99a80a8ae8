import type { Field } from "@/lib/resources/model/field";
import { fieldOf, titleOf, type Reference, type Resource } from "@/lib/resources/model/resource";
import { unstorable } from "@/lib/resources/values/unicode";
import type { Access } from "@/lib/server/core/access/access";
import { NAME_FORMS, type NameForm } from "@/lib/server/core/records/find-referred";
import { caseless, matchKey, tableOf, titleSql } from "@/lib/server/core/tables/table";
import { whereSeen } from "@/lib/server/core/tables/visibility";
import { identifier, joinSql, query, sql, type Sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";
import type { SourceColumn } from "../sheet/source-column";
import type { ImportRow } from "./import-row";

/** A key of the resource, or a row's id in the system that it comes from. */
export type KeyName = Field | "ownId";

export interface Namesake {
  id: number;
  /** A bit for each of the resource's keys that the record is seen to have. */
  keys: number;
}

/** Rows of one name share their list. */
export interface NamedRow extends Pick<Namesake, "keys"> {
  namesakes: Namesake[];
}

const MOST_NAMED = 50;
/** It must fit into an index. */
const LONGEST_OWN_ID = 600;

const columnOf = (key: KeyName): Sql => identifier(typeof key === "string" ? `${key}Key` : key.name);

const asCompared = (key: KeyName, value: Sql): Sql => (key === "ownId" ? caseless(value) : matchKey(key, value));

/**
 * The numbers, emails and names of all the file's rows, in a table that lasts as long as the transaction. PostgreSQL
 * compares them as its own indexes do, and a million of them take none of Muster's memory.
 */
export class KeyTable {
  readonly #keys: KeyName[];
  readonly #nameTables = new Set<NameForm>();

  constructor(
    private readonly tx: Transaction,
    private readonly resource: Resource,
  ) {
    this.#keys = [...resource.matchedBy.map((name) => fieldOf(resource, name)), "ownId"];
  }

  async create(): Promise<void> {
    const columns = this.#keys.map((key) => sql`${columnOf(key)} text COLLATE "C"`);
    await query(
      this.tx,
      sql`CREATE TEMP TABLE import_key (position int, title text, ${joinSql(columns)}) ON COMMIT DROP`,
    );
  }

  async add(rows: readonly ImportRow[], ownIds: SourceColumn | undefined): Promise<void> {
    const { title } = this.resource;
    const texts = rows.map((row) => {
      const { values } = row;
      const name = title.every((key) => typeof values[key] === "string") ? titleOf(this.resource, values) : null;
      const ownId = ownIds && row.cell(ownIds).trim();
      const storable = ownId && ownId.length <= LONGEST_OWN_ID && !unstorable(ownId) ? ownId : null;
      return [row.position, name, ...this.#keys.map((key) => (key === "ownId" ? storable : values[key.name]))];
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

  /** The rows that each text is the key of. */
  async positionsOf(key: KeyName, texts: readonly string[]): Promise<Map<string, number[]>> {
    if (texts.length === 0) return new Map();
    const own = key === "ownId" ? key : fieldOf(this.resource, key.name);
    const found = await query<{ text: string; found: number[] }>(
      this.tx,
      sql`SELECT text, (array_agg(position))[1:${MOST_NAMED}] AS found FROM unnest(${texts}::text[]) AS text
          JOIN import_key ON ${columnOf(own)} = ${asCompared(own, sql`text`)} GROUP BY 1`,
    );
    return new Map(found.map(({ text, found }) => [text, found]));
  }

  /**
   * The rows, by their negative ids, and the stored records that have each whole name. No index has those, so they are
   * worked out once, when they are first needed.
   */
  async named(texts: readonly string[], form: NameForm, among: Sql): Promise<Map<string, Reference[]>> {
    if (texts.length === 0) return new Map();
    const [table, inForm] = [identifier(`import_name_${form}`), NAME_FORMS[form]];
    if (!this.#nameTables.has(form)) {
      await query(this.tx, sql`CREATE TEMP TABLE ${table} (id int, name text, key text COLLATE "C") ON COMMIT DROP`);
      await query(
        this.tx,
        sql`INSERT INTO ${table} SELECT id, name, ${inForm(sql`name`)} FROM (
              SELECT -1 - position AS id, title COLLATE "default" AS name FROM import_key WHERE title IS NOT NULL UNION ALL
              SELECT id, ${titleSql(this.resource)} COLLATE "default" FROM ${tableOf(this.resource)} WHERE "deletedAt" IS NULL AND ${among}
            ) AS named`,
      );
      this.#nameTables.add(form);
    }
    const found = await query<{ text: string; ids: number[]; names: string[] }>(
      this.tx,
      sql`SELECT text, (array_agg(id))[1:${MOST_NAMED}] AS ids, (array_agg(name))[1:${MOST_NAMED}] AS names
          FROM (SELECT text, ${inForm(sql`text`)} AS key FROM unnest(${texts}::text[]) AS text OFFSET 0) AS sought
          JOIN ${table} USING (key) GROUP BY 1`,
    );
    return new Map(found.map(({ text, ids, names }) => [text, ids.map((id, at) => ({ id, name: names[at] ?? "" }))]));
  }

  /** For each of these rows, the stored records that the caller sees and that have its name, without case and accents. */
  async storedNamesakes(access: Access, positions: readonly number[]): Promise<Map<number, NamedRow>> {
    const { tx, resource } = this;
    const bitsFor = (isSeen: (name: string) => Sql): Sql =>
      joinSql(
        resource.matchedBy.map(
          (name, at) =>
            sql`CASE WHEN ${identifier(name)} IS NOT NULL AND ${isSeen(name)} THEN ${2 ** at}::int ELSE 0 END`,
        ),
        " + ",
      );
    const heldBits = bitsFor((name) => whereSeen(access, resource, fieldOf(resource, name)));
    const stored = sql`${tableOf(resource)} WHERE "deletedAt" IS NULL AND ${whereSeen(access, resource)}`;
    if ((await query(tx, sql`SELECT FROM ${stored} LIMIT 1`)).length === 0) return new Map();
    const groups = await query<{ positions: number[]; given: number[]; ids: number[]; keys: number[] }>(
      tx,
      sql`WITH arriving AS MATERIALIZED (
            SELECT ${NAME_FORMS.folded(sql`title`)} AS key, json_agg(position) AS positions, json_agg(${bitsFor(() => sql`true`)}) AS given
            FROM import_key JOIN unnest(${positions}::int[]) AS position USING (position) WHERE title IS NOT NULL GROUP BY 1
          ), held AS (
            SELECT key, json_agg(id ORDER BY id) AS ids, json_agg(keys ORDER BY id) AS keys FROM (
              SELECT id, ${NAME_FORMS.folded(titleSql(resource))} AS key, ${heldBits} AS keys FROM ${stored} OFFSET 0
            ) AS named WHERE key IN (SELECT key FROM arriving) GROUP BY 1
          )
          SELECT positions, given, ids, keys FROM arriving JOIN held USING (key)`,
    );
    const byPosition = new Map<number, NamedRow>();
    await forEachYielding(groups, ({ positions, given, ids, keys }) => {
      const namesakes = ids.map((id, at) => ({ id, keys: keys[at] ?? 0 }));
      positions.forEach((position, at) => byPosition.set(position, { keys: given[at] ?? 0, namesakes }));
    });
    return byPosition;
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
