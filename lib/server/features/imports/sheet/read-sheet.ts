import type { TableRow } from "@/lib/formats/base/formatter";
import { tooMany } from "@/lib/formats/tables/keyed-table";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { refuseParameter } from "@/lib/resources/lists/parameters";
import { simplify } from "@/lib/resources/model/field-names";
import type { Resource } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import { forEachYielding, mapYielding } from "@/lib/yielding";
import type { ImportOptions } from "../options/import-options";
import { matchHeaders, type SourceColumn } from "./match-columns";
import { isBlank, ROWS_SEARCHED_FOR_HEADER, unpack, type Upload } from "./upload";

export interface SourceRow extends TableRow {
  /** Among the rows below the header, from 0. */
  position: number;
}

export interface Sheet {
  headerRow: number;
  columns: SourceColumn[];
  /** Whether Muster wrote the file, here or at another installation. */
  isExport: boolean;
  /** Whether it was written with labels. In a workbook, its user then does not see `musterRef`. */
  isLabelled: boolean;
  /** At least as many as there are. */
  size: number;
  isOnePart: boolean;
  /** The number of a last row that only adds up the others. */
  sumsRow: number | undefined;
  parts: () => AsyncIterable<SourceRow[]>;
}

async function findHeader(resource: Resource, { header, parts }: Upload, map: ImportOptions["map"]): Promise<TableRow> {
  if (!parts[0]) throw new Problem(422, header ? message("imports.refused.noRecords") : message("formats.file.empty"));
  if (header) return { number: 0, cells: header };
  const head = (await unpack(parts[0])).slice(0, ROWS_SEARCHED_FOR_HEADER);
  const scores = await mapYielding(
    head,
    ({ cells }) => matchHeaders(resource, cells, map).filter(({ field }) => field).length,
  );
  return head[scores.indexOf(Math.max(...scores))] ?? { number: 0, cells: [] };
}

async function findSumsRow({ parts, header }: Upload): Promise<number | undefined> {
  const part = parts.at(-1);
  const { number, cells = [] } = (part && !header ? (await unpack(part)).at(-1) : undefined) ?? {};
  const [first = "", ...others] = cells.filter((cell) => !isBlank(cell));
  const isSums =
    /^(?:(?:grand )?total|summe|gesamt):?$/i.test(first.trim()) && others.every((cell = "") => !/\p{L}/u.test(cell));
  return isSums ? number : undefined;
}

export async function readSheet(resource: Resource, upload: Upload, { map, signal }: ImportOptions): Promise<Sheet> {
  const header = await findHeader(resource, upload, map);
  const columns = matchHeaders(resource, header.cells, map);
  const unknown = [...(map?.keys() ?? [])].find((name) => !columns.some((column) => column.header === name));
  if (unknown !== undefined) refuseParameter(`map[${unknown}]`, message("imports.map.unknownColumn"));
  // Files that were joined together, or laid out for printing, have their header again further down.
  const names = header.cells.map((cell = "") => simplify(cell)).filter(Boolean);
  const sortedNames = names.toSorted().join();
  const lengths = header.cells.join("").trim().length;
  function isHeader({ number, cells }: TableRow): boolean {
    if (upload.header || names.length < 2 || Math.abs(cells.join("").length - lengths) > names.length) return false;
    const own = cells.map((cell = "") => simplify(cell)).filter(Boolean);
    if (own.toSorted().join() !== sortedNames) return false;
    if (own.join() === names.join()) return true;
    throw new Problem(422, message("imports.refused.secondHeader", { row: number }));
  }

  const isExport = columns.some(({ own }) => own !== undefined);
  const sumsRow = isExport ? undefined : await findSumsRow(upload);

  async function* parts(): AsyncIterable<SourceRow[]> {
    let position = 0;
    for (const part of upload.parts) {
      signal?.throwIfAborted();
      const rows: SourceRow[] = [];
      await forEachYielding(await unpack(part), ({ number, cells }) => {
        if (number > header.number && number !== sumsRow && !isHeader({ number, cells }))
          rows.push({ number, cells, position: position++ });
      });
      if (position > limits.importRows) throw tooMany("rows");
      yield rows;
    }
  }
  return {
    sumsRow,
    headerRow: header.number,
    columns,
    isExport,
    isLabelled: columns.some(({ own, legend }) => own && legend),
    size: upload.rowCount,
    isOnePart: upload.parts.length === 1,
    parts,
  };
}
