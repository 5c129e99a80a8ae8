// Muster's tables and sequences have a capital, which tells them from any others in the schema.
import { query, sql, type Queryable } from "../db/sql";
import type { TableStart } from "./backup-file";

export const ownTables = (db: Queryable): Promise<TableStart[]> =>
  query<TableStart>(
    db,
    sql`SELECT relname AS table, ARRAY(
          SELECT attname::text FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
        ) AS columns
        FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
        WHERE relkind = 'r' AND nspname = current_schema() AND relname COLLATE "C" ~ '^[A-Z]' ORDER BY relname`,
  );

/** `value` is null for one that has not been used. */
export const ownSequences = (db: Queryable): Promise<{ name: string; value: number | null; limit: number }[]> =>
  query(
    db,
    sql`SELECT sequencename AS name, last_value AS value, max_value AS limit FROM pg_sequences
        WHERE schemaname = current_schema() AND sequencename COLLATE "C" ~ '^[A-Z]'`,
  );
