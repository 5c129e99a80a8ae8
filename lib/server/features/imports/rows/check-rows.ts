import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { hierarchiesOf, nounsOf } from "@/lib/resources/model/resource";
import { requiredMessage } from "@/lib/resources/schemas/rules";
import { isLive } from "@/lib/server/core/draft";
import { forEachYielding, mapYielding } from "@/lib/yielding";
import type { SourceRow } from "../sheet/read-sheet";
import { lacksName } from "../sheet/source-column";
import { draftPart, referencesIn, type PartDraft } from "./draft-part";
import { Findings } from "./findings";
import type { Faults } from "./identify-rows";
import { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";
import { positionOfNew } from "./ledger";
import { linkReferences, noteLinks } from "./link-references";
import { narrowMatchedByName } from "./match-by-name";
import { clashingFields, dropUnchanged, loadStored, lostRecord, type Stored } from "./round-trip";

const MOST_PASSES = 20;

/** Someone may arrive with one name. An empty cell does not take away one of two that are stored. */
function keepBothNames({ parsedCells }: ImportRow): void {
  for (const [field, { code }] of parsedCells)
    if (code === "oneName") parsedCells.set(field, { error: requiredMessage(field).text });
}

/** The rows of a part that are not yet rejected, each left with only what it changes. */
export async function readPart(
  run: ImportRun,
  sources: SourceRow[],
  findings?: Findings,
): Promise<{ rows: ImportRow[]; storedOf: (row: ImportRow) => Stored | undefined }> {
  const { ledger } = run;
  const rows = await mapYielding(
    sources.filter(({ position }) => !ledger.rejected[position]),
    (source) => new ImportRow(source, run),
  );
  const [stored, isNameless] = [await loadStored(run, rows), lacksName(run.resource, run.columns)];
  const storedOf = (row: ImportRow): Stored | undefined => stored.get(ledger.idAt(row.position));
  await forEachYielding(rows, (row) => {
    const record = storedOf(row);
    const doubts = narrowMatchedByName(run, row, record?.current);
    findings?.warn(doubts);
    const warnings = record ? dropUnchanged(run, row, record) : [];
    findings?.warn(warnings);
    if (record) keepBothNames(row);
    else if (isNameless && !ledger.versions[row.position])
      ledger.reject(row.position, [row.note(t("imports.row.nameless", nounsOf(run.resource)))]);
    const lost = ledger.versions[row.position] ? lostRecord(run, row, record) : undefined;
    // A colleague's deletion stands, like any other change of theirs. It is an error only if the row changes something.
    if (lost && record && !isLive(record.current) && row.parsedCells.size === 0) findings?.warn([lost]);
    else ledger.reject(row.position, lost ? [lost] : row.faults);
  });
  return { rows: rows.filter(({ position }) => !ledger.rejected[position]), storedOf };
}

export function settleClashes(run: ImportRun, row: ImportRow, stored: Stored | undefined, findings?: Findings): void {
  if (!stored) return;
  for (const field of clashingFields(row, stored, (f) => run.access.allows(run.resource, "read", stored.current, f))) {
    findings?.addClash(row, field, stored);
    if (run.options.onClash !== "overwrite") row.parsedCells.delete(field);
  }
}

/** Drafts the part again without the rows that the write path refuses, until it refuses none. */
async function draftValid(run: ImportRun, all: ImportRow[]): Promise<PartDraft> {
  const { ledger } = run;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const part = await draftPart(
      run,
      all.filter(({ position }) => !ledger.rejected[position]),
    );
    if (part.draft.violations.length === 0) return part;
    const refused = new Map<ImportRow, ImportRow["faults"]>();
    for (const { edit, status, message: said, field } of part.draft.violations) {
      const row = part.rowOf.get(edit);
      if (!row) throw new Problem(status, said);
      refused.set(row, [...(refused.get(row) ?? []), row.note(said.text, field)]);
    }
    for (const [{ position }, notes] of refused) ledger.reject(position, notes);
  }
  throw tangled(run);
}

function tangled({ ledger: { errors } }: ImportRun): Problem {
  const [first] = errors;
  return new Problem(422, message("imports.refused.tangled", { row: first?.row ?? "", fault: first?.message ?? "" }));
}

async function checkPart(run: ImportRun, sources: SourceRow[], faults: Faults, findings: Findings): Promise<PartDraft> {
  const { ledger } = run;
  for (const source of sources) {
    const fault = faults.get(source.position);
    if (fault) ledger.reject(source.position, [new ImportRow(source, run).note(fault.message, fault.field)]);
  }
  const { rows, storedOf } = await readPart(run, sources, findings);
  for (const field of referencesIn(run)) findings.warn(await linkReferences(run, field, rows, storedOf));
  await forEachYielding(rows, (row) => {
    ledger.reject(row.position, row.faults);
    settleClashes(run, row, storedOf(row), findings);
    if (!storedOf(row) && run.sheet.mayBeHeading(row.source))
      findings.warn([{ ...row.note(t("imports.row.mayBeHeading")), isImportant: true }]);
    for (const [field, { warning, code }] of row.parsedCells)
      if (warning && !ledger.rejected[row.position]) findings.warn([() => row.note(warning, field, code)]);
  });
  for (const field of referencesIn(run)) noteLinks(run, field, rows);
  const part = await draftValid(run, rows);
  findings.add(part);
  return part;
}

/** Whether a row was linked to one that has been rejected since, and will not exist. */
function hasBrokenLink(run: ImportRun): boolean {
  const { ledger, resource } = run;
  return hierarchiesOf(resource).some((field) =>
    ledger
      .links(field)
      .some((id, position) => id < 0 && !ledger.rejected[position] && ledger.rejected[positionOfNew(id)]),
  );
}

/** Checks every row as the write path would, and writes nothing. The draft of a file of one part is kept for saving. */
export async function checkRows(
  run: ImportRun,
  faults: Faults,
  onRows: (count: number) => void,
): Promise<{ findings: Findings; onlyPart: PartDraft | undefined }> {
  const { tx, write, sheet, ledger } = run;
  // Leaving a row out changes what is right for others: its reports lose their manager.
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const findings = new Findings(run);
    const whole = write.beginCheck();
    let onlyPart: PartDraft | undefined;
    for await (const sources of sheet.parts()) {
      const part = await checkPart(run, sources, faults, findings);
      whole.add(part.draft);
      if (sheet.isOnePart) onlyPart = part;
      if (pass === 0) onRows(sources.length);
    }
    if (hasBrokenLink(run)) continue;
    const breaches = new Map((await whole.breaches(tx)).map((breach) => [breach.id, breach]));
    if (breaches.size === 0) return { findings, onlyPart };
    ledger.ids.forEach((id, position) => {
      const breach = breaches.get(id);
      if (breach) faults.set(position, { message: breach.message.text, field: breach.field });
    });
  }
  throw tangled(run);
}
