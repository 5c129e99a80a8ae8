import { withTexts } from "@/lib/messages/translate";
import { displayKey, isShown, type Field } from "./field";
import type { Resource } from "./resource";

/** A structure can be asked for, but not sorted on or filtered by. */
export type ColumnKind = "text" | "date" | "integer" | "number" | "instant" | "boolean" | "structure";

/** Something that a list can be sorted on, filtered by or cut down to. */
export interface Column {
  name: string;
  label: string;
  kind: ColumnKind;
  /** The field whose permissions apply. The server's own columns have none. */
  field?: Field;
}

export const idColumn: Column = withTexts({ name: "id", kind: "integer" as const }, { label: "lists.columns.id" });

const recordKeeping: Column[] = [
  withTexts({ name: "version", kind: "integer" as const }, { label: "lists.columns.version" }),
  withTexts({ name: "createdAt", kind: "instant" as const }, { label: "lists.columns.createdAt" }),
  withTexts({ name: "updatedAt", kind: "instant" as const }, { label: "lists.columns.updatedAt" }),
];

const KINDS: Partial<Record<Field["type"], ColumnKind>> = {
  date: "date",
  number: "number",
  photo: "structure",
  boolean: "boolean",
  structure: "structure",
  reference: "integer",
};

function columnsOfField(field: Field): Column[] {
  if (!isShown(field)) return [];
  const own: Column = { name: field.name, label: field.label, field, kind: KINDS[field.type] ?? "text" };
  return displayKey(field) === field.name ? [own] : [own, { ...own, name: displayKey(field), kind: "text" }];
}

/** A reference gives two columns: `departmentId`, and `department`, which goes by name. */
export function columnsOf(resource: Resource): Column[] {
  return [idColumn, ...resource.fields.flatMap(columnsOfField), ...recordKeeping];
}
