import { referencesOf, titleOf, type Resource } from "@/lib/resources/model/resource";
import { referrersOf, resourceNamed } from "@/lib/resources/registry";
import type { Change, Draft, Row } from "@/lib/server/core/draft";
import { memoize, nameColumn, storedColumns, tableOf } from "@/lib/server/core/tables/table";
import { jsonBatches } from "@/lib/server/platform/db/batches-by-size";
import { unusedVersion } from "@/lib/server/platform/db/installation";
import { identifier, inBatches, joinSql, prepared, query, sql, type Sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";

type Saved = Pick<Row, "id" | "version">;

export async function drawIds(tx: Transaction, resource: Resource, count: number): Promise<number[]> {
  if (count === 0) return [];
  const [drawn] = await query<{ ids: number[] }>(
    tx,
    sql`SELECT json_agg(nextval((SELECT pg_get_serial_sequence(${tableOf(resource).text}, 'id')::regclass))) AS ids
        FROM generate_series(1, ${count}::int)`,
  );
  return drawn?.ids ?? [];
}

/** Ids are drawn only now, so that a refused write or a dry run uses up none. */
async function assignIds(tx: Transaction, draft: Draft, resource: Resource, changes: Change[]): Promise<void> {
  const created = changes.filter(({ before }) => !before);
  const drawn = draft.drawnId ? [] : await drawIds(tx, resource, created.length);
  created.forEach(({ edit, after }, at) => (after.id = drawn[at] ?? draft.drawnId?.(resource, edit.id) ?? edit.id));
  for (const field of referencesOf(resource)) {
    const target = resourceNamed(field.target);
    for (const { after } of changes) {
      const id = after[field.name];
      if (typeof id === "number" && id < 0)
        after[field.name] = draft.find(target, id)?.after.id ?? draft.drawnId?.(target, id) ?? id;
    }
  }
}

const rowOf = ({ after }: Change): Row => (after.password ? { ...after, password: null } : after);

const asRows = (resource: Resource, json: string): Sql =>
  sql`json_populate_recordset(NULL::${tableOf(resource)}, ${json}::json)`;

const assignmentsOf = memoize((resource) =>
  joinSql(
    storedColumns(resource).flatMap((name) => {
      const edited = sql`edited.${identifier(name)}`;
      return name === "id" ? [] : sql`${identifier(name)} = ${name === "version" ? unusedVersion(edited) : edited}`;
    }),
  ),
);

async function updateRows(tx: Transaction, draft: Draft, resource: Resource, changes: Change[]): Promise<void> {
  const table = tableOf(resource);
  const handingOver = changes.filter((change) => draft.handingOver.has(change)).map(({ after }) => after.id);
  if (handingOver.length > 0) {
    // A unique index is checked row by row, so two rows cannot swap values. They first step out of it for a moment.
    await query(tx, sql`UPDATE ${table} SET "deletedAt" = now() WHERE id = ANY(${handingOver}::int[])`);
  }
  for await (const { batch, json } of jsonBatches(changes, rowOf)) {
    const update = sql`UPDATE ${table} AS stored SET ${assignmentsOf(resource)} FROM ${asRows(resource, json)} AS edited WHERE stored.id = edited.id`;
    const returning = sql`RETURNING stored.id, stored.version`;
    const saved = await (batch.length === 1
      ? prepared<Saved>(tx, sql`${update} AND stored.id = ${batch[0]?.after.id} ${returning}`)
      : query<Saved>(tx, sql`${update} ${returning}`));
    const versions = new Map(saved.map(({ id, version }) => [id, version]));
    for (const { after } of batch) after.version = versions.get(after.id) ?? after.version;
  }
}

/** The copies of a name are no part of their records' own data, so they change without a new version. */
async function spreadNewNames(tx: Transaction, target: Resource, changes: Change[]): Promise<void> {
  const renamed = changes.filter(({ fields }) => fields.some(({ name }) => target.title.includes(name)));
  for (const { resource, field } of referrersOf(target)) {
    const copy = identifier(nameColumn(field));
    for (const batch of inBatches(renamed)) {
      await query(
        tx,
        sql`UPDATE ${tableOf(resource)} SET ${copy} = renamed.name
            FROM unnest(${batch.map(({ after }) => after.id)}::int[],
                        ${batch.map(({ after }) => titleOf(target, after))}::text[]) AS renamed (id, name)
            WHERE ${identifier(field.name)} = renamed.id AND "deletedAt" IS NULL AND ${copy} <> renamed.name`,
      );
    }
  }
}

export async function saveRows(tx: Transaction, draft: Draft, resource: Resource, changes: Change[]): Promise<void> {
  await assignIds(tx, draft, resource, changes);
  const updates = changes.filter(({ before }) => before);
  await updateRows(tx, draft, resource, updates);
  const creations = changes.filter(({ before }) => !before);
  for await (const { json } of jsonBatches(creations, rowOf)) {
    const columns = joinSql(storedColumns(resource).map(identifier));
    await query(
      tx,
      sql`INSERT INTO ${tableOf(resource)} (${columns}) SELECT ${columns} FROM ${asRows(resource, json)}`,
    );
  }
  await spreadNewNames(tx, resource, updates);
}
