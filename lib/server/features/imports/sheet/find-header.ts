import type { TableRow } from "@/lib/formats/base/formatter";
import { findLegend } from "@/lib/formats/tables/headings";
import { costOf, fieldCalled } from "@/lib/resources/headers/fit";
import { importFields, otherNameFields } from "@/lib/resources/headers/name-fields";
import type { Resource } from "@/lib/resources/model/resource";
import { mapYielding } from "@/lib/yielding";
import type { ImportOptions } from "../options/import-options";
import { distinctHeaders } from "./match-columns";
import { isBlank } from "./upload";

export interface Header extends TableRow {
  /** By position: what stands above each cell. */
  headings: string[];
}

const LONGEST_HEADING = 60;

/** A heading reaches as far as its cell is merged. Saved as CSV it has lost that, and reaches to the next one. */
function spread({ cells, spans }: TableRow, header: TableRow): string[] {
  const headings: string[] = [];
  header.cells.forEach((own, at) => {
    const goesOn = spans ? spans.some(([from, to]) => from < at && at <= to) : true;
    const text = isBlank(cells[at]) && goesOn ? (headings[at - 1] ?? "") : (cells[at]?.trim() ?? "");
    headings.push(text === own?.trim() ? "" : text);
  });
  return headings;
}

function headingsOver(resource: Resource, header: TableRow, above: TableRow | undefined): string[] {
  if (above?.number !== header.number - 1) return [];
  const filled = above.cells.flatMap((cell = "", at) => (isBlank(cell) ? [] : { cell, at }));
  const isTitle =
    filled.length === 1 && filled[0]?.at === 0 && (above.spans?.[0]?.[1] ?? Infinity) >= header.cells.length - 1;
  const isNote = filled.some(({ cell }) => cell.length > LONGEST_HEADING || /:|\d\d/.test(cell));
  if (isTitle || isNote || filled.length >= header.cells.filter((cell) => !isBlank(cell)).length) return [];
  const headings = spread(above, header);
  // Otherwise they were something else, such as `Manager` and a name above that manager's list.
  const names = [...resource.fields.filter(({ name }) => resource.title.includes(name)), ...otherNameFields(resource)];
  const hasName = (over: string[]): boolean =>
    header.cells.some((cell = "", at) => names.some((field) => costOf(field, cell, over[at]) !== undefined));
  return hasName(headings) || !hasName([]) ? headings : [];
}

/** The row that names the most fields, among the first of a file. */
export async function findHeader(
  resource: Resource,
  head: TableRow[],
  { map, profileMap }: ImportOptions,
): Promise<Header> {
  const fields = importFields(resource);
  const scores = await mapYielding(head, ({ cells }) => {
    if (findLegend(cells)) return Infinity;
    const named = distinctHeaders(cells).map(
      (header, at) => map?.get(header) ?? profileMap?.get(header) ?? fieldCalled({ fields }, cells[at] ?? ""),
    );
    return new Set(named.filter(Boolean)).size;
  });
  const at = scores.indexOf(Math.max(...scores));
  const header = head[at] ?? { number: 0, cells: [] };
  return { ...header, headings: headingsOver(resource, header, head[at - 1]) };
}
