import type { Values } from "@/lib/resources/field";
import { resources } from "@/lib/resources/registry";
import { countOf } from "@/lib/resources/wording";
import { historyKey } from "../custom-fields/stored-values";
import { inBatches, query, sql, type Sql } from "../db/sql";
import type { Transaction } from "../db/transaction";
import type { Access } from "../identity/access";
import type { Change, EditAction } from "../records/write/draft";

export interface ChangeSetNote {
  /** Stands before the summary: "Import". */
  occasion?: string;
  undoesId?: number;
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

const CHANNEL = "muster_changes";
const VERBS = { create: "added", update: "changed", delete: "deleted", restore: "restored" };

/** Counts only, so that no summary holds a person's data. */
function summarise(changes: readonly Change[], occasion: string | undefined): string {
  const parts = Object.entries(VERBS).flatMap(([action, verb]) =>
    resources.flatMap((resource) => {
      const count = changes.filter(({ edit }) => edit.action === action && edit.resource.name === resource.name).length;
      return count > 0 ? `${verb} ${countOf(count, resource)}` : [];
    }),
  );
  const text = parts.join(", ") || "changed nothing";
  return occasion ? `${occasion}: ${text}` : text.charAt(0).toUpperCase() + text.slice(1);
}

function toStored({ edit, before, after, fields }: Change): StoredChange {
  const valuesOf = (row: Values): Values =>
    Object.fromEntries(fields.map((f) => [historyKey(f), f.type === "password" ? null : (row[f.name] ?? null)]));
  return {
    resource: edit.resource.name,
    recordId: after.id,
    version: after.version,
    action: edit.action,
    before: before ? valuesOf(before) : {},
    after: valuesOf(after),
    isConsequence: edit.isConsequence,
  };
}

const insertChanges = (changeSetId: Sql, changes: readonly Change[]): Sql => sql`
  INSERT INTO "Change" ("changeSetId", resource, "recordId", version, action, before, after, "isConsequence")
  SELECT ${changeSetId}, resource, "recordId", version, action, before, after, "isConsequence"
  FROM json_populate_recordset(NULL::"Change", ${JSON.stringify(changes.map(toStored))}::json)`;

/** Records who changed what, and tells every instance once the transaction commits. */
export async function recordChangeSet(
  tx: Transaction,
  { actor }: Access,
  changes: readonly Change[],
  { occasion, undoesId }: ChangeSetNote,
): Promise<number> {
  const [firstBatch = [], ...laterBatches] = inBatches(changes);
  const touched = [...new Set(changes.map(({ edit }) => edit.resource.name))];
  const [changeSet] = await query<{ id: number }>(
    tx,
    sql`WITH change_set AS (
          INSERT INTO "ChangeSet" ("actorId", "actorName", source, summary, "undoesId")
          VALUES (${actor.userId}, ${actor.name}, ${actor.source}, ${summarise(changes, occasion)}, ${undoesId ?? null})
          RETURNING id
        ), first_batch AS (${insertChanges(sql`(SELECT id FROM change_set)`, firstBatch)})
        SELECT id, pg_notify(${CHANNEL}, json_build_object('changeSetId', id, 'resources', ${touched}::text[])::text)
        FROM change_set`,
    "record-change-set",
  );
  if (!changeSet) throw new Error("The change set was not recorded.");
  for (const batch of laterBatches) await query(tx, insertChanges(sql`${changeSet.id}::int`, batch));
  return changeSet.id;
}
