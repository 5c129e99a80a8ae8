import { referencesOf, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { Draft, type Edit, type OtherParts } from "@/lib/server/core/draft";
import { selectRows } from "@/lib/server/core/tables/table";
import { inBatches, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";
import { checkClashes } from "./check-clashes";
import { checkCycles, hierarchiesOf, lockHierarchies } from "./check-cycles";
import { checkUnique } from "./check-unique";
import { holdDefinitions } from "./hold-definitions";
import { proposeChange } from "./propose-change";
import { releaseReferrers } from "./release-referrers";
import { resolveReferences } from "./resolve-references";
import { writeRules, lockForRules } from "./write-rules";

/**
 * The first half of every write: locks the rows, works out what would change, and checks permissions, versions and the
 * rules between records. It writes nothing, and its number of queries does not depend on the rows in a batch.
 */
export async function draftChanges(
  tx: Transaction,
  access: Access,
  edits: readonly Edit[],
  otherParts?: OtherParts,
): Promise<Draft> {
  const draft = new Draft(otherParts);
  const now = new Date().toISOString();
  await lockForRules(tx, [...new Set(edits.map(({ resource }) => resource))]);
  for (const resource of access.catalog) {
    const own = edits.filter((edit) => edit.resource.name === resource.name);
    if (own.length === 0) continue;
    if (!otherParts) await lockHierarchies(tx, resource, own);
    for (const batch of inBatches(own)) {
      const ids = batch.filter(({ action }) => action !== "create").map(({ id }) => id);
      const rows = ids.length > 0 ? await selectRows(tx, resource, ids, sql`FOR NO KEY UPDATE`) : [];
      const stored = new Map(rows.map((row) => [row.id, row]));
      await forEachYielding(batch, (edit) => proposeChange(access, draft, edit, stored.get(edit.id), now));
    }
  }
  const changed = (): Resource[] => access.catalog.filter((resource) => draft.changesOf(resource).length > 0);
  for (const resource of changed()) await releaseReferrers(tx, access, draft, resource);
  for (const resource of changed()) {
    await holdDefinitions(tx, draft, resource);
    await checkClashes(tx, access, draft, resource);
    for (const field of referencesOf(resource)) await resolveReferences(tx, access, draft, resource, field);
    for (const field of otherParts ? [] : hierarchiesOf(resource)) await checkCycles(tx, draft, resource, field);
    for (const field of resource.fields) if (field.unique) await checkUnique(tx, access, draft, resource, field);
  }
  for (const { check } of writeRules) await check(tx, access, draft);
  return draft;
}
