import type { TableRow } from "@/lib/formats/base/formatter";
import { tooMany } from "@/lib/formats/tables/keyed-table";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { refuseParameter } from "@/lib/resources/lists/parameters";
import { simplify } from "@/lib/resources/model/field-names";
import type { Resource } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import { copyOf } from "@/lib/resources/values/unicode";
import { forEachYielding } from "@/lib/yielding";
import type { ImportOptions } from "../options/import-options";
import { findHeader, type Header } from "./find-header";
import { matchColumns, type Matching } from "./match-columns";
import { OtherRows, type OtherRow } from "./other-rows";
import { filledCount, Sample } from "./sample";
import { ROWS_SEARCHED_FOR_HEADER, unpack, type Upload } from "./upload";

export interface SourceRow extends TableRow {
  /** Among the rows that are records, from 0. */
  position: number;
}

export interface Sheet extends Matching {
  headerRow: number;
  /** Whether Muster wrote the file, here or at another installation. */
  isExport: boolean;
  /** Whether it was written with labels. In a workbook, its user then does not see `musterRef`. */
  isLabelled: boolean;
  /** At least as many as there are. */
  size: number;
  isOnePart: boolean;
  /** The rows that are no records, by number. Complete once `parts` has been gone through. */
  skipped: Map<number, { kind: OtherRow; text: string }>;
  /** Whether a row is taken for a person, though it has one cell, like the headings of the file's sections. */
  mayBeHeading: (row: TableRow) => boolean;
  parts: () => AsyncIterable<SourceRow[]>;
}

const CELLS_SAMPLED = 100_000;
const LONGEST_QUOTE = 80;

/** Files that were joined together, or laid out for printing, have their header again further down. */
function repeatsOf({ cells: header }: Header): (row: TableRow) => boolean {
  const names = header.map((cell = "") => simplify(cell)).filter(Boolean);
  const sortedNames = names.toSorted().join();
  const lengths = header.join("").trim().length;
  return ({ number, cells }) => {
    if (names.length < 2 || Math.abs(cells.join("").length - lengths) > names.length) return false;
    const own = cells.map((cell = "") => simplify(cell)).filter(Boolean);
    if (own.toSorted().join() !== sortedNames) return false;
    if (own.join() === names.join()) return true;
    throw new Problem(422, message("imports.refused.secondHeader", { row: number }));
  };
}

/** The header, and as many rows from the file's start and its end as can be judged at once. */
async function readEnds(resource: Resource, upload: Upload, options: ImportOptions): Promise<[Header, TableRow[]]> {
  const [first, last] = [upload.parts[0], upload.parts.slice(1).at(-1)];
  if (!first)
    throw new Problem(422, upload.header ? message("imports.refused.noRecords") : message("formats.file.empty"));
  const head = await unpack(first);
  const header = upload.header
    ? { number: 0, cells: upload.header, headings: [] }
    : await findHeader(resource, head.slice(0, ROWS_SEARCHED_FOR_HEADER), options);
  const rows = [...head.filter(({ number }) => number > header.number), ...(last ? await unpack(last) : [])];
  const half = Math.ceil(CELLS_SAMPLED / Math.max(header.cells.length, 20) / 2);
  return [header, rows.length > 2 * half ? [...rows.slice(0, half), ...rows.slice(-half)] : rows];
}

export async function readSheet(resource: Resource, upload: Upload, options: ImportOptions): Promise<Sheet> {
  const [header, ends] = await readEnds(resource, upload, options);
  const isRepeat = upload.header ? (): boolean => false : repeatsOf(header);
  const sample = new Sample(ends.filter((row) => !isRepeat(row)));
  const { columns, tie } = await matchColumns(resource, header.cells, header.headings, sample, options);
  for (const option of ["map", "keep"] as const) {
    const unknown = [...(options[option]?.keys() ?? [])].find((name) => !columns.some((one) => one.header === name));
    if (unknown !== undefined) refuseParameter(`${option}[${unknown}]`, message("imports.map.unknownColumn"));
  }
  const isExport = columns.some(({ own }) => own !== undefined);
  const others = isExport || upload.header ? undefined : new OtherRows(resource, columns, sample, header.number);
  const skipped: Sheet["skipped"] = new Map();
  const repeats = new Set<number>();
  let judgedUpTo = header.number;

  /** A row is judged in the first pass only. */
  function isRecord(row: TableRow): boolean {
    if (row.number > judgedUpTo) {
      judgedUpTo = row.number;
      if (isRepeat(row)) repeats.add(row.number);
      const kind = repeats.has(row.number) ? undefined : others?.kindOf(row);
      if (kind)
        skipped.set(row.number, {
          kind,
          text: copyOf(row.cells.join(" ").trim().slice(0, LONGEST_QUOTE)).toWellFormed(),
        });
    }
    return row.number > header.number && !repeats.has(row.number) && !skipped.has(row.number);
  }

  async function* parts(): AsyncIterable<SourceRow[]> {
    let position = 0;
    for (const part of upload.parts) {
      options.signal?.throwIfAborted();
      const rows: SourceRow[] = [];
      await forEachYielding(await unpack(part), (row) => {
        if (isRecord(row)) rows.push({ number: row.number, cells: row.cells, position: position++ });
      });
      if (position > limits.importRows) throw tooMany("rows");
      yield rows;
    }
  }
  const hasSections = others?.hasSections ?? false;
  return {
    ...{ columns, tie, skipped, isExport, parts },
    headerRow: header.number,
    isLabelled: columns.some(({ own, legend }) => own && legend),
    size: upload.rowCount,
    isOnePart: upload.parts.length === 1,
    mayBeHeading: (row) => hasSections && filledCount(row) === 1,
  };
}
