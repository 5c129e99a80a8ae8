import type { TableRow } from "@/lib/formats/base/formatter";
import { findLegend } from "@/lib/formats/tables/headings";
import { costOf, fieldCalled } from "@/lib/resources/headers/fit";
import { meaningOf, says, wordsOf } from "@/lib/resources/headers/meaning";
import { importFields, otherNameFields } from "@/lib/resources/headers/name-fields";
import { DICTIONARY } from "@/lib/resources/headers/vocabulary";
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

/** Whether the upper row leaves a gap over a cell of the lower, as a heading that spans columns does. */
const spansOver = (upper: TableRow, lower: TableRow | undefined): lower is TableRow =>
  lower?.number === upper.number + 1 && lower.cells.some((cell, at) => !isBlank(cell) && isBlank(upper.cells[at]));

/** `First` and `Last` under `Name`: a row that has nothing but words of headers. */
function goesOnBelow(upper: TableRow, lower: TableRow | undefined): lower is TableRow {
  if (!spansOver(upper, lower)) return false;
  const own = lower.cells.filter((cell, at) => !isBlank(cell) && cell !== upper.cells[at]);
  const isKnown = (cell = ""): boolean =>
    wordsOf(cell).every((word) => DICTIONARY.get(word)?.terms.length && !/\d/.test(word));
  return (
    own.length > 1 &&
    own.every(isKnown) &&
    own.some((cell = "") => says(meaningOf(cell), "first", "last", "firstname", "lastname"))
  );
}

function withHeadings(resource: Resource, lower: TableRow, above: TableRow | undefined): Header {
  const plain = { ...lower, headings: [] };
  if (!above || !spansOver(above, lower)) return plain;
  const filled = above.cells.flatMap((cell = "", at) => (isBlank(cell) ? [] : { cell, at }));
  const isTitle =
    filled.length === 1 && filled[0]?.at === 0 && (above.spans?.[0]?.[1] ?? Infinity) >= lower.cells.length - 1;
  if (isTitle || filled.some(({ cell }) => cell.length > LONGEST_HEADING || /:|\d\d/.test(cell))) return plain;
  // A cell that is merged over both rows is in the upper one.
  const cells = Array.from({ length: Math.max(lower.cells.length, above.cells.length) }, (_, at) =>
    isBlank(lower.cells[at]) && !isBlank(above.cells[at]) ? above.cells[at] : (lower.cells[at] ?? ""),
  );
  const header = { ...lower, cells };
  const headings = spread(above, header);
  // Otherwise they were something else, such as `Manager` and a name above that manager's list.
  const names = [...resource.fields.filter(({ name }) => resource.title.includes(name)), ...otherNameFields(resource)];
  const hasName = (over: string[]): boolean =>
    cells.some((cell = "", at) => names.some((field) => costOf(field, cell, over[at]) !== undefined));
  return hasName(headings) || !hasName([]) ? { ...header, headings } : plain;
}

/** The row that names the most fields, among the first of a file. */
export async function findHeader(
  resource: Resource,
  head: TableRow[],
  { map, profileMap }: ImportOptions,
): Promise<Header> {
  const [fields, scores] = [importFields(resource), [] as number[]];
  for (const { cells } of head) {
    const named = await mapYielding(
      distinctHeaders(cells).entries(),
      ([at, header]) => map?.get(header) ?? profileMap?.get(header) ?? fieldCalled({ fields }, cells[at] ?? ""),
    );
    scores.push(findLegend(cells) ? Infinity : new Set(named.filter(Boolean)).size);
  }
  const at = scores.indexOf(Math.max(...scores));
  const [above, best = { number: 0, cells: [] }, below] = [head[at - 1], head[at], head[at + 1]];
  return goesOnBelow(best, below) ? withHeadings(resource, below, best) : withHeadings(resource, best, above);
}
