import { message } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import type { Draft } from "@/lib/server/core/draft";
import { historyKey } from "@/lib/server/core/tables/custom-values";
import { presenter } from "@/lib/server/core/tables/present";
import { query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";
import { withLostVersion } from "./earlier-values";

/**
 * An edit of an older version is merged, unless it would overwrite a field that has been changed since. Of a version that a
 * restore has taken away nothing is known, so then every field clashes.
 */
export async function checkClashes(tx: Transaction, access: Access, draft: Draft, resource: Resource): Promise<void> {
  const stale = draft.changesOf(resource).flatMap(({ edit, before: row, fields }) => {
    const version = edit.precondition?.version;
    return row && version && version !== row.version && fields.length > 0 ? { edit, row, fields, version } : [];
  });
  if (stale.length === 0) return;
  const lost = await withLostVersion(tx, resource, stale);
  const changes = await query<{ id: number; names: string[] }>(
    tx,
    sql`SELECT seen.id, array_agg(DISTINCT name) AS names
        FROM unnest(${stale.map(({ row }) => row.id)}::int[], ${stale.map(({ version }) => version)}::int[]) AS seen (id, version)
        JOIN "Change" c ON c.resource = ${resource.name} AND c."recordId" = seen.id AND c.version > seen.version
        CROSS JOIN jsonb_object_keys(c.after) AS name
        GROUP BY seen.id`,
  );
  const changedSince = new Map(changes.map(({ id, names }) => [id, names]));
  const present = presenter(access, resource);
  await forEachYielding(stale, ({ edit, row, fields }) => {
    const isLost = lost.has(row.id);
    const clashing = fields.filter((field) => isLost || changedSince.get(row.id)?.includes(historyKey(field)));
    if (clashing.length === 0) return;
    const members = { current: present(row), fields: clashing.map(({ name }) => name) };
    for (const field of clashing) {
      const reason = isLost
        ? message("records.clashAfterRestore", { label: field.label })
        : message("records.clash", { label: field.label });
      draft.violations.push({ edit, status: 409, message: reason, field, members, isClash: true });
    }
  });
}
