import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { titleOf, type Resource } from "@/lib/resources/model/resource";
import { referrersOf } from "@/lib/resources/registry";
import type { Access } from "@/lib/server/core/access/access";
import { isLive, type Change, type Draft, type Row } from "@/lib/server/core/draft";
import { columnList, sourceOf } from "@/lib/server/core/tables/table";
import { identifier, locking, query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";

/** No live record may point into the trash: those that refer to a deleted one are unlinked, or stop the deletion. */
export async function releaseReferrers(tx: Transaction, access: Access, draft: Draft, target: Resource): Promise<void> {
  const deletions = draft.changesOf(target).filter(({ edit }) => edit.action === "delete");
  if (deletions.length === 0) return;
  const ids = deletions.map(({ edit }) => edit.id);
  for (const { resource, field } of referrersOf(target)) {
    const column = identifier(field.name);
    // Rows that this draft deletes, or points elsewhere, hold nothing back.
    const leaving = draft
      .changesOf(resource)
      .filter(({ after, fields }) => !isLive(after) || fields.includes(field))
      .map(({ edit }) => edit.id);
    const referring = sql`FROM ${sourceOf(resource)} WHERE "deletedAt" IS NULL
                          AND ${column} = ANY(${ids}::int[]) AND id <> ALL(${leaving}::int[])`;

    if (field.onDelete === "refuse") {
      const counts = await query<{ id: number; count: number }>(
        tx,
        sql`SELECT ${column} AS id, count(*) ${referring} GROUP BY 1`,
      );
      for (const { id, count } of counts) {
        const held = draft.find(target, id);
        if (!held) continue;
        const name = quote(titleOf(target, held.after));
        const mayCount = access.allows(resource, "read", { [field.name]: id }, field);
        const reason = message("records.inUse", { name, records: mayCount ? resource.counted(count) : resource.many });
        draft.refuse(held.edit, 409, reason, undefined, mayCount ? { count } : {});
      }
      continue;
    }

    const rows = await query<Row>(
      tx,
      sql`SELECT ${columnList(resource)} ${referring} ORDER BY id ${locking(tx, sql`FOR NO KEY UPDATE`)}`,
    );
    await forEachYielding(rows, (row) => {
      const change: Change = draft.find(resource, row.id) ?? {
        edit: { action: "update", resource, id: row.id, isConsequence: true },
        before: row,
        after: { ...row },
        fields: [],
      };
      change.after[field.name] = null;
      change.fields.push(field);
      draft.add(change);
    });
  }
}
