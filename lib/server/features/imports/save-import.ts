import { referencesOf, type Resource } from "@/lib/resources/model/resource";
import type { Draft, Edit } from "@/lib/server/core/draft";
import { draftChanges } from "@/lib/server/core/records/write/draft-changes";
import type { ChangeSetNote, Tally } from "@/lib/server/core/records/write/record-change-set";
import { saveDraft } from "@/lib/server/core/records/write/save-draft";
import { drawIds } from "@/lib/server/core/records/write/save-rows";
import { readPart, settleClashes } from "./check-rows";
import { draftPart, referencesIn, type PartDraft } from "./draft-part";
import type { Findings } from "./findings";
import type { ImportRun } from "./import-run";
import { positionOfNew } from "./ledger";
import { applyLinks } from "./link-references";

/** The new departments that a row which is not rejected still names. */
export function neededTargets({ resource, ledger }: ImportRun): Edit[] {
  const needed = new Set<number>();
  for (const field of referencesOf(resource).filter(({ createdByImport }) => createdByImport)) {
    ledger.links(field).forEach((id, position) => ledger.rejected[position] || needed.add(id));
  }
  return [...ledger.newTargets.values()].filter(({ id }) => needed.has(id));
}

/** All at once and in the file's order, since a row may refer to one in a later part. */
async function drawRowIds({ tx, resource, ledger }: ImportRun, count: number): Promise<Int32Array> {
  const drawn = await drawIds(tx, resource, count);
  let next = 0;
  return ledger.ids.map((id, position) => (id < 0 && !ledger.rejected[position] ? (drawn[next++] ?? 0) : 0));
}

async function* draftsOfParts(run: ImportRun, onRows: (count: number) => void): AsyncIterable<Draft> {
  for await (const sources of run.sheet.parts()) {
    const { rows, storedOf } = await readPart(run, sources);
    for (const field of referencesIn(run)) applyLinks(run, field, rows);
    for (const row of rows) settleClashes(run, row, storedOf(row));
    yield (await draftPart(run, rows)).draft;
    onRows(sources.length);
  }
}

/** Saves the rows that have been checked, a part at a time, as one change set. Gives its id. */
export async function saveImport(
  run: ImportRun,
  { findings: { counts }, onlyPart }: { findings: Findings; onlyPart: PartDraft | undefined },
  onRows: (count: number) => void,
): Promise<number> {
  const { tx, access, resource } = run;
  const targets = await draftChanges(tx, access, neededTargets(run));
  const tally: Tally = [
    ...access.catalog.map((target) => ({
      resource: target,
      action: "create" as const,
      count: targets.changesOf(target).length,
    })),
    { resource, action: "create", count: counts.created },
    { resource, action: "update", count: counts.updated },
  ];
  const changeSetId = await saveDraft(tx, access, targets, { occasion: "Import", tally });
  const rowIds = await drawRowIds(run, counts.created);
  const idOf = (of: Resource, id: number): number | undefined =>
    of.name === resource.name ? rowIds[positionOfNew(id)] : targets.find(of, id)?.after.id;
  const note: ChangeSetNote = { continues: changeSetId };
  for await (const draft of onlyPart ? [onlyPart.draft] : draftsOfParts(run, onRows)) {
    draft.drawnId = idOf;
    await saveDraft(tx, access, draft, note);
  }
  return changeSetId;
}
