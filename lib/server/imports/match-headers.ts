import type { TableRow } from "@/lib/formats/formatter";
import { displayKey, isReference, isTyped, type Field } from "@/lib/resources/field";
import { refuseParameter } from "@/lib/resources/parameters";
import type { Resource } from "@/lib/resources/resource";
import { quote } from "@/lib/resources/wording";
import type { ImportOptions } from "./import-options";

export interface SourceColumn {
  /** As in the file, but never empty and never repeated. */
  header: string;
  position: number;
  field: Field | null;
}

const simplify = (header: string): string =>
  header
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

function distinctHeaders(cells: TableRow["cells"]): string[] {
  const taken = new Set<string>();
  return cells.map((cell = "", position) => {
    const name = cell.normalize("NFC").trim() || `Column ${position + 1}`;
    let header = name;
    for (let copy = 2; taken.has(header); copy++) header = `${name} (${copy})`;
    taken.add(header);
    return header;
  });
}

/** A reference goes by its label alone: the `DepartmentID` of another system is not one of ours. */
const namesOf = (field: Field): string[] => [displayKey(field), field.label, ...(field.aliases ?? [])].map(simplify);

/**
 * Gives each field the column whose header fits it best. A reference takes every column that fits, since a file may
 * name a manager both by number and by email.
 */
export function matchHeaders(resource: Resource, cells: TableRow["cells"], map?: ImportOptions["map"]): SourceColumn[] {
  const columns = distinctHeaders(cells).map((header, position): SourceColumn => ({
    header,
    position,
    field: map?.get(header) ?? null,
  }));
  for (const field of resource.fields.filter(isTyped)) {
    const chosen = columns.filter((column) => column.field === field);
    if (chosen.length > 1 && !isReference(field)) {
      refuseParameter("map", `${chosen.map(({ header }) => quote(header)).join(" and ")} are both ${field.label}.`);
    }
    if (chosen.length > 0 && !isReference(field)) continue;
    const free = columns.filter((column) => !column.field && !map?.has(column.header));
    const fitting = namesOf(field).flatMap((name) => free.filter(({ header }) => simplify(header) === name));
    for (const column of isReference(field) ? fitting : fitting.slice(0, 1)) column.field = field;
  }
  return columns;
}
