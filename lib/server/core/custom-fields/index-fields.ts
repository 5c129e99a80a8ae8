// A custom field sorts and filters from an index of its own, and is searched from another. A periodic task keeps those in
// step with the definitions, whether these changed by a request, an undo or a restore.
import type { Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { waitedTooLong } from "@/lib/server/platform/db/errors";
import { identifier, query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { inTransaction, type Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { loadCatalog } from "../access/catalog";
import { searchedText } from "../records/list/conditions";
import { sortedPart } from "../records/list/order";
import { MANY_ROWS } from "../records/write/refresh-statistics";
import { indexNameOf, typedValue } from "../tables/custom-values";
import { tableOf } from "../tables/table";

interface Index {
  name: string;
  value: Sql;
  /** The method and the columns. */
  shape: Sql;
}

function indexesOf(resource: Resource, field: Field): Index[] {
  if (!field.definition) return [];
  const { id } = field.definition;
  const [sorted, searched] = [sortedPart(field, typedValue(field, id)), searchedText(id)];
  const order = { name: indexNameOf(resource, field), value: sorted, shape: sql`btree ((${sorted}), id)` };
  const search = {
    name: `${resource.model}_custom_${id}_search`,
    value: searched,
    shape: sql`gin ((${searched}) gin_trgm_ops)`,
  };
  return field.searched ? [search, order] : [order];
}

async function nextStep(): Promise<Sql[] | undefined> {
  const { pool } = runtime();
  const relations = await query<{ name: string; isTable: boolean; isLarge: boolean }>(
    pool,
    sql`SELECT relname AS name, relkind = 'r' AS "isTable", reltuples >= ${MANY_ROWS} AS "isLarge" FROM pg_class
        WHERE relnamespace = quote_ident(current_schema())::regnamespace
          AND (relkind = 'r' OR relname LIKE '%\\_custom\\_%\\_order' OR relname LIKE '%\\_custom\\_%\\_search')`,
  );
  const unneeded = new Set(relations.filter(({ isTable }) => !isTable).map(({ name }) => name));
  for (const resource of await loadCatalog(pool)) {
    for (const { name, value, shape } of resource.fields.flatMap((field) => indexesOf(resource, field))) {
      if (unneeded.delete(name) || !relations.some((one) => one.name === resource.model && one.isLarge)) continue;
      const table = tableOf(resource);
      return [
        sql`CREATE INDEX IF NOT EXISTS ${identifier(name)} ON ${table} USING ${shape} WHERE "deletedAt" IS NULL AND (${value}) IS NOT NULL`,
        sql`CREATE STATISTICS IF NOT EXISTS ${identifier(name)} ON (${value}) FROM ${table}`,
        sql`ANALYZE ${table}`,
      ];
    }
  }
  const [old] = unneeded;
  return old
    ? [sql`DROP INDEX IF EXISTS ${identifier(old)}`, sql`DROP STATISTICS IF EXISTS ${identifier(old)}`]
    : undefined;
}

/** Writers wait while an index is built. It never queues behind a long write, and leaves that to its next run. */
export async function indexCustomFields(): Promise<void> {
  try {
    for (let statements = await nextStep(); statements; statements = await nextStep()) {
      const step = statements;
      async function run(tx: Transaction): Promise<void> {
        for (const statement of step) await query(tx, statement);
      }
      await inTransaction(runtime().pool, run, { patienceMs: 0 });
    }
  } catch (error) {
    if (!waitedTooLong(error)) throw error;
  }
}
