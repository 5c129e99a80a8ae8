// An import goes through its rows several times. They are kept in compressed parts, and only one is unpacked at a time.
import { promisify } from "node:util";
import { deflateRaw, inflateRaw } from "node:zlib";
import type { Span, Table, TableRow } from "@/lib/formats/base/formatter";
import { rowTooLong, tooMany } from "@/lib/formats/tables/keyed-table";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import { forEachYielding, yieldIfDue, shouldYield } from "@/lib/yielding";
import type { ImportOptions } from "../options/import-options";

export interface Upload extends Pick<Table, "detected" | "header" | "warnings"> {
  parts: Buffer[];
  /** Not counting the empty ones. */
  rowCount: number;
}

/** A title or a note may stand above the header. */
export const ROWS_SEARCHED_FOR_HEADER = 20;
const PART = { rows: 10_000, characters: 8 * MEGABYTE };
/** A part is a JSON list, which can be parsed line by line. */
const BETWEEN_ROWS = ",\n";

export const isBlank = (cell = ""): boolean => cell.trim() === "";

export async function unpack(part: Buffer): Promise<TableRow[]> {
  const text = (await promisify(inflateRaw)(part)).toString();
  const rows: TableRow[] = [];
  await forEachYielding(text.slice(1, -1).split(BETWEEN_ROWS), (line) => {
    for (const [number, cells, spans] of JSON.parse(`[${line}]`) as [number, (string | null)[], Span[]?][])
      rows.push({ number, cells: cells.map((cell) => cell ?? undefined), spans });
  });
  return rows;
}

export async function readUpload(table: Table, { signal, onProgress }: ImportOptions = {}): Promise<Upload> {
  const parts: Buffer[] = [];
  const open: string[] = [];
  let [rowCount, size, wholeSize] = [0, 0, 0];
  async function seal(): Promise<void> {
    parts.push(await promisify(deflateRaw)(`[${open.splice(0).join(BETWEEN_ROWS)}]`, { level: 1 }));
    size = 0;
    onProgress?.({ step: t("imports.progress.reading", { row: rowCount }) });
    signal?.throwIfAborted();
  }
  for await (const { number, cells, spans } of table.rows) {
    if (shouldYield()) await yieldIfDue();
    if (cells.every(isBlank)) continue;
    if (++rowCount > limits.importRows + ROWS_SEARCHED_FOR_HEADER) throw tooMany("rows");
    // A workbook's cells can all refer to one long text, so a small file may stand for any amount.
    const length = cells.reduce((sum, cell) => sum + (cell?.length ?? 0), 0);
    if (length > limits.recordBytes) throw rowTooLong(number);
    if ((wholeSize += length + cells.length) > limits.unpackedBytes)
      throw new Problem(413, message("imports.refused.tooMuchText"));
    const line = JSON.stringify(spans ? [number, cells, spans] : [number, cells]);
    size += line.length;
    if (open.push(line) >= PART.rows + ROWS_SEARCHED_FOR_HEADER || size > PART.characters) await seal();
  }
  if (open.length > 0) await seal();
  return { detected: table.detected, header: table.header, warnings: table.warnings, parts, rowCount };
}
