import { setImmediate as letOthersRun } from "node:timers/promises";
import type { Table, TableRow } from "@/lib/formats/formatter";
import { limits } from "@/lib/resources/limits";
import { refuseParameter } from "@/lib/resources/parameters";
import { Problem } from "@/lib/resources/problem";
import type { Resource } from "@/lib/resources/resource";
import { formatCount } from "@/lib/resources/wording";
import type { ImportOptions } from "./import-options";
import { matchHeaders, type SourceColumn } from "./match-headers";

export interface Sheet {
  headerRow: number;
  columns: SourceColumn[];
  /** The rows below the header that are not empty. The cells of ignored columns are dropped. */
  rows: TableRow[];
}

/** A title or a note may stand above the header. */
const ROWS_SEARCHED_FOR_HEADER = 20;
const ROWS_BETWEEN_PAUSES = 2_000;

export const isBlank = (cell = ""): boolean => cell.trim() === "";

function findHeader(resource: Resource, head: TableRow[], map: ImportOptions["map"]): Sheet {
  const candidates = head.map(({ number, cells }, at) => {
    const columns = matchHeaders(resource, cells, map);
    return { at, number, columns, score: columns.filter(({ field }) => field).length };
  });
  const best = candidates.find(({ score }) => score === Math.max(...candidates.map((other) => other.score)));
  if (!best) throw new Problem(422, "The file is empty.");
  for (const header of map?.keys() ?? []) {
    if (!best.columns.some((column) => column.header === header)) {
      refuseParameter(`map[${header}]`, "the file has no such column.");
    }
  }
  return { headerRow: best.number, columns: best.columns, rows: head.slice(best.at + 1) };
}

export async function readSheet(resource: Resource, table: Table, options: ImportOptions): Promise<Sheet> {
  const head: TableRow[] = [];
  let sheet: Sheet | undefined;
  for await (const row of table.rows) {
    if (row.number % ROWS_BETWEEN_PAUSES === 0) {
      options.onProgress?.(`Reading row ${formatCount(row.number)}`);
      await letOthersRun(undefined, { signal: options.signal });
    }
    if (row.cells.every(isBlank)) continue;
    if (!sheet) {
      if (head.push(row) === ROWS_SEARCHED_FOR_HEADER) sheet = findHeader(resource, head, options.map);
      continue;
    }
    for (const { field, position } of sheet.columns)
      if (!field && position < row.cells.length) row.cells[position] = "";
    if (sheet.rows.push(row) > limits.importRows) {
      throw new Problem(413, `The file has more than the limit of ${formatCount(limits.importRows)} rows.`);
    }
  }
  return sheet ?? findHeader(resource, head, options.map);
}
