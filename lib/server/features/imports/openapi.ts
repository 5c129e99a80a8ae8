import type { ImportReport } from "@/lib/contracts/import-report";
import type { JobState } from "@/lib/contracts/job";
import {
  ANY_OBJECT,
  flag,
  ID,
  INTEGER,
  listOf,
  named,
  objectOf,
  orNull,
  ref,
  TEXT,
  type Gives,
  type ParametersByName,
} from "@/lib/contracts/openapi";
import { IMPORT_CHOICES } from "@/lib/resources/declared/import-profiles";
import type { Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { sentRecord, writtenValues } from "@/lib/server/core/records/examples";
import type { Takes } from "@/lib/server/http/description";

export const IMPORT_PARAMETERS: ParametersByName = {
  dryRun: flag("Check, but write nothing"),
  skipInvalid: flag("Import the valid rows"),
  preview: flag("Add samples and the first changes to the report"),
  keepColumns: flag("Make a custom field of each column that fits no field"),
  addOptions: flag("Give a choice the values that it lacks as further options"),
  profile: "The name of an import profile, whose mapping and options to take",
  endDate: "With missing=leave, the last day of the current staff whom the file lacks",
  stay: "With missing=leave, the ids of those who get no end date, with commas",
  sheet: "A workbook's sheet, by name or number",
  encoding: "Such as windows-1250",
  ...Object.fromEntries(
    Object.entries(IMPORT_CHOICES).map(([name, choices]) => [
      name,
      { description: choices.join(" or "), schema: { enum: choices } },
    ]),
  ),
};

const NOTE = objectOf({
  row: orNull(INTEGER),
  column: orNull(TEXT),
  value: orNull(TEXT),
  message: TEXT,
  "code?": TEXT,
  "isImportant?": { type: "boolean" },
});

const NAMED = objectOf({ id: ID, name: TEXT });

const report = named(
  "ImportReport",
  objectOf({
    ...Object.fromEntries(["created", "updated", "unchanged", "rejected"].map((name) => [name, INTEGER])),
    errors: listOf(NOTE),
    warnings: listOf(NOTE),
    clashes: listOf(NOTE),
    possibleDuplicates: listOf(objectOf({ row: INTEGER, id: ID })),
    "missing?": objectOf({ count: INTEGER, items: listOf(NAMED), "ended?": INTEGER }),
    newFields: listOf(objectOf({ column: TEXT, name: TEXT, label: TEXT, type: TEXT, options: orNull(listOf(TEXT)) })),
    newOptions: listOf(objectOf({ column: TEXT, options: listOf(TEXT), areAdded: { type: "boolean" } })),
    profiles: listOf(NAMED),
    mapping: { type: "object", additionalProperties: orNull(TEXT) },
    detected: ANY_OBJECT,
    changeSetId: orNull(ID),
  }),
);

const job = named(
  "Job",
  objectOf({
    id: ID,
    status: { enum: ["queued", "running", "done", "failed", "cancelled"] },
    progress: orNull(ANY_OBJECT),
    "report?": report,
    "problem?": ref("Problem"),
  }),
);

const REPORT: ImportReport = {
  ...{ created: 1, updated: 0, unchanged: 0, rejected: 0, errors: [], warnings: [], clashes: [] },
  ...{ possibleDuplicates: [], newFields: [], newOptions: [], profiles: [] },
  mapping: { "First name": "firstName", Surname: "lastName" },
  detected: { format: "csv", encoding: "utf-8", separator: ",", headerRow: 1, dateOrder: null },
  changeSetId: 41,
};

export const importedFile = (resource: Resource, access: Access): Takes => ({
  as: "table",
  schema: listOf(ANY_OBJECT),
  example: sentRecord(resource, writtenValues(access, resource, "create")),
  exampleAs: "list",
});

export function importReport(resource: Resource, access: Access): Gives {
  const names = Object.keys(writtenValues(access, resource, "create"));
  const mapping = Object.fromEntries(names.map((name) => [name, name]));
  return { description: "The report", schema: report, example: { ...REPORT, mapping } };
}

const jobWith = (example: JobState): Gives => ({ description: "The job", schema: job, example });

export const DONE_JOB = jobWith({ id: 9, status: "done", progress: null, report: REPORT });
export const CANCELLED_JOB = jobWith({ id: 9, status: "cancelled", progress: null });
