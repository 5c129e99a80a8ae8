import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message, type Message } from "@/lib/messages/translate";
import { customFields } from "@/lib/resources/declared/custom-fields";
import { resources } from "@/lib/resources/registry";
import { query, sql } from "@/lib/server/platform/db/sql";
import { inTransactionFor } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { refreshStatistics } from "../records/write/refresh-statistics";
import { saveDraft } from "../records/write/save-draft";
import { draftUndo, type ChangeKey } from "./draft-undo";
import type { Conflict } from "./reversal";

export interface UndoReport {
  changeSetId: number;
  /** The number of records put back. */
  undone: number;
  skipped: Conflict[];
}

const MOST_CONFLICTS_LISTED = 1_000;

/** Reverses a change set by a new one, through the write path and so within the caller's rights. */
export async function undoChangeSet(access: Access, id: number, { skipConflicts = false } = {}): Promise<UndoReport> {
  const { pool } = runtime();
  const [{ size } = { size: 0 }] = await query<{ size: number }>(
    pool,
    sql`SELECT count(*) AS size FROM "Change" WHERE "changeSetId" = ${id}`,
  );
  const { draft, ...report } = await inTransactionFor(size, pool, async (tx) => {
    const [found] = await query<{ resources: string[] }>(tx, sql`SELECT resources FROM "ChangeSet" WHERE id = ${id}`);
    if (!found || access.grants.length === 0) throw new Problem(404, message("history.notFound"));
    // The records that a renamed option took along follow it back by themselves.
    const own = found.resources.includes(customFields.name) ? sql`"isConsequence" IS NOT TRUE` : sql`true`;
    const changes = await query<ChangeKey>(
      tx,
      sql`SELECT resource, "recordId", version, action FROM "Change" WHERE "changeSetId" = ${id} AND ${own} ORDER BY "recordId"`,
    );
    if (changes.length === 0 && found.resources.length > 0) {
      throw new Problem(409, message("history.recordsErased"));
    }
    const { draft, undone, conflicts } = await draftUndo(tx, access, id, changes);
    const listed = conflicts.slice(0, MOST_CONFLICTS_LISTED);
    if (conflicts.length > 0 && !skipConflicts) {
      const messages = listed.map(({ field, message: conflict }): [string, Message] => [
        field ?? "id",
        message("history.undoConflict", { conflict }),
      ]);
      throw fieldProblem(409, messages, { conflicts: listed, conflictCount: conflicts.length, undoable: undone });
    }
    const changeSetId = await saveDraft(tx, access, draft, { occasion: "undo", undoesId: id });
    const renamed = draft.changesOf(customFields).reduce((sum, { renaming }) => sum + (renaming?.count ?? 0), 0);
    return { draft, changeSetId, undone: undone + renamed, skipped: listed };
  });
  for (const resource of resources) refreshStatistics(resource, draft.changesOf(resource).length);
  return report;
}
