import type { ImportReport } from "@/lib/contracts/import-report";
import type { Table } from "@/lib/formats/base/formatter";
import { Problem } from "@/lib/messages/problem";
import { message, t, type Catalogue } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import type { Edit } from "@/lib/server/core/draft";
import { refreshStatistics } from "@/lib/server/core/records/write/refresh-statistics";
import { WriteInParts, type Plan } from "@/lib/server/core/records/write/write-in-parts";
import { lockByName } from "@/lib/server/platform/db/sql";
import { inDryRun, inLongTransaction, type Transaction } from "@/lib/server/platform/db/transaction";
import { PATIENCE_MS } from "@/lib/server/platform/fair-share/shares";
import { runtime } from "@/lib/server/platform/runtime";
import { blankReport, checkedReport, refuseNameless, refuseUnclear, refuseUnsettled } from "./import-report";
import { mayAddOptions, type ImportOptions } from "./options/import-options";
import { checkRows } from "./rows/check-rows";
import { identifyRows } from "./rows/identify-rows";
import { layoutOf } from "./rows/import-row";
import type { ImportRun } from "./rows/import-run";
import { KeyTable } from "./rows/key-table";
import { idOfNewRow, Ledger, positionOfNew } from "./rows/ledger";
import { matchByName } from "./rows/match-by-name";
import { checkLeavings, findMissing } from "./rows/missing-staff";
import { withNewFields } from "./rows/new-fields";
import { saveImport } from "./rows/save-import";
import { assignNewFields, findNewOptions, planFields } from "./sheet/keep-columns";
import { readSheet } from "./sheet/read-sheet";
import { lacksName } from "./sheet/source-column";
import { surveySheet } from "./sheet/survey-sheet";
import { readUpload, type Upload } from "./sheet/upload";

export interface ImportHooks {
  /** Gets the messages of every rejected row, by its position. */
  reasons?: Map<number, string>;
  /** Runs inside the import's transaction, as its last step. */
  beforeCommit?: (tx: Transaction, report: ImportReport) => Promise<void>;
}

/** Counts the rows of one of the three passes, which take the given stretch of the whole time. */
function meter(
  { sheet, options }: ImportRun,
  step: keyof Catalogue["imports"]["steps"],
  [from, to]: [number, number],
): (count: number) => void {
  let done = 0;
  options.onProgress?.({ step: t(`imports.steps.${step}`), share: from });
  return (count) => {
    done += count;
    options.onProgress?.({
      step: t(`imports.progress.${step}`, { row: done }),
      share: from + ((to - from) * done) / sheet.size,
    });
  };
}

/** Two imports at once would each find no record for a row, and both add it. The second waits for as long as it takes. */
async function awaitEarlierImports(tx: Transaction, { name }: Resource): Promise<void> {
  await tx.query("SET LOCAL lock_timeout = 0");
  await lockByName(tx, `import ${name}`);
  await tx.query(`SET LOCAL lock_timeout = ${PATIENCE_MS}`);
}

const planOf = (ledger: Ledger, keys: KeyTable): Plan => ({
  async titlesOf(ids) {
    const byPosition = await keys.titlesAt(ids.map(positionOfNew));
    return new Map(Array.from(byPosition, ([position, title]) => [idOfNewRow(position), title]));
  },
  targets: () => ledger.newTargets.values(),
});

/** Matches, checks and saves the rows, inside the import's transaction. */
async function importRows(run: ImportRun, blank: ImportReport, definitions: Edit[]): Promise<ImportReport> {
  const { resource, columns, ledger, write, options } = run;
  const [matched, checked] = options.dryRun ? [0.35, 1] : [0.1, 0.25];
  await write.define(definitions);
  const faults = await identifyRows(run, meter(run, "matching", [0, matched]));
  const matchesNone = !ledger.ids.some((id) => id > 0);
  if (matchesNone && ledger.idAt(0) < 0 && lacksName(resource, columns)) refuseNameless(resource, blank);
  const duplicates = await matchByName(run, faults);
  if (ledger.ids.some((id) => id > 0)) await write.lock(columns.flatMap(({ field }) => field ?? []));
  const outcome = await checkRows(run, faults, meter(run, "checking", [matched, checked]));
  const missing = await findMissing(run);
  const report = await checkedReport(blank, run, outcome.findings, missing);
  if (report.preview) report.preview.duplicates = duplicates;
  refuseUnsettled(report, outcome.findings, options);
  const leaving = missing?.leaving ?? [];
  if (options.dryRun) await checkLeavings(run, leaving);
  else report.changeSetId = await saveImport(run, { ...outcome, leaving }, meter(run, "saving", [checked, 1]));
  return report;
}

/** Imports a file that has been read, as one change set, all or nothing. A dry run stops before saving. */
export async function importUpload(
  caller: Access,
  declared: Resource,
  upload: Upload,
  options: ImportOptions,
  { reasons, beforeCommit }: ImportHooks = {},
): Promise<ImportReport> {
  caller.require(declared, "import");
  const sheet = await readSheet(declared, upload, options);
  const newFields = await planFields(declared, sheet, options);
  if (options.addOptions && !mayAddOptions(caller)) throw new Problem(403, message("imports.refused.optionsDenied"));
  const newOptions = await findNewOptions(
    caller.visiblePart(declared),
    sheet,
    !!(options.addOptions || options.keepColumns) && mayAddOptions(caller),
  );
  assignNewFields(declared, sheet.columns, newFields);
  const survey = await surveySheet(sheet, upload, options);
  const blank = await blankReport(declared, { upload, sheet, survey, newFields, newOptions }, options);
  refuseUnclear(declared, sheet, survey, blank);

  const report = await (options.dryRun ? inDryRun : inLongTransaction)(runtime().pool, options.signal, async (tx) => {
    await awaitEarlierImports(tx, declared);
    const { access, resource, columns, definitions } = withNewFields(caller, declared, sheet.columns, blank);
    const [ledger, keys] = [new Ledger(sheet.size, reasons), new KeyTable(tx, resource)];
    const write = new WriteInParts(tx, access, resource, planOf(ledger, keys));
    const layout = layoutOf(resource, columns, survey.notation);
    const report = await importRows({ ...layout, tx, access, sheet, options, ledger, keys, write }, blank, definitions);
    options.signal?.throwIfAborted();
    await beforeCommit?.(tx, report);
    return report;
  });
  if (!options.dryRun) refreshStatistics(declared, report.created + report.updated + (report.missing?.ended ?? 0));
  return report;
}

export async function importTable(
  access: Access,
  resource: Resource,
  table: Table,
  options: ImportOptions = {},
): Promise<ImportReport> {
  access.require(resource, "import");
  return importUpload(access, resource, await readUpload(table, options), options);
}
