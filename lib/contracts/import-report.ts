import { Problem } from "@/lib/messages/problem";
import { t, type Message } from "@/lib/messages/translate";
import type { Definition } from "@/lib/resources/declared/custom-fields";
import type { ProfileOptions } from "@/lib/resources/declared/import-profiles";
import type { Reference } from "@/lib/resources/model/resource";
import type { DateOrder } from "@/lib/resources/values/dates";
import type { DecimalMark } from "@/lib/resources/values/numbers";

/** A column is ignored, and not left out, where it is empty, Muster's own, or has passwords. */
export const NOTE_CODES = [
  "columnLeftOut",
  "columnIgnored",
  "rowSkipped",
  "guessedName",
  "oneName",
  "notLinked",
  "doubtfulMatch",
  "doubtfulDate",
  "possibleDuplicate",
  "similarDepartment",
  "manyMissing",
] as const;

export interface ImportNote {
  /** As a spreadsheet numbers it. Null when the note is about the whole file. */
  row: number | null;
  column: string | null;
  value: string | null;
  message: string;
  /** On the notes that a program has to tell from the others. */
  code?: (typeof NOTE_CODES)[number] | undefined;
  /** On the warnings that would surprise most. They come first. */
  isImportant?: true;
}

/** What one row does to one record. Values are as a cell would have them. */
export interface PreviewRow {
  row: number;
  name: string;
  fields: { label: string; type: string; before: string; after: string }[];
}

/** A row that has only the name of stored records, with what differs from each of those. */
export interface PreviewDuplicate {
  row: number;
  name: string;
  namesakes: { id: number; fields: PreviewRow["fields"] }[];
}

/** A custom field that the import makes for a column. */
export interface NewField extends Pick<Definition, "name" | "type" | "options"> {
  column: string;
  label: string;
}

/** The values of a column that its choice does not have. */
export interface NewOptions {
  column: string;
  options: string[];
  areAdded: boolean;
}

/** The first few of each. */
export interface ImportPreview {
  /** Values of each column, by its header. */
  samples: Record<string, string[]>;
  /** What stands above a column's header, where that has two rows. */
  headings: Record<string, string>;
  created: PreviewRow[];
  updated: PreviewRow[];
  /** The names of the departments that are made on the way. */
  alsoCreated: string[];
  duplicates: PreviewDuplicate[];
  missing: (Reference & Record<"number" | "endDate", string | null>)[];
  /** The members of an import profile that would read the next file as this one is read. */
  profile: { mapping: Record<string, string | null>; options: ProfileOptions; headers: string[] };
}

export interface ImportReport {
  created: number;
  updated: number;
  unchanged: number;
  rejected: number;
  errors: ImportNote[];
  warnings: ImportNote[];
  /** The cells that were changed both in the file and in Muster since the export. */
  clashes: (ImportNote & { field: string; exported: string; current: string })[];
  /** The rows that match by no key, but have the name of the stored record `id`. */
  possibleDuplicates: { row: number; id: number }[];
  /** The current staff whom the file lacks. `ended` of them get the end date. */
  missing?: { count: number; items: Reference[]; ended?: number };
  newFields: NewField[];
  newOptions: NewOptions[];
  /** Those that were made for a file with these headers. */
  profiles: Reference[];
  /** The field that each header was taken for. */
  mapping: Record<string, string | null>;
  detected: {
    format: string;
    encoding?: string;
    encodingSample?: string;
    separator?: string;
    sheet?: string;
    sheets?: string[];
    headerRow: number;
    dateOrder: DateOrder | null;
    decimalMark?: DecimalMark;
  };
  preview?: ImportPreview;
  /** Null when nothing was written. */
  changeSetId: number | null;
}

/** "Row 14, Hire date: …" */
export function describeNote({ row, column, message }: ImportNote): string {
  if (row === null) return message;
  return column === null
    ? t("imports.note.inRow", { row, message })
    : t("imports.note.inCell", { row, column, message });
}

/** The option that would settle a refusal. */
export type Question = "dateOrder" | "decimalMark" | "encoding" | "sheet" | "map" | "onClash";

/** The `choices` are that option's values. For `map` they are the headers that could each be the `field`. */
export type RefusedReport = ImportReport & { question?: Question; choices?: { value: string }[]; field?: string };

/** A refused import's problem has the report's members. Its `errors` takes the place of the usual messages by field. */
export const refuseImport = (detail: Message, report: RefusedReport): Problem =>
  new Problem(report.question === "onClash" ? 409 : 422, detail, { ...report });

export function reportIn(error: unknown): RefusedReport | undefined {
  return error instanceof Problem && "mapping" in error.members
    ? (error.members as unknown as RefusedReport)
    : undefined;
}
