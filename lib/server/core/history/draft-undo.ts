import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { customFields } from "@/lib/resources/declared/custom-fields";
import { referencesOf, type Resource } from "@/lib/resources/model/resource";
import { referrersOf, resourceNamed, resources } from "@/lib/resources/registry";
import { identifier, inBatches, query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";
import type { Access } from "../access/access";
import { followRenames } from "../custom-fields/rename-options";
import type { Draft, Edit, Reliance, Violation } from "../draft";
import { draftChanges } from "../records/write/draft-changes";
import { valuesAsOf } from "../records/write/earlier-values";
import type { StoredChange } from "../records/write/record-change-set";
import { writeRules, lockForRules } from "../records/write/write-rules";
import { selectRows, tableOf } from "../tables/table";
import { Reversal, type Conflict } from "./reversal";

type Reversals = Map<string, Map<number, Reversal>>;

const MOST_PASSES = 20;

/** What identifies a stored change. The values of a large change set are never all in memory. */
export type ChangeKey = Pick<StoredChange, "resource" | "recordId" | "version" | "action">;

/** An unlinking is exempt from permissions only beside the deletion that caused it, whose undoing is checked. */
function proverOfCauses(keys: readonly ChangeKey[]): (change: StoredChange) => StoredChange {
  const causes = new Map(resources.map(({ name }) => [name, new Set<unknown>()]));
  for (const { resource, recordId, action } of keys)
    if (action === "delete" || action === "restore") causes.get(resource)?.add(recordId);
  const hasCause = ({ resource, before, after }: StoredChange): boolean =>
    referencesOf(resourceNamed(resource)).some(({ name, target }) =>
      causes.get(target)?.has(before[name] ?? after[name]),
    );
  return (change) => (change.isConsequence && !hasCause(change) ? { ...change, isConsequence: null } : change);
}

const loadChanges = (tx: Transaction, { name }: Resource, keys: readonly ChangeKey[]): Promise<StoredChange[]> =>
  query<StoredChange>(
    tx,
    sql`SELECT resource, "recordId", version, action, before, after, "isConsequence"
        FROM unnest(${keys.map(({ recordId }) => recordId)}::int[], ${keys.map(({ version }) => version)}::int[]) AS key ("recordId", version)
        JOIN "Change" USING ("recordId", version) WHERE resource = ${name} ORDER BY "recordId"`,
  );

async function loadReversals(
  tx: Transaction,
  access: Access,
  changeSetId: number,
  keys: readonly ChangeKey[],
): Promise<Reversals> {
  const reversals: Reversals = new Map();
  const [proven, renamed] = [proverOfCauses(keys), await followRenames(tx, changeSetId)];
  for (const resource of access.catalog) {
    const byId = new Map<number, Reversal>();
    for (const batch of inBatches(keys.filter((key) => key.resource === resource.name))) {
      const rows = await selectRows(
        tx,
        resource,
        batch.map(({ recordId }) => recordId),
        sql`FOR NO KEY UPDATE`,
      );
      const stored = new Map(rows.map((row) => [row.id, row]));
      const restored = batch.flatMap(({ action, recordId, version }) => {
        const row = stored.get(recordId);
        return row && action === "restore" ? { row, version } : [];
      });
      const asRestored = await valuesAsOf(tx, resource, restored);
      await forEachYielding(await loadChanges(tx, resource, batch), (change) => {
        const row = stored.get(change.recordId);
        if (row) byId.set(row.id, new Reversal(access, resource, proven(renamed(change)), row, asRestored.get(row.id)));
      });
    }
    reversals.set(resource.name, byId);
  }
  return reversals;
}

const editsOf = (reversals: Reversals): Edit[] =>
  [...reversals.values()].flatMap((byId) => [...byId.values()].flatMap(({ edit }) => edit ?? []));

/** A custom field that goes to the trash takes its values along, so that they are there if it comes back. */
function keepingValues(edits: Edit[]): Edit[] {
  const going = new Set(
    edits.flatMap(({ action, resource, id }) => (action === "delete" && resource.name === customFields.name ? id : [])),
  );
  if (going.size === 0) return edits;
  return edits.map((edit) => {
    const names = edit.resource.fields.flatMap(({ name, definition }) =>
      definition && going.has(definition.id) ? name : [],
    );
    return {
      ...edit,
      values: Object.fromEntries(Object.entries(edit.values ?? {}).filter(([name]) => !names.includes(name))),
    };
  });
}

/** A record that the undo would delete stays if a record that stays refers to it, and so on up the chain. */
async function keepReferredRecords(tx: Transaction, reversals: Reversals): Promise<void> {
  const needed: (Reversal | undefined)[] = [];
  const edits = editsOf(reversals);
  for (const [target, byId] of reversals) {
    const deleted = [...byId].filter(([, { edit }]) => edit?.action === "delete").map(([id]) => id);
    if (deleted.length === 0) continue;
    const created = deleted.filter((id) => byId.get(id)?.undoes === "create");
    for (const { inUse } of writeRules())
      for (const id of (await inUse?.(tx, target, created, edits)) ?? []) needed.push(byId.get(id));
    for (const { resource, field } of referrersOf(resourceNamed(target))) {
      const links = await query<{ id: number; targetId: number }>(
        tx,
        sql`SELECT id, ${identifier(field.name)} AS "targetId" FROM ${tableOf(resource)}
            WHERE "deletedAt" IS NULL AND ${identifier(field.name)} = ANY(${deleted}::int[])`,
      );
      for (const { id, targetId } of links) {
        const edit = reversals.get(resource.name)?.get(id)?.edit;
        if (edit?.action !== "delete" && edit?.values?.[field.name] === undefined) needed.push(byId.get(targetId));
      }
    }
  }
  await forEachYielding(needed, (reversal) => {
    if (reversal?.edit?.action !== "delete") return;
    reversal.giveUp("referredTo");
    referencesOf(reversal.resource).forEach(({ target }, at) =>
      needed.push(reversals.get(target)?.get(Number(reversal.referredIds[at]))),
    );
  });
}

/** Gives up what the write path refuses, and with it whatever relied on that, down a chain of any length. */
async function giveUpMisfits(
  reversals: Reversals,
  misfits: Violation[],
  reliances: readonly Reliance[],
): Promise<void> {
  const relyingOn = new Map<Edit, (() => Violation)[]>();
  for (const { on, violation } of reliances) {
    if (!relyingOn.get(on)?.push(violation)) relyingOn.set(on, [violation]);
  }
  const refused = misfits.length;
  // The loop also meets those that it adds.
  await forEachYielding(misfits.entries(), ([at, { edit, field, message: reason }]) => {
    const reversal = reversals.get(edit.resource.name)?.get(edit.id);
    if (!reversal || (at >= refused && !reversal.putsBack(field))) return;
    reversal.giveUp({ refusal: reason }, field);
    for (const describe of relyingOn.get(edit) ?? []) {
      const violation = describe();
      if (!reversal.putsBack(violation.field)) misfits.push(violation);
    }
  });
}

/** Drafts as much of an undo as can be done without harming what has happened since, and lists the rest. */
export async function draftUndo(
  tx: Transaction,
  access: Access,
  changeSetId: number,
  changes: readonly ChangeKey[],
): Promise<{ draft: Draft; undone: number; conflicts: Conflict[] }> {
  await lockForRules(
    tx,
    resources.filter(({ name }) => changes.some(({ resource }) => resource === name)),
  );
  const reversals = await loadReversals(tx, access, changeSetId, changes);
  const all = [...reversals.values()].flatMap((byId) => [...byId.values()]);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    await keepReferredRecords(tx, reversals);
    const edits = keepingValues(editsOf(reversals));
    const draft = await draftChanges(tx, access, edits);
    // An old value may no longer fit: its email is taken, its manager has gone. Giving one up can affect others.
    const misfits = draft.violations.filter(({ status }) => status !== 403);
    if (misfits.length === 0) return { draft, undone: edits.length, conflicts: all.flatMap((r) => r.conflicts) };
    await giveUpMisfits(reversals, misfits, draft.reliances);
  }
  throw new Problem(409, message("history.tooEntangled"));
}
