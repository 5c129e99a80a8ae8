import type { SetClashes } from "@/lib/contracts/bulk";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { displayKey, type Field } from "@/lib/resources/model/field";
import { memberOf } from "@/lib/resources/model/members";
import { titleOf, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import type { Draft, Row } from "@/lib/server/core/draft";
import { historyKey } from "@/lib/server/core/tables/custom-values";
import { present } from "@/lib/server/core/tables/present";
import { query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";

const MOST_DESCRIBED = 20;

/** If clashes are all that is wrong with a draft, refuses it with every clashing record, and who changed the first few. */
export async function refuseClashes(tx: Transaction, access: Access, draft: Draft, resource: Resource): Promise<void> {
  if (draft.violations.length === 0 || !draft.violations.every(({ isClash }) => isClash)) return;
  const versions = new Map<number, number>();
  const first: { row: Row; field: Field; seen: number }[] = [];
  await forEachYielding(draft.violations, ({ edit, field }) => {
    const row = draft.find(resource, edit.id)?.before;
    if (!row || !field) return;
    versions.set(row.id, row.version);
    if (first.length < MOST_DESCRIBED) first.push({ row, field, seen: edit.precondition?.version ?? 0 });
  });
  const authors = await query<{ by: string | null; at: string | null }>(
    tx,
    sql`SELECT "actorName" AS by, "createdAt" AS at
        FROM unnest(${first.map(({ row }) => row.id)}::int[], ${first.map(({ seen }) => seen)}::int[],
                    ${first.map(({ field }) => historyKey(field))}::text[]) WITH ORDINALITY AS seen (id, version, key, place)
        LEFT JOIN LATERAL (
          SELECT "actorName", "createdAt" FROM "Change" c JOIN "ChangeSet" s ON s.id = c."changeSetId"
          WHERE c.resource = ${resource.name} AND c."recordId" = seen.id AND c.version > seen.version AND c.after ? seen.key
          ORDER BY c.version DESC LIMIT 1
        ) AS latest ON true ORDER BY place`,
  );
  const members: SetClashes = {
    clashing: { ids: [...versions.keys()], versions: [...versions.values()] },
    clashes: first.map(({ row, field }, at) => ({
      id: row.id,
      name: titleOf(resource, row),
      field: field.name,
      value: memberOf(present(access, resource, row), displayKey(field)) ?? null,
      ...(authors[at] ?? { by: null, at: null }),
    })),
  };
  const detail = message("records.bulk.clash", { records: resource.counted(versions.size) });
  throw new Problem(409, detail, { ...members });
}
