import type pg from "pg";
import { t } from "@/lib/messages/translate";
import { query, raw, sql } from "../db/sql";

/**
 * Another build or an update may bring another ICU, which orders some text differently. An index made under the old one
 * would then miss rows, and PostgreSQL only warns. The versions are recorded last, so an interrupted run is repeated.
 */
export async function refreshCollations(client: pg.Client, report: (step: string) => void): Promise<void> {
  const stale = await query<{ statement: string }>(
    client,
    sql`SELECT format('ALTER COLLATION %s REFRESH VERSION', oid::regcollation) AS statement FROM pg_collation
        WHERE CASE WHEN oid IN (SELECT refobjid FROM pg_depend WHERE refclassid = 'pg_collation'::regclass)
                   THEN collversion <> pg_collation_actual_version(oid) END
        UNION ALL
        SELECT 'ALTER DATABASE postgres REFRESH COLLATION VERSION' FROM pg_database
        WHERE datname = 'postgres' AND datcollversion <> pg_database_collation_actual_version(oid)`,
  );
  if (stale.length === 0) return;
  report(t("platform.postgres.reindexing"));
  await query(client, sql`REINDEX DATABASE postgres`);
  for (const { statement } of stale) await query(client, raw(statement));
}
