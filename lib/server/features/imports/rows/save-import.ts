import { referencesOf } from "@/lib/resources/model/resource";
import type { Draft, Edit } from "@/lib/server/core/draft";
import { inBatches } from "@/lib/server/platform/db/sql";
import { readPart, settleClashes } from "./check-rows";
import { draftPart, referencesIn, type PartDraft } from "./draft-part";
import type { Findings } from "./findings";
import type { ImportRun } from "./import-run";
import { applyLinks } from "./link-references";
import { draftLeavings } from "./missing-staff";

/** The new departments that a row which is not rejected still names. */
export function neededTargets({ resource, ledger }: ImportRun): Edit[] {
  const needed = new Set<number>();
  for (const field of referencesOf(resource).filter(({ createdByImport }) => createdByImport)) {
    ledger.links(field).forEach((id, position) => ledger.rejected[position] || needed.add(id));
  }
  return [...ledger.newTargets.values()].filter(({ id }) => needed.has(id));
}

interface Checked {
  findings: Findings;
  onlyPart: PartDraft | undefined;
  /** The ids of those who get the end date because the file lacks them. */
  leaving: readonly number[];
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

async function* allDrafts(
  run: ImportRun,
  { onlyPart, leaving }: Checked,
  onRows: (count: number) => void,
): AsyncIterable<Draft> {
  yield* onlyPart ? [onlyPart.draft] : draftsOfParts(run, onRows);
  for (const batch of inBatches(leaving)) yield await draftLeavings(run, batch);
}

/** Saves the rows that have been checked, a part at a time, as one change set. Gives its id. */
export function saveImport(run: ImportRun, checked: Checked, onRows: (count: number) => void): Promise<number> {
  const { write, ledger } = run;
  return write.save(allDrafts(run, checked, onRows), {
    targets: neededTargets(run),
    newIds: ledger.ids.filter((id, position) => id < 0 && !ledger.rejected[position]),
    updated: checked.findings.counts.updated + checked.leaving.length,
    occasion: "import",
  });
}
