import type { Value, Values } from "@/lib/resources/model/field";
import { titleOf, type Resource } from "@/lib/resources/model/resource";
import type { Row } from "@/lib/server/core/draft";
import { asHeldNow, historyKey } from "@/lib/server/core/tables/custom-values";
import { tableOf } from "@/lib/server/core/tables/table";
import { identifier, joinSql, query, sql, type Queryable } from "@/lib/server/platform/db/sql";

/** For each record, the fields that have changed since a version, with the values that they had then. */
export async function valuesAsOf(
  db: Queryable,
  resource: Resource,
  wanted: readonly { row: Row; version: number }[],
): Promise<Map<number, Values>> {
  const stale = wanted.filter(({ row, version }) => version < row.version);
  const earlier = new Map<number, Values>();
  if (stale.length === 0) return earlier;
  const firstChanges = await query<{ id: number; key: string; value: Value }>(
    db,
    sql`SELECT DISTINCT ON (seen.id, key) seen.id, key, value
        FROM unnest(${stale.map(({ row }) => row.id)}::int[], ${stale.map(({ version }) => version)}::int[]) AS seen (id, version)
        JOIN "Change" c ON c.resource = ${resource.name} AND c."recordId" = seen.id AND c.version > seen.version
        CROSS JOIN jsonb_each(c.before) ORDER BY seen.id, key, c.version`,
  );
  const fields = new Map(resource.fields.map((field) => [historyKey(field), field]));
  for (const { id, key, value } of firstChanges) {
    const field = fields.get(key);
    if (field) earlier.set(id, { ...earlier.get(id), [field.name]: asHeldNow(field, value) ?? value });
  }
  return earlier;
}

/** The same for several versions of one record, newest first, and by version. Each is worked out from the one after it. */
export async function valuesAt(
  db: Queryable,
  resource: Resource,
  row: Row,
  versions: readonly number[],
): Promise<Map<number, Values>> {
  if (versions.length === 0) return new Map();
  const steps = await query<{ version: number; before: Values | null }>(
    db,
    sql`SELECT version, (
          SELECT jsonb_object_agg(key, value ORDER BY c.version DESC) FROM "Change" c CROSS JOIN jsonb_each(c.before)
          WHERE c.resource = ${resource.name} AND c."recordId" = ${row.id} AND c.version > span.version AND c.version <= span.next
        ) AS before FROM unnest(${versions}::int[], ${[row.version, ...versions.slice(0, -1)]}::int[]) AS span (version, next) ORDER BY 1 DESC`,
  );
  let values: Values = {};
  return new Map(steps.map(({ version, before }) => [version, (values = { ...values, ...before })]));
}

/** The ids of the records that have never had the version asked for: a restore has taken it away, with its values. */
export async function withLostVersion(
  db: Queryable,
  resource: Resource,
  wanted: readonly { row: Row; version: number }[],
): Promise<Set<number>> {
  // A record that Muster made by itself has no change for its first version.
  const doubtful = wanted.filter(({ row, version }) => version !== row.version && version !== 1);
  if (doubtful.length === 0) return new Set();
  const lost = await query<{ id: number }>(
    db,
    sql`SELECT id FROM unnest(${doubtful.map(({ row }) => row.id)}::int[], ${doubtful.map(({ version }) => version)}::int[]) AS seen (id, version)
        WHERE NOT EXISTS (SELECT FROM "Change" c WHERE c.resource = ${resource.name} AND c."recordId" = seen.id AND c.version = seen.version)`,
  );
  return new Set(lost.map(({ id }) => id));
}

/** Every name that each record has had, the present one first. */
export async function namesEverHeld(
  db: Queryable,
  resource: Resource,
  ids: readonly (Value | undefined)[],
): Promise<Map<number, string[]>> {
  const wanted = [...new Set(ids)].filter((id) => typeof id === "number");
  if (wanted.length === 0) return new Map();
  const rows = await query<Values & { id: number; renamings: Values[] }>(
    db,
    sql`SELECT id, ${joinSql(resource.title.map(identifier))}, ARRAY(
          SELECT before FROM "Change" WHERE resource = ${resource.name} AND "recordId" = r.id AND version > 1
          AND before ?| ${resource.title}::text[] ORDER BY version DESC
        ) AS renamings FROM ${tableOf(resource)} r WHERE id = ANY(${wanted}::int[])`,
  );
  return new Map(
    rows.map((row) => [
      row.id,
      [{}, ...row.renamings].map((before) => titleOf(resource, Object.assign(row, before, { id: row.id }))),
    ]),
  );
}
