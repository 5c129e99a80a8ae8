import { describeNote, refuseImport, type ImportNote, type ImportReport } from "@/lib/contracts/import-report";
import type { Table } from "@/lib/formats/base/formatter";
import { message, t, type Catalogue, type Message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { otherNameFields } from "@/lib/resources/headers/personal-names";
import { displayKey } from "@/lib/resources/model/field";
import { MUSTER_REF } from "@/lib/resources/model/muster-ref";
import { titleOf, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { refreshStatistics } from "@/lib/server/core/records/write/refresh-statistics";
import { WriteInParts, type Plan } from "@/lib/server/core/records/write/write-in-parts";
import { lockByName } from "@/lib/server/platform/db/sql";
import { inDryRun, inLongTransaction, type Transaction } from "@/lib/server/platform/db/transaction";
import { PATIENCE_MS } from "@/lib/server/platform/fair-share/shares";
import { runtime } from "@/lib/server/platform/runtime";
import { checkRows } from "./rows/check-rows";
import type { Findings } from "./rows/findings";
import { identifyRows } from "./rows/identify-rows";
import type { ImportOptions } from "./options/import-options";
import type { ImportRun } from "./rows/import-run";
import { KeyTable } from "./rows/key-table";
import { idOfNewRow, Ledger, MOST_NOTES_LISTED, positionOfNew } from "./rows/ledger";
import { readSheet, type Sheet } from "./sheet/read-sheet";
import { neededTargets, saveImport } from "./rows/save-import";
import { surveySheet, type Survey } from "./sheet/survey-sheet";
import { readUpload, type Upload } from "./sheet/upload";

export interface ImportHooks {
  /** Gets the messages of every rejected row, by its position. */
  reasons?: Map<number, string>;
  /** Runs inside the import's transaction, as its last step. */
  beforeCommit?: (tx: Transaction, report: ImportReport) => Promise<void>;
}

const aboutFile = (message: string, column: string | null = null): ImportNote => ({
  row: null,
  column,
  value: null,
  message,
});
const byRow = (notes: ImportNote[]): ImportNote[] =>
  notes.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0)).slice(0, MOST_NOTES_LISTED);

function blankReport(
  { detected, warnings = [] }: Upload,
  { columns, headerRow }: Sheet,
  survey: Survey,
  options: ImportOptions,
): ImportReport {
  const warned = survey.warnings.map(({ column }) => column);
  const leftOut = columns.filter(
    ({ field, header, own }) => !field && own !== MUSTER_REF && !options.map?.has(header) && !warned.includes(header),
  );
  const encoding =
    detected.encodingSample &&
    t("imports.file.notUtf8", { encoding: detected.encoding ?? "", sample: quote(detected.encodingSample) });
  const sheets =
    !options.sheet &&
    (detected.sheets?.length ?? 0) > 1 &&
    t("imports.file.oneSheet", { sheet: quote(detected.sheet ?? "") });
  return {
    created: 0,
    updated: 0,
    unchanged: 0,
    rejected: 0,
    errors: [],
    warnings: [
      ...[encoding, sheets, ...warnings].flatMap((message) => (message ? aboutFile(message) : [])),
      ...leftOut.map(({ header, own }): ImportNote => ({
        ...aboutFile(
          t(own ? "imports.file.ownColumn" : "imports.file.columnLeftOut", { column: quote(header) }),
          header,
        ),
        code: "columnLeftOut",
      })),
      ...survey.warnings,
    ],
    clashes: [],
    mapping: Object.fromEntries(
      columns.map(({ header, field, own }) => [header, own === MUSTER_REF ? own : field && displayKey(field)]),
    ),
    detected: { ...detected, headerRow, ...survey.settled },
    ...(options.preview && { preview: { samples: survey.samples, created: [], updated: [], alsoCreated: [] } }),
    changeSetId: null,
  };
}

/** A file must either have a name, to create records, or a key by which to update them. */
function missingColumns(resource: Resource, { columns }: Sheet): Message | undefined {
  const has = (name: string): boolean => columns.some(({ field, own }) => (own ?? field?.name) === name);
  const missing = resource.fields
    .filter(({ name }) => resource.title.includes(name) && !has(name))
    .map(({ label }) => label);
  const otherWays = [MUSTER_REF, ...resource.matchedBy, ...otherNameFields(resource).map(({ name }) => name)];
  if (missing.length === 0 || otherWays.some(has)) return undefined;
  return message("imports.refused.missingColumns", { labels: missing.join(t("imports.and")) });
}

function checkedReport(blank: ImportReport, run: ImportRun, findings: Findings, rowCount: number): ImportReport {
  const { ledger } = run;
  const rejected = ledger.rejected.reduce((sum, flag) => sum + flag, 0);
  const { created, updated } = findings.counts;
  return {
    ...blank,
    created,
    updated,
    unchanged: rowCount - created - updated - rejected,
    rejected,
    errors: byRow(ledger.errors),
    warnings: [...blank.warnings, ...byRow([...ledger.warnings, ...findings.warnings])].slice(0, MOST_NOTES_LISTED),
    clashes: findings.clashes,
    ...(blank.preview && {
      preview: {
        ...blank.preview,
        ...findings.preview,
        alsoCreated: neededTargets(run)
          .slice(0, MOST_NOTES_LISTED)
          .map((edit) => titleOf(edit.resource, edit.values ?? {})),
      },
    }),
  };
}

function refuseUnsettled(
  report: ImportReport,
  { clashCount }: Findings,
  { skipInvalid, onClash }: ImportOptions,
): void {
  const [[error], [clash]] = [report.errors, report.clashes];
  if (error && !skipInvalid) {
    throw refuseImport(
      message("imports.refused.invalidRows", { count: report.rejected, note: describeNote(error) }),
      report,
    );
  }
  if (!clash || onClash) return;
  const detail = message("imports.refused.clashes", { count: clashCount, note: describeNote(clash) });
  const errors = byRow([...report.errors, ...report.clashes]);
  throw refuseImport(detail, {
    ...report,
    errors,
    question: "onClash",
  });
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

/** Imports a file that has been read, as one change set, all or nothing. A dry run stops before saving. */
export async function importUpload(
  access: Access,
  resource: Resource,
  upload: Upload,
  options: ImportOptions,
  { reasons, beforeCommit }: ImportHooks = {},
): Promise<ImportReport> {
  access.require(resource, "import");
  const sheet = await readSheet(resource, upload, options);
  const survey = await surveySheet(sheet, upload, options);
  const blank = blankReport(upload, sheet, survey, options);
  const missing = missingColumns(resource, sheet);
  if (missing) throw refuseImport(missing, { ...blank, errors: [aboutFile(missing.text)] });
  const { doubt, notation } = survey;
  if (doubt)
    throw refuseImport(message("imports.refused.unclearNotation", { note: describeNote(doubt.note) }), {
      ...blank,
      errors: [doubt.note],
      question: doubt.question,
    });

  const report = await (options.dryRun ? inDryRun : inLongTransaction)(runtime().pool, options.signal, async (tx) => {
    await awaitEarlierImports(tx, resource);
    const [ledger, keys] = [new Ledger(sheet.size, reasons), new KeyTable(tx, resource)];
    const write = new WriteInParts(tx, access, resource, planOf(ledger, keys));
    const run: ImportRun = {
      tx,
      access,
      resource,
      sheet,
      columns: sheet.columns,
      notation,
      options,
      ledger,
      keys,
      write,
    };
    const [matched, checked] = options.dryRun ? [0.35, 1] : [0.1, 0.25];
    const faults = await identifyRows(run, meter(run, "matching", [0, matched]));
    if (ledger.ids.some((id) => id > 0)) await write.lock(sheet.columns.flatMap(({ field }) => field ?? []));
    const outcome = await checkRows(run, faults, meter(run, "checking", [matched, checked]));
    const report = checkedReport(
      blank,
      run,
      outcome.findings,
      ledger.ids.reduce((count, id) => count + Number(id !== 0), 0),
    );
    refuseUnsettled(report, outcome.findings, options);
    if (!options.dryRun) report.changeSetId = await saveImport(run, outcome, meter(run, "saving", [checked, 1]));
    options.signal?.throwIfAborted();
    await beforeCommit?.(tx, report);
    return report;
  });
  if (!options.dryRun) refreshStatistics(resource, report.created + report.updated);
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
