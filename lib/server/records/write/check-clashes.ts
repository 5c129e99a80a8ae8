import type { Resource } from "@/lib/resources/resource";
import { historyKey } from "../../custom-fields/stored-values";
import { query, sql } from "../../db/sql";
import type { Transaction } from "../../db/transaction";
import type { Access } from "../../identity/access";
import { present } from "../present";
import type { Draft } from "./draft";

/** An edit of an older version is merged, unless it would overwrite a field that has been changed since. */
export async function checkClashes(tx: Transaction, access: Access, draft: Draft, resource: Resource): Promise<void> {
  const stale = draft.changesOf(resource).filter(({ edit, before, fields }) => {
    return before && fields.length > 0 && (edit.precondition?.version ?? before.version) < before.version;
  });
  if (stale.length === 0) return;
  const changedSince = await query<{ id: number; names: string[] }>(
    tx,
    sql`SELECT seen.id, array_agg(DISTINCT name) AS names
        FROM unnest(${stale.map(({ edit }) => edit.id)}::int[],
                    ${stale.map(({ edit }) => edit.precondition?.version)}::int[]) AS seen (id, version)
        JOIN "Change" c ON c.resource = ${resource.name} AND c."recordId" = seen.id AND c.version > seen.version
        CROSS JOIN jsonb_object_keys(c.after) AS name
        GROUP BY seen.id`,
  );
  for (const { id, names } of changedSince) {
    const change = draft.find(resource, id);
    if (!change?.before) continue;
    const clashing = change.fields.filter((field) => names.includes(historyKey(field)));
    const members = { current: present(access, resource, change.before), fields: clashing.map(({ name }) => name) };
    for (const field of clashing) {
      draft.refuse(change.edit, 409, `Someone else has changed the ${field.label} field meanwhile.`, field, members);
    }
  }
}
