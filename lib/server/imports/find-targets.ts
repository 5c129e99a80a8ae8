import type { Field, ReferenceField } from "@/lib/resources/field";
import { fieldOf, titleOf, type Resource } from "@/lib/resources/resource";
import { identifier, joinSql, query, sql, type Sql } from "../db/sql";
import type { Transaction } from "../db/transaction";
import type { Access } from "../identity/access";
import { findHolders } from "../records/find-holders";
import { whereSeen } from "../records/list/visibility";
import { tableOf } from "../records/table";
import type { ImportRow } from "./import-row";
import type { RowsByKey } from "./match-records";

/** What a cell's text stands for: ids of stored records and of the file's own rows. More than one is ambiguous. */
export type Targets = Map<string, number[]>;

async function findByName(
  tx: Transaction,
  target: Resource,
  names: string[],
  rows: ImportRow[],
  among: Sql,
): Promise<Targets> {
  const title = joinSql(target.title.map(identifier), " || ' ' || ");
  const stored = await query<{ name: string; ids: number[] }>(
    tx,
    sql`SELECT given.name, array_agg(id) AS ids FROM unnest(${names}::text[]) AS given (name)
        JOIN (SELECT id, muster_caseless(${title}) AS key FROM ${tableOf(target)} WHERE "deletedAt" IS NULL AND ${among}) AS named
        ON key COLLATE "C" = muster_caseless(given.name) GROUP BY 1`,
  );
  const idsByName = new Map(stored.map(({ name, ids }) => [name.toLowerCase(), new Set(ids)]));
  for (const { values, id } of rows) {
    const name = titleOf(target, values).toLowerCase();
    idsByName.set(name, (idsByName.get(name) ?? new Set<number>()).add(id));
  }
  // A rejected row still makes its name ambiguous, but cannot be linked to.
  const unwritten = new Set(rows.filter(({ errors, id }) => errors && id < 0).map(({ id }) => id));
  const linkable = (ids: number[]): number[] => (ids.every((id) => unwritten.has(id)) ? [] : ids);
  return new Map(names.map((name) => [name, linkable([...(idsByName.get(name.toLowerCase()) ?? [])])]));
}

/** Looks up what the rows say in a reference's columns: by each key of the target, the file first, and last by name. */
export async function findTargets(
  tx: Transaction,
  access: Access,
  resource: Resource,
  field: ReferenceField,
  rows: ImportRow[],
  rowsByKey: RowsByKey,
): Promise<Targets> {
  const target = access.resourceNamed(field.target);
  const targets: Targets = new Map();
  // A department is linked by its name, which shows on every employee. A person is found only where the importer could.
  const among = (key?: Field): Sql => (target.isPerson ? whereSeen(access, target, key) : sql`true`);
  let open = [...new Set(rows.flatMap((row) => (row.errors ? [] : row.mentions(field))))];
  for (const keyField of target.matchedBy.map((name) => fieldOf(target, name))) {
    const holdings = await findHolders(tx, target, keyField, open, among(keyField));
    open = open.filter((text, position) => {
      const { key = "", holders = [] } = holdings[position] ?? {};
      const row = rowsByKey.get(keyField)?.get(key);
      const ids = row && !row.errors ? [row.id] : holders;
      targets.set(text, ids);
      return ids.length === 0;
    });
  }
  if (open.length === 0 || target.title.every((name) => target.matchedBy.includes(name))) return targets;
  return new Map([
    ...targets,
    ...(await findByName(tx, target, open, target.name === resource.name ? rows : [], among())),
  ]);
}
