// An import goes through its rows several times. They are kept in compressed parts, and only one is unpacked at a time.
import { promisify } from "node:util";
import { deflateRaw, inflateRaw } from "node:zlib";
import type { Table, TableRow } from "@/lib/formats/formatter";
import { tooMany } from "@/lib/formats/keyed-table";
import { limits, MEGABYTE } from "@/lib/resources/limits";
import { Problem } from "@/lib/resources/problem";
import { formatCount } from "@/lib/resources/wording";
import { mapInTurns } from "../in-turns";
import type { ImportOptions } from "./import-options";

export interface Upload extends Pick<Table, "detected" | "header" | "warnings"> {
  parts: Buffer[];
  /** Not counting the empty ones. */
  rowCount: number;
}

/** A title or a note may stand above the header. */
export const ROWS_SEARCHED_FOR_HEADER = 20;
const PART = { rows: 10_000, characters: 8 * MEGABYTE };

export const isBlank = (cell = ""): boolean => cell.trim() === "";

export async function unpack(part: Buffer): Promise<TableRow[]> {
  const rows = JSON.parse((await promisify(inflateRaw)(part)).toString()) as [number, (string | null)[]][];
  return mapInTurns(rows, ([number, cells]) => ({ number, cells: cells.map((cell) => cell ?? undefined) }));
}

export async function readUpload(table: Table, { signal, onProgress }: ImportOptions = {}): Promise<Upload> {
  const parts: Buffer[] = [];
  const open: string[] = [];
  let [rowCount, size, wholeSize] = [0, 0, 0];
  async function seal(): Promise<void> {
    parts.push(await promisify(deflateRaw)(`[${open.splice(0).join()}]`, { level: 1 }));
    size = 0;
    onProgress?.({ step: `Reading row ${formatCount(rowCount)}` });
    signal?.throwIfAborted();
  }
  for await (const { number, cells } of table.rows) {
    if (cells.every(isBlank)) continue;
    if (++rowCount > limits.importRows + ROWS_SEARCHED_FOR_HEADER) throw tooMany("rows");
    // A workbook's cells can all refer to one long text, so a small file may stand for any amount.
    const length = cells.reduce((sum, cell) => sum + (cell?.length ?? 0), 0);
    if (length > limits.recordBytes) throw new Problem(413, `Row ${number} is longer than the limit of 1 MB.`);
    if ((wholeSize += length + cells.length) > limits.unpackedBytes)
      throw new Problem(413, "The file has more than the limit of 1 GB of text.");
    size += length + 3 * cells.length;
    if (open.push(JSON.stringify([number, cells])) >= PART.rows + ROWS_SEARCHED_FOR_HEADER || size > PART.characters)
      await seal();
  }
  if (open.length > 0) await seal();
  return { detected: table.detected, header: table.header, warnings: table.warnings, parts, rowCount };
}
