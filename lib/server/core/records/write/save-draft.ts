import { fieldProblem, Problem } from "@/lib/messages/problem";
import { resources } from "@/lib/resources/registry";
import type { Access } from "@/lib/server/core/access/access";
import { changesAnything, type Draft, type Edit, type Violation } from "@/lib/server/core/draft";
import { storeCustomValues } from "@/lib/server/core/tables/custom-values";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";
import { recordChangeSet, type ChangeSetNote } from "./record-change-set";
import { MANY_ROWS } from "./refresh-statistics";
import { saveRows } from "./save-rows";
import { writeRules } from "./write-rules";

const MOST_VIOLATIONS_NAMED = 100;

/** The first violation decides the status. `placeOf` says where an edit stands in a request that has several. */
function problemOf([first, ...others]: [Violation, ...Violation[]], placeOf?: (edit: Edit) => string): Problem {
  if (!placeOf && !first.field) return new Problem(first.status, first.message, first.members);
  const alike = [first, ...others.filter(({ status }) => status === first.status)].slice(0, MOST_VIOLATIONS_NAMED);
  const messages = alike.map(({ edit, field, message }): [string, Violation["message"]] => [
    [placeOf?.(edit), field?.name].filter(Boolean).join("."),
    message,
  ]);
  return fieldProblem(first.status, messages, first.members);
}

export function refuseIfViolated({ violations: [first, ...others] }: Draft, placeOf?: (edit: Edit) => string): void {
  if (first) throw problemOf([first, ...others], placeOf);
}

/** The second half of every write: changes the rows, records the change set and announces it. Gives its id. */
export async function saveDraft(
  tx: Transaction,
  access: Access,
  draft: Draft,
  note: ChangeSetNote = {},
): Promise<number> {
  refuseIfViolated(draft);
  const now = new Date().toISOString();
  const saved = resources.map((resource) => ({ resource, changes: draft.changesOf(resource).filter(changesAnything) }));
  // The trigram index takes many rows at half the cost when it merges them in large lots.
  if (saved.some(({ changes }) => changes.length >= MANY_ROWS))
    await tx.query("SET LOCAL gin_pending_list_limit = '16MB'");
  for (const { resource, changes } of saved) {
    await forEachYielding(changes, (change) => {
      Object.assign(change.after, { version: change.after.version + 1 }, change.before && { updatedAt: now });
      storeCustomValues(change);
    });
    if (changes.length > 0) await saveRows(tx, draft, resource, changes);
  }
  for (const { save } of writeRules()) await save?.(tx, access, draft);
  const changeSetId = await recordChangeSet(
    tx,
    access,
    saved.flatMap(({ changes }) => changes),
    note,
  );
  for (const { follow } of writeRules()) await follow?.(tx, draft, changeSetId);
  return changeSetId;
}
