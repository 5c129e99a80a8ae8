import type { TableRow } from "@/lib/formats/base/formatter";
import { findLegend, type Legend } from "@/lib/formats/tables/headings";
import { message, t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { importFields, NAME_HEADERS, otherNameFields } from "@/lib/resources/headers/personal-names";
import { refuseParameter } from "@/lib/resources/lists/parameters";
import { CUSTOM, displayKey, isReference, isTyped, type Field } from "@/lib/resources/model/field";
import { LONGEST_HEADER, rankBy, rankFor, simplify } from "@/lib/resources/model/field-names";
import { MUSTER_REF } from "@/lib/resources/model/muster-ref";
import { referencesOf, type Resource } from "@/lib/resources/model/resource";
import { normalised } from "@/lib/resources/values/unicode";
import type { ImportOptions } from "../options/import-options";

export interface SourceColumn {
  /** As in the file, but never empty and never repeated. */
  header: string;
  position: number;
  field: Field | null;
  /** In an export, the name of one of the columns that Muster keeps for itself: `id`, `managerId`, `musterRef`. */
  own?: string | undefined;
  /** Of `musterRef` in an export with labels: the whole of its heading. */
  legend?: string | undefined;
}

const plainName = rankBy(NAME_HEADERS.plain);

function distinctHeaders(cells: TableRow["cells"]): string[] {
  const copies = new Map<string, number>();
  return Array.from(cells, (cell = "", position) => {
    const name = normalised(cell.slice(0, LONGEST_HEADER).toWellFormed(), "NFC").trim() || `Column ${position + 1}`;
    let header = name;
    while (copies.has(header)) {
      copies.set(name, (copies.get(name) ?? 1) + 1);
      header = `${name} (${copies.get(name)})`;
    }
    copies.set(header, 1);
    return header;
  });
}

const ownNames = (resource: Resource): string[] => [
  MUSTER_REF,
  "id",
  "version",
  "createdAt",
  "updatedAt",
  "photo",
  ...referencesOf(resource).map(({ name }) => name),
];

/** Muster's own ids come with `version` or `musterRef`. In any other file they are another system's. */
function markOwnColumns(resource: Resource, free: SourceColumn[]): void {
  const has = (name: string): boolean => free.some(({ header }) => simplify(header) === simplify(name));
  if (!has(MUSTER_REF) && !has("version")) return;
  for (const name of ownNames(resource)) {
    const column = free.find(({ header }) => simplify(header) === simplify(name));
    if (column) column.own = name;
  }
}

/** Settles the columns that the legend names, and gives the others. One whose custom field has gone is never taken for another. */
function followLegend(
  resource: Resource,
  legend: Legend,
  columns: SourceColumn[],
  free: SourceColumn[],
): SourceColumn[] {
  const listed = new Map(free.map((column) => [column, legend.nameOf(column.header)?.toLowerCase()]));
  for (const [column, name] of listed) {
    const field = resource.fields.find((one) => isTyped(one) && displayKey(one).toLowerCase() === name);
    if (field && !columns.some((other) => other.field === field)) column.field = field;
    column.own = ownNames(resource).find((own) => own.toLowerCase() === name);
  }
  // A declared field that is unknown here is another resource's, such as the name of a person who becomes an employee.
  return free.filter((column) => !column.field && !column.own && !listed.get(column)?.startsWith(CUSTOM));
}

/**
 * The best fits are settled first, so a field's own name counts before another's alias. A reference takes every column
 * that fits, since a file may name a manager both by number and by email.
 */
function assign(fields: readonly Field[], columns: SourceColumn[], free: SourceColumn[]): void {
  const fits = fields.flatMap((field) =>
    free.map((column) => ({ field, column, rank: rankFor(field, column.header) })).filter(({ rank }) => rank >= 0),
  );
  for (const { field, column } of fits.sort((a, b) => a.rank - b.rank)) {
    if (!column.field && (isReference(field) || !columns.some((other) => other.field === field))) column.field = field;
  }
}

/** `Vorname, Name` and `Name, Surname` each have a first and a last name. */
function matchNames(resource: Resource, columns: SourceColumn[], free: SourceColumn[]): void {
  const isMissing = (name: string): boolean => !columns.some(({ field }) => field?.name === name);
  const plain = free.find(({ header, field }) => (!field || field.name === "name") && plainName(header) >= 0);
  const parts = importFields(resource).filter(({ name }) => name === "firstName" || name === "lastName");
  const fitting = parts.filter(
    (part) => !isMissing(part.name) || free.some(({ header }) => rankFor(part, header) >= 0),
  );
  const other = parts.find((part) => !fitting.includes(part));
  if (plain && other && fitting.length === 1) plain.field = other;
  if (resource.title.some(isMissing)) assign(otherNameFields(resource), columns, free);
}

export function matchHeaders(resource: Resource, cells: TableRow["cells"], map?: ImportOptions["map"]): SourceColumn[] {
  const legend = findLegend(cells);
  const headers = distinctHeaders(legend ? cells.with(legend.position, MUSTER_REF) : cells);
  const columns = headers.map((header, position): SourceColumn => ({
    header,
    position,
    field: map?.get(header) ?? null,
    legend: position === legend?.position ? cells[position] : undefined,
  }));
  for (const field of importFields(resource).filter((field) => !isReference(field))) {
    const chosen = columns.filter((column) => column.field === field).map(({ header }) => quote(header));
    if (chosen.length > 1)
      refuseParameter(
        "map",
        message("imports.map.fieldTwice", { columns: chosen.join(t("imports.and")), label: field.label }),
      );
  }
  const unmapped = columns.filter(({ header }) => !map?.has(header));
  const unlisted = legend ? followLegend(resource, legend, columns, unmapped) : unmapped;
  markOwnColumns(resource, unlisted);
  const free = unlisted.filter(({ own }) => !own);
  assign(resource.fields.filter(isTyped), columns, free);
  matchNames(resource, columns, free);
  return columns;
}
