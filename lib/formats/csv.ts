import { pipeline, Readable } from "node:stream";
import { CsvError, parse, type Options } from "csv-parse";
import { parse as parseAtOnce } from "csv-parse/sync";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import { mapYielding, joinYielding } from "@/lib/yielding";
import type { Cell, Formatter, Input, Table, TableRow, Writable } from "./base/formatter";
import { sheetWriters } from "./tables/cells";
import { tooMany } from "./tables/keyed-table";
import { recordInTable } from "./tables/typed-record";
import { decodeFile, inSmallChunks, lookAhead } from "./text/decode";

const SEPARATORS = [",", ";", "\t", "|"];
const SAMPLE_LENGTH = 16_384;
/** The parser makes an error object of each row that has another width than the first, so short rows are slow. */
const [SAMPLE_ROWS, CHUNK_BYTES] = [500, 1_024];
/** With the empty ones, of which some programs write one or two after each row. */
const MOST_ROWS = 3 * limits.importRows + 100;
const SEPARATOR_LINE = /^"?sep=(.)"?[ ,;\t]*(?:\r\n|\r|\n)/i;
/** A spreadsheet would run such a cell as a formula. It is written with one more apostrophe, and read with one less. */
const FORMULA = /^'*[=+\-@\t\r＝＋－＠]/;

const NEEDS_CARE = /^['=+\-@＝＋－＠]|[",;|\t\r\n]/;

const dialect: Options = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  max_record_size: limits.recordBytes,
  // Bounds the cells of a line that is nothing but separators.
  ignore_last_delimiters: limits.importColumns + 1,
};

/** The separator under which the largest share of the rows has the same number of cells, more than one. */
async function detectSeparator(sample: string): Promise<string> {
  const candidates = await mapYielding(SEPARATORS, (delimiter) => {
    const rows = parseAtOnce(sample, {
      ...dialect,
      delimiter,
      to: SAMPLE_ROWS,
      skip_empty_lines: true,
      skip_records_with_error: true,
    });
    const rowsByWidth = new Map<number, number>();
    for (const { length } of rows) if (length > 1) rowsByWidth.set(length, (rowsByWidth.get(length) ?? 0) + 1);
    return Array.from(rowsByWidth, ([width, count]) => ({ delimiter, width, share: count / rows.length }));
  });
  return candidates.flat().sort((a, b) => b.share - a.share || b.width - a.width)[0]?.delimiter ?? ",";
}

/** Other programs write `="00042"`, to keep a spreadsheet from dropping the zeros. */
const asTyped = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell.replace(/^="([\d\s+()./-]+)"$/, "$1");

const unclosed = (row: number): Problem => new Problem(400, message("formats.csv.unclosedQuote", { row }));

/** A stray quotation mark inside a cell is taken as text. One that opens a cell would swallow the rows after it. */
function swallowedRows(cells: string[], raw: string): boolean {
  let from = 0;
  return cells
    .filter((cell) => cell.startsWith('"') && /[\r\n]/.test(cell))
    .some((cell) => (from = raw.indexOf(`"${cell.replaceAll('"', '""')}"`, from) + 1) === 0);
}

function explain(error: CsvError): Problem {
  const row = Number(error.records) + 1;
  if (error.code === "CSV_MAX_RECORD_SIZE") {
    return new Problem(413, message("formats.csv.rowTooLong", { row }));
  }
  return error.code === "CSV_QUOTE_NOT_CLOSED"
    ? unclosed(row)
    : new Problem(400, message("formats.csv.invalid", { row }));
}

async function* readRows(text: AsyncIterable<string>, delimiter: string, skipFirst: boolean): AsyncIterable<TableRow> {
  const parser = parse({ ...dialect, delimiter, raw: true, from_line: skipFirst ? 2 : 1 });
  async function* bytes(): AsyncIterable<Uint8Array> {
    for await (const piece of text) yield* inSmallChunks([Buffer.from(piece)], CHUNK_BYTES);
  }
  // The loop below receives any error, since the pipeline destroys the parser with it.
  pipeline(Readable.from(bytes()), parser, () => undefined);
  let number = 0;
  try {
    for await (const { record: cells, raw } of parser as AsyncIterable<{ record: string[]; raw: string }>) {
      if (++number > MOST_ROWS) throw tooMany("rows");
      if (cells.length > limits.importColumns) {
        throw new Problem(413, message("formats.csv.tooManyColumns", { row: number, limit: limits.importColumns }));
      }
      if (swallowedRows(cells, raw)) throw unclosed(number);
      yield { number, cells: cells.map((cell) => asTyped(cell)) };
    }
  } catch (error) {
    throw error instanceof CsvError ? explain(error) : error;
  }
}

async function readTable(input: Input): Promise<Table> {
  const detected: Table["detected"] = { format: "csv" };
  const text = await decodeFile(input, detected);
  const { head, whole } = await lookAhead(text, (chunks) => chunks.join("").length >= SAMPLE_LENGTH);
  const sample = head.join("").slice(0, SAMPLE_LENGTH);
  if (/^[^\n]*\0/.test(sample)) throw new Problem(400, message("formats.file.notText"));
  const declared = SEPARATOR_LINE.exec(sample)?.[1];
  detected.separator = declared ?? (await detectSeparator(sample));
  return { detected, rows: readRows(whole, detected.separator, declared !== undefined) };
}

function cellText(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  if (!NEEDS_CARE.test(cell)) return cell;
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const lineOf = (cells: readonly Cell[]): string => `${cells.map(cellText).join(",")}\r\n`;

/** Without the byte-order mark, Excel would not read it as UTF-8. */
async function* writeTable({ columns, batches }: Writable["table"]): AsyncIterable<string> {
  yield `\ufeff${lineOf(columns.map(({ name }) => name))}`;
  for await (const rows of batches) yield* joinYielding(rows, lineOf);
}

export const csv: Formatter = {
  mediaTypes: ["text/csv"],
  extension: "csv",
  parameters: "header=present",
  alsoReads: [".tsv", ".tab", ".txt", "text/tab-separated-values", "application/csv"],
  isFile: true,
  read: { table: readTable, record: async (input, resource) => recordInTable(await readTable(input), resource) },
  write: sheetWriters(writeTable),
};
