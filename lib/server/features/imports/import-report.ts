// Builds the report, and refuses an import that leaves something open.
import {
  describeNote,
  refuseImport,
  type ImportNote,
  type ImportPreview,
  type ImportReport,
} from "@/lib/contracts/import-report";
import { message, t, type Message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { fieldCalled } from "@/lib/resources/headers/fit";
import { importFields } from "@/lib/resources/headers/name-fields";
import { displayKey } from "@/lib/resources/model/field";
import { MUSTER_REF } from "@/lib/resources/model/muster-ref";
import { titleOf, type Resource } from "@/lib/resources/model/resource";
import type { ImportOptions } from "./options/import-options";
import { profilesFor } from "./options/profiles";
import type { Findings } from "./rows/findings";
import type { ImportRun } from "./rows/import-run";
import { MOST_NOTES_LISTED } from "./rows/ledger";
import type { MissingStaff } from "./rows/missing-staff";
import { neededTargets } from "./rows/save-import";
import { warnOfSimilar } from "./rows/similar-targets";
import { aboutFile, fileNotes } from "./sheet/file-notes";
import type { Sheet } from "./sheet/read-sheet";
import { lacksName, type SourceColumn } from "./sheet/source-column";
import type { Survey } from "./sheet/survey-sheet";
import type { Upload } from "./sheet/upload";

const SAMPLES = 3;

const byRow = (notes: ImportNote[]): ImportNote[] =>
  notes.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0)).slice(0, MOST_NOTES_LISTED);

const importantFirst = (notes: ImportNote[]): ImportNote[] =>
  notes.toSorted((a, b) => Number(b.isImportant ?? 0) - Number(a.isImportant ?? 0)).slice(0, MOST_NOTES_LISTED);

/** A column that fits no field is not mentioned, so that it is matched anew once it has values, or a field. */
function profileOf(
  resource: Resource,
  { columns }: Sheet,
  { settled, contents }: Survey,
  options: ImportOptions,
): ImportPreview["profile"] {
  const {
    usual,
    sheet = usual?.sheet,
    encoding = usual?.encoding,
    epoch,
    onDuplicate,
    keepColumns,
    addOptions,
  } = options;
  const given = Object.entries({ ...settled, sheet, encoding, epoch, onDuplicate, keepColumns, addOptions });
  // One that has lost its field to another, or by its values, must stay out, or it would change how the others are read.
  const hasLost = (column: SourceColumn): boolean =>
    !column.own && !!contents.get(column)?.count && !!fieldCalled({ fields: importFields(resource) }, column.text);
  const mapped = columns.filter((column) => column.field ?? (column.isChosen || hasLost(column)));
  return {
    mapping: Object.fromEntries(mapped.map(({ header, field }) => [header, field && displayKey(field)])),
    options: Object.fromEntries(given.filter(([, value]) => value)),
    headers: columns.map(({ header }) => header),
  };
}

interface FileReading extends Pick<ImportReport, "newFields" | "newOptions"> {
  upload: Upload;
  sheet: Sheet;
  survey: Survey;
}

/** All that can be said before the rows are held against the stored records. */
export async function blankReport(
  resource: Resource,
  { upload, sheet, survey, newFields, newOptions }: FileReading,
  options: ImportOptions,
): Promise<ImportReport> {
  const { columns, headerRow } = sheet;
  const samples = Array.from(
    survey.contents,
    ([{ header }, { values }]) => [header, [...values].slice(0, SAMPLES)] as const,
  );
  const headings = columns.flatMap(({ header, heading }) => (heading ? [[header, heading] as const] : []));
  return {
    ...{ created: 0, updated: 0, unchanged: 0, rejected: 0, errors: [] },
    warnings: importantFirst(fileNotes(resource, upload, sheet, survey, options)),
    clashes: [],
    possibleDuplicates: [],
    newFields,
    newOptions,
    profiles: await profilesFor(
      resource,
      columns.map(({ header }) => header),
    ),
    mapping: Object.fromEntries(
      columns.map(({ header, field, own }) => [header, own === MUSTER_REF ? own : field && displayKey(field)]),
    ),
    detected: { ...upload.detected, headerRow, ...survey.settled },
    ...(options.preview && {
      preview: {
        ...{ samples: Object.fromEntries(samples), headings: Object.fromEntries(headings) },
        ...{ created: [], updated: [], alsoCreated: [], duplicates: [], missing: [] },
        profile: profileOf(resource, sheet, survey, options),
      },
    }),
    changeSetId: null,
  };
}

export function refuseNameless(resource: Resource, blank: ImportReport): never {
  const labels = resource.fields.filter(({ name }) => resource.title.includes(name)).map(({ label }) => label);
  const detail = message("imports.refused.missingColumns", { labels: labels.join(t("imports.and")) });
  throw refuseImport(detail, { ...blank, errors: [aboutFile(detail.text)] });
}

/** A file must have a name, to create records, or a key by which to update them. And it must be clear how it is read. */
export function refuseUnclear(
  resource: Resource,
  { columns, tie }: Sheet,
  { doubt }: Survey,
  blank: ImportReport,
): void {
  const hasKey = columns.some(({ field, own }) => own === MUSTER_REF || resource.matchedBy.includes(field?.name ?? ""));
  if (lacksName(resource, columns) && !hasKey) refuseNameless(resource, blank);
  const ask = (detail: Message, note: ImportNote, question: object, values: string[]): never => {
    throw refuseImport(detail, { ...blank, errors: [note], ...question, choices: values.map((value) => ({ value })) });
  };
  if (tie) {
    const [headers, field] = [tie.columns.map(({ header }) => header), displayKey(tie.field)];
    const detail = message("imports.refused.tie", {
      columns: headers.map(quote).join(t("imports.and")),
      label: tie.field.label,
      field,
    });
    ask(detail, aboutFile(detail.text), { question: "map", field }, headers);
  }
  if (doubt) {
    const detail = message("imports.refused.unclearNotation", { note: describeNote(doubt.note) });
    ask(detail, doubt.note, { question: doubt.question }, doubt.choices);
  }
}

export async function checkedReport(
  blank: ImportReport,
  run: ImportRun,
  findings: Findings,
  missing: MissingStaff | undefined,
): Promise<ImportReport> {
  const { ledger } = run;
  const rowCount = ledger.ids.reduce((count, id) => count + Number(id !== 0), 0);
  const rejected = ledger.rejected.reduce((sum, flag) => sum + flag, 0);
  const [{ created, updated }, targets] = [findings.counts, neededTargets(run)];
  const ofFile = [...blank.warnings, ...(missing?.warnings ?? []), ...(await warnOfSimilar(run, targets))];
  const duplicates = Array.from(ledger.possibleDuplicates, ([position, id]) => ({
    row: ledger.rowNumbers[position] ?? 0,
    id,
  }));
  return {
    ...blank,
    ...{ created, updated, unchanged: rowCount - created - updated - rejected, rejected },
    errors: byRow(ledger.errors),
    warnings: importantFirst([...ofFile, ...byRow([...ledger.warnings, ...findings.warnings])]),
    clashes: findings.clashes,
    possibleDuplicates: duplicates.sort((a, b) => a.row - b.row).slice(0, MOST_NOTES_LISTED),
    ...(missing && { missing: missing.report }),
    ...(blank.preview && {
      preview: {
        ...blank.preview,
        ...findings.preview,
        missing: missing?.preview ?? [],
        alsoCreated: targets.slice(0, MOST_NOTES_LISTED).map((edit) => titleOf(edit.resource, edit.values ?? {})),
      },
    }),
  };
}

export function refuseUnsettled(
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
