import { message } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import type { Draft } from "@/lib/server/core/draft";
import { locking, query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";

/** Keeps the definitions by which values were validated from changing until those values are saved. */
export async function holdDefinitions(tx: Transaction, draft: Draft, resource: Resource): Promise<void> {
  const changes = draft.changesOf(resource);
  // A negative id is that of a field which the same change set makes.
  const written = resource.fields.filter(
    (field) => (field.definition?.id ?? 0) > 0 && changes.some(({ fields }) => fields.includes(field)),
  );
  if (written.length === 0) return;
  const current = await query<{ id: number; version: number }>(
    tx,
    sql`SELECT id, version FROM "CustomField" WHERE id = ANY(${written.map(({ definition }) => definition?.id)}::int[])
        ORDER BY id ${locking(tx, sql`FOR SHARE`)}`,
  );
  for (const field of written) {
    if (current.some(({ id, version }) => id === field.definition?.id && version === field.definition.version))
      continue;
    for (const { edit } of changes.filter(({ fields }) => fields.includes(field))) {
      draft.refuse(edit, 409, message("records.fieldRedefined", { label: field.label }), field);
    }
  }
}
