// The columns of a file that Muster wrote, which need no guessing.
import type { Legend } from "@/lib/formats/tables/headings";
import { CUSTOM, displayKey, isTyped } from "@/lib/resources/model/field";
import { simplify } from "@/lib/resources/model/field-names";
import { MUSTER_REF } from "@/lib/resources/model/muster-ref";
import { referencesOf, type Resource } from "@/lib/resources/model/resource";
import type { SourceColumn } from "./source-column";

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
export function markOwnColumns(resource: Resource, free: SourceColumn[]): void {
  const has = (name: string): boolean => free.some(({ header }) => simplify(header) === simplify(name));
  if (!has(MUSTER_REF) && !has("version")) return;
  for (const name of ownNames(resource)) {
    const column = free.find(({ header }) => simplify(header) === simplify(name));
    if (column) column.own = name;
  }
}

/** Settles the columns that the legend names, and gives the others. One whose custom field has gone is never taken for another. */
export function followLegend(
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
