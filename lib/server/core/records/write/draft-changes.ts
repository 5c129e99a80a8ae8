import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { nounsOf, referencesOf, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { Draft, type Edit, type PlannedTitles } from "@/lib/server/core/draft";
import { isDisabled } from "@/lib/server/core/feature";
import { selectRows } from "@/lib/server/core/tables/table";
import { inBatches, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";
import { checkClashes } from "./check-clashes";
import { noCycles } from "./check-cycles";
import { checkUnique } from "./check-unique";
import { holdDefinitions } from "./hold-definitions";
import { proposeChange } from "./propose-change";
import { releaseReferrers } from "./release-referrers";
import { resolveReferences } from "./resolve-references";
import { allChecks, type SetCheck, type SetRule } from "./set-rule";
import { lockForRules, writeRules } from "./write-rules";

const SET_RULES = [noCycles];

export const lockForSetRules: SetRule["lock"] = async (tx, resource, changes) => {
  for (const { lock } of SET_RULES) await lock(tx, resource, changes);
};

export const beginSetCheck = ({ catalog }: Access): SetCheck => allChecks(SET_RULES.map(({ begin }) => begin(catalog)));

const resourcesOf = (edits: readonly Edit[]): Resource[] => [...new Set(edits.map(({ resource }) => resource))];

const changedIn = (access: Access, draft: Draft): Resource[] =>
  access.catalog.filter((resource) => draft.changesOf(resource).length > 0);

/** Locks the rows, works out what would change, and checks permissions, versions and references. */
async function propose(tx: Transaction, access: Access, draft: Draft, edits: readonly Edit[]): Promise<void> {
  const disabled = resourcesOf(edits).find(({ view }) => isDisabled(view));
  if (disabled) throw new Problem(404, message("records.switchedOff", nounsOf(disabled)));
  const now = new Date().toISOString();
  for (const resource of access.catalog) {
    for (const batch of inBatches(edits.filter((edit) => edit.resource.name === resource.name))) {
      const ids = batch.filter(({ action }) => action !== "create").map(({ id }) => id);
      const rows = ids.length > 0 ? await selectRows(tx, resource, ids, sql`FOR NO KEY UPDATE`) : [];
      const stored = new Map(rows.map((row) => [row.id, row]));
      await forEachYielding(batch, (edit) => proposeChange(access, draft, edit, stored.get(edit.id), now));
    }
  }
  for (const resource of changedIn(access, draft)) await releaseReferrers(tx, access, draft, resource);
  for (const resource of changedIn(access, draft)) {
    await holdDefinitions(tx, draft, resource);
    await checkClashes(tx, access, draft, resource);
    for (const field of referencesOf(resource)) await resolveReferences(tx, access, draft, resource, field);
  }
}

async function checkRules(tx: Transaction, access: Access, draft: Draft): Promise<void> {
  for (const resource of changedIn(access, draft)) {
    for (const field of resource.fields) if (field.unique) await checkUnique(tx, access, draft, resource, field);
  }
  for (const { check } of writeRules()) await check?.(tx, access, draft);
}

/**
 * The first half of every write: works out what the edits come to, and collects every violation. It writes nothing, and
 * its number of queries does not depend on the rows in a batch.
 */
export async function draftChanges(tx: Transaction, access: Access, edits: readonly Edit[]): Promise<Draft> {
  await lockForRules(tx, resourcesOf(edits));
  for (const resource of access.catalog) {
    const stored = edits.filter((edit) => edit.resource.name === resource.name && edit.action !== "create");
    await lockForSetRules(tx, resource, ({ name }) =>
      stored.some(({ action, values }) => action === "restore" || values?.[name]),
    );
  }
  const [draft, whole] = [new Draft(), beginSetCheck(access)];
  await propose(tx, access, draft, edits);
  whole.add(draft);
  for (const { resource, id, ...breach } of await whole.breaches(tx)) {
    const edit = draft.find(resource, id)?.edit;
    if (edit) draft.violations.push({ edit, ...breach });
  }
  await checkRules(tx, access, draft);
  return draft;
}

/** The same for one part of a change set, less the rules for the whole. `WriteInParts` holds it to those. */
export async function draftPart(
  tx: Transaction,
  access: Access,
  edits: readonly Edit[],
  planned: PlannedTitles,
): Promise<Draft> {
  await lockForRules(tx, resourcesOf(edits));
  const draft = new Draft(planned);
  await propose(tx, access, draft, edits);
  await checkRules(tx, access, draft);
  return draft;
}
