// A sheet for people has labels as its headings. Labels repeat and change, so the heading of `musterRef` is a legend
// that names the column under each: `musterRef firstName=3fa9c21e …`. A cell, unlike a comment or a named range, is
// kept by every spreadsheet and by Save As CSV, and it goes by the headings, so columns can be moved and deleted.
import { createHash } from "node:crypto";
import { qualifiedLabel } from "@/lib/resources/declared/custom-fields";
import { fieldCalled } from "@/lib/resources/headers/fit";
import { columnsOf, type Column } from "@/lib/resources/model/columns";
import { displayKey } from "@/lib/resources/model/field";
import { simplify } from "@/lib/resources/model/field-names";
import { MUSTER_REF } from "@/lib/resources/model/muster-ref";
import type { Resource } from "@/lib/resources/model/resource";
import type { TableRow } from "../base/formatter";

const ENTRY = /([\w.-]{1,60})=([\da-f]{8})/gi;
const LEGEND = new RegExp(`^${MUSTER_REF}${ENTRY.source}`, "i");
/** What a spreadsheet's cell can hold. */
const LONGEST_LEGEND = 32_767;

/** Like any header, the legend is read whatever has become of its case and its spaces. */
const squeezed = (text: string): string => text.replace(/\s/g, "");

/** A hundred labels would not fit into a cell. */
const digestOf = (heading: string): string =>
  createHash("sha1")
    .update(simplify(heading) || heading.trim())
    .digest("hex")
    .slice(0, 8);

/** A custom field's label is qualified where a reader, or an import that has lost the legend, could take it for another. */
function labelOf(resource: Resource, { name, label, field }: Column): string {
  if (field && name !== displayKey(field)) return `${label} ${field.type === "reference" ? "id" : "ids"}`;
  if (!field?.definition) return label;
  const others = columnsOf(resource).filter((other) => other.field !== field);
  const isTaken =
    [MUSTER_REF, ...others.flatMap((other) => [other.name, other.label])].map(simplify).includes(simplify(label)) ||
    LEGEND.test(squeezed(label)) ||
    fieldCalled(resource, label) !== field;
  return isTaken ? qualifiedLabel(label, name) : label;
}

/** A heading for each column, no two alike, and the legend. */
export function labelHeadings(resource: Resource, columns: readonly Column[]): { headings: string[]; legend: string } {
  const entries = new Map<string, string>();
  const headings = columns.map((column) => {
    const label = labelOf(resource, column);
    let heading = label;
    for (let copy = 2; entries.has(digestOf(heading)); copy++) heading = `${copy}. ${label}`;
    entries.set(digestOf(heading), column.name);
    return heading;
  });
  return { headings, legend: [MUSTER_REF, ...Array.from(entries, ([digest, name]) => `${name}=${digest}`)].join(" ") };
}

export interface Legend {
  position: number;
  /** The name of the column that had this heading in the export. It may since have been deleted. */
  nameOf: (heading: string) => string | undefined;
}

export function findLegend(header: TableRow["cells"]): Legend | undefined {
  const position = header.findIndex((cell = "") => cell.length <= LONGEST_LEGEND && LEGEND.test(squeezed(cell)));
  if (position < 0) return undefined;
  const entries = squeezed(header[position] ?? "")
    .slice(MUSTER_REF.length)
    .matchAll(ENTRY);
  const names = new Map(Array.from(entries, ([, name, digest = ""]) => [digest.toLowerCase(), name]));
  return { position, nameOf: (heading) => names.get(digestOf(heading)) };
}

/** The header as an export for programs has it. */
export function withoutLabels(header: TableRow["cells"]): TableRow["cells"] {
  const legend = findLegend(header);
  return header.map((cell, at) => (at === legend?.position ? MUSTER_REF : cell && (legend?.nameOf(cell) ?? cell)));
}
