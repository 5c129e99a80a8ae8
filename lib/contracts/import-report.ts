import { Problem } from "@/lib/messages/problem";
import { t, type Message } from "@/lib/messages/translate";
import type { DateOrder } from "@/lib/resources/values/dates";
import type { DecimalMark } from "@/lib/resources/values/numbers";

export interface ImportNote {
  /** As a spreadsheet numbers it. Null when the note is about the whole file. */
  row: number | null;
  column: string | null;
  value: string | null;
  message: string;
  /** On the notes that a program has to tell from the others. */
  code?: "columnLeftOut";
}

/** What one row does to one record. Values are as a cell would have them. */
export interface PreviewRow {
  row: number;
  name: string;
  fields: { label: string; type: string; before: string; after: string }[];
}

/** The first few of each. */
export interface ImportPreview {
  /** Values of each column, by its header. */
  samples: Record<string, string[]>;
  created: PreviewRow[];
  updated: PreviewRow[];
  /** The names of the departments that are made on the way. */
  alsoCreated: string[];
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
export type Question = "dateOrder" | "decimalMark" | "encoding" | "onClash";

export type RefusedReport = ImportReport & { question?: Question };

/** A refused import's problem has the report's members. Its `errors` takes the place of the usual messages by field. */
export const refuseImport = (detail: Message, report: RefusedReport): Problem =>
  new Problem(report.question === "onClash" ? 409 : 422, detail, { ...report });

export function reportIn(error: unknown): RefusedReport | undefined {
  return error instanceof Problem && "mapping" in error.members
    ? (error.members as unknown as RefusedReport)
    : undefined;
}
