import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { nounOf, type ReferenceField } from "@/lib/resources/model/field";
import { nounsOf, titleOf, type Resource } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import type { Access } from "@/lib/server/core/access/access";
import { introduces, isLive, type Change, type Draft, type Row, type Violation } from "@/lib/server/core/draft";
import { nameColumn, selectRows } from "@/lib/server/core/tables/table";
import { inBatches, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";

function missingTarget({ edit, after }: Change, field: ReferenceField, target: Resource): Violation {
  const id = Number(after[field.name]);
  if (edit.action !== "restore")
    return { edit, status: 422, message: message("records.unknownReference", { ...nounsOf(target), id }), field };
  const reason = message("records.referenceInTrash", {
    noun: nounOf(field),
    name: quote(after[nameColumn(field)] ?? id),
  });
  return { edit, status: 409, message: reason, field };
}

/** Checks that each new reference leads to a live record, and copies that record's name into the row. */
export async function resolveReferences(
  tx: Transaction,
  access: Access,
  draft: Draft,
  resource: Resource,
  field: ReferenceField,
): Promise<void> {
  const target = resourceNamed(field.target);
  const changes = draft.changesOf(resource);
  const wanted = new Set(changes.filter((c) => introduces(c, field)).map(({ after }) => Number(after[field.name])));
  const stored = new Map<number, Row>();
  for (const ids of inBatches([...wanted].filter((id) => id > 0 && !draft.find(target, id)))) {
    // The lock keeps the target from being deleted or renamed before this draft is saved.
    for (const row of await selectRows(tx, target, ids, sql`FOR SHARE`)) stored.set(row.id, row);
  }

  await forEachYielding(changes, (change) => {
    const id = change.after[field.name];
    if (typeof id !== "number") {
      change.after[nameColumn(field)] = null;
      return;
    }
    const drafted = draft.find(target, id);
    const referred = drafted?.after ?? stored.get(id);
    const planned = !referred && id < 0 ? draft.plannedTitles.get(target.name)?.get(id) : undefined;
    if (planned !== undefined) {
      change.after[nameColumn(field)] = planned;
      return;
    }
    if (referred) change.after[nameColumn(field)] = titleOf(target, referred);
    if (!introduces(change, field)) return;

    const violation = (): Violation => missingTarget(change, field, target);
    const isInReach = (row: Row): boolean =>
      change.edit.action === "restore" || !target.scopedBy || access.allows(target, "read", row);
    if (!referred || !isLive(referred) || !isInReach(referred)) draft.violations.push(violation());
    else if (drafted?.edit.action === "restore") draft.reliances.push({ on: drafted.edit, violation });
  });
}
