// A custom field sorts and filters from an index of its own. A periodic task keeps those in step with the definitions, whether
// these changed by a request, an undo or a restore.
import { waitedTooLong } from "@/lib/server/platform/db/errors";
import { identifier, query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { inTransaction, type Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { loadCatalog } from "../access/catalog";
import { MANY_ROWS } from "../records/write/refresh-statistics";
import { indexNameOf, typedValue } from "../tables/custom-values";
import { tableOf } from "../tables/table";

async function nextStep(): Promise<Sql[] | undefined> {
  const { pool } = runtime();
  const relations = await query<{ name: string; isLarge: boolean }>(
    pool,
    sql`SELECT relname AS name, reltuples >= ${MANY_ROWS} AS "isLarge" FROM pg_class
        WHERE relnamespace = quote_ident(current_schema())::regnamespace AND (relkind = 'r' OR relname LIKE '%\\_custom\\_%\\_order')`,
  );
  const unneeded = new Set(relations.map(({ name }) => name).filter((name) => name.endsWith("_order")));
  for (const resource of await loadCatalog(pool)) {
    for (const field of resource.fields) {
      if (!field.definition) continue;
      const [name, value] = [indexNameOf(resource, field), typedValue(field, field.definition.id)];
      if (unneeded.delete(name) || !relations.some((one) => one.name === resource.model && one.isLarge)) continue;
      const table = tableOf(resource);
      return [
        sql`CREATE INDEX IF NOT EXISTS ${identifier(name)} ON ${table} ((${value}), id) WHERE "deletedAt" IS NULL AND (${value}) IS NOT NULL`,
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
