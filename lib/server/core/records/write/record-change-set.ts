import type { Values } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { resources } from "@/lib/resources/registry";
import type { Access } from "@/lib/server/core/access/access";
import type { Change, EditAction } from "@/lib/server/core/draft";
import { historyKey } from "@/lib/server/core/tables/custom-values";
import { jsonBatches } from "@/lib/server/platform/db/batches-by-size";
import { prepared, query, sql, type Sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";

const ACTIONS = ["create", "update", "delete", "restore", "erase"] as const;

type Occasion = "import" | "undo" | "fhir" | "merge";

export type Tally = { resource: Resource; action: (typeof ACTIONS)[number]; count: number }[];

/** The column `summary` of a ChangeSet. It only counts, so it holds no person's data and can be read in any language. */
export interface Summary {
  occasion?: Occasion;
  /** Of a merge: the record that stays. */
  mergedInto?: number;
  /** An erasure has no changes to go by, and names no field. */
  isErasure?: true;
  counts?: (Omit<Tally[number], "resource"> & { resource: string })[];
  /** In place of the counts, an English summary of an earlier version that the migration could not take apart. */
  text?: string;
}

export function summarise(tally: Tally, occasion: Occasion | undefined): Summary {
  const counts = ACTIONS.flatMap((action) =>
    tally
      .filter((one) => one.action === action && one.count > 0)
      .map(({ resource, count }) => ({ resource: resource.name, action, count })),
  );
  return { occasion, ...(counts[0]?.action === "erase" && { isErasure: true }), counts };
}

export interface ChangeSetNote {
  occasion?: Occasion;
  mergedInto?: number;
  undoesId?: number;
  /** What the whole change set does, where these changes are not all of it. */
  tally?: Tally;
  /** The change set that these changes are a further part of. */
  continues?: number;
}

/** One record's part in a change set. `before` and `after` hold the fields that changed, by `historyKey`. */
export interface StoredChange {
  resource: string;
  recordId: number;
  version: number;
  action: EditAction;
  before: Values;
  after: Values;
  isConsequence?: boolean | null;
}

/** What every instance is told when a change set commits. */
export interface Announcement {
  changeSetId: number;
  resources: string[];
}

function tallyOf(changes: readonly Change[]): Tally {
  return resources.flatMap((resource) => {
    const counts = new Map<EditAction, number>();
    const add = (action: EditAction, count: number): unknown => counts.set(action, (counts.get(action) ?? 0) + count);
    for (const { edit, renaming } of changes) {
      if (edit.resource.name === resource.name) add(edit.action, 1);
      if (renaming?.resource.name === resource.name) add("update", renaming.count);
    }
    return Array.from(counts, ([action, count]) => ({ resource, action, count }));
  });
}

function toStored({ edit, before, after, fields, renaming }: Change): StoredChange {
  const valuesOf = (row: Values): Values =>
    Object.fromEntries(fields.map((f) => [historyKey(f), f.type === "password" ? null : (row[f.name] ?? null)]));
  return {
    resource: edit.resource.name,
    recordId: after.id,
    version: after.version,
    action: edit.action,
    before: before ? valuesOf(before) : {},
    after: { ...valuesOf(after), ...(renaming && { [RENAMES]: renaming.renames }) },
    isConsequence: edit.isConsequence,
  };
}

const insertChanges = (changeSetId: Sql, json: string): Sql => sql`
  INSERT INTO "Change" ("changeSetId", resource, "recordId", version, action, before, after, "isConsequence")
  SELECT ${changeSetId}, resource, "recordId", version, action, before, after, "isConsequence"
  FROM json_populate_recordset(NULL::"Change", ${json}::json)`;

async function begin(
  tx: Transaction,
  { actor }: Access,
  first: string,
  tally: Tally,
  note: ChangeSetNote,
): Promise<number> {
  const touched = [...new Set(tally.filter(({ count }) => count > 0).map(({ resource }) => resource.name))];
  const summary = JSON.stringify({ ...summarise(tally, note.occasion), mergedInto: note.mergedInto } satisfies Summary);
  if (touched.length === 0) {
    // A client that sends the same values every minute gets an id each time, but does not fill the table.
    const [earlier] = await prepared<{ id: number }>(
      tx,
      sql`SELECT id FROM "ChangeSet" WHERE resources = '{}' AND "createdAt" > now() - interval '1 day'
          AND "actorId" IS NOT DISTINCT FROM ${actor.userId} AND source = ${actor.source} AND summary = ${summary}::jsonb
          AND "undoesId" IS NOT DISTINCT FROM ${note.undoesId ?? null} ORDER BY "createdAt" DESC LIMIT 1`,
    );
    if (earlier) return earlier.id;
  }
  const [changeSet] = await prepared<{ id: number }>(
    tx,
    sql`WITH change_set AS (
          INSERT INTO "ChangeSet" ("actorId", "actorName", source, summary, "undoesId", resources)
          VALUES (${actor.userId}, ${actor.name}, ${actor.source}, ${summary}::jsonb, ${note.undoesId ?? null}, ${touched})
          RETURNING id, resources
        ), first_batch AS (${insertChanges(sql`(SELECT id FROM change_set)`, first)})
        SELECT id, pg_notify('muster_changes', json_build_object('changeSetId', id, 'resources', resources)::text)
        FROM change_set`,
  );
  if (!changeSet) throw new Error("The change set was not recorded.");
  return changeSet.id;
}

/** Records who changed what, and tells every instance once the transaction commits. */
export async function recordChangeSet(
  tx: Transaction,
  access: Access,
  changes: readonly Change[],
  note: ChangeSetNote,
): Promise<number> {
  const beginWith = (json: string): Promise<number> => begin(tx, access, json, note.tally ?? tallyOf(changes), note);
  let id = note.continues;
  for await (const { json } of jsonBatches(changes, toStored)) {
    if (id === undefined) id = await beginWith(json);
    else await query(tx, insertChanges(sql`${id}::int`, json));
  }
  return id ?? beginWith("[]");
}

/** The key under which the definition's change keeps its renames, beside the fields. */
export const RENAMES = "renamedOptions";
