import { t } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import { fromSerial } from "@/lib/resources/values/serial-dates";
import { yieldIfDue, shouldYield } from "@/lib/yielding";
import type { Input, Table, TableRow } from "../base/formatter";
import { rowTooLong, tooMany } from "../tables/keyed-table";
import { textName } from "../text/text-name";
import { readXml } from "../xml/events";
import { damaged, openArchive, type Archive } from "./archive";
import { chooseSheet, namedSheet } from "./choose-sheet";
import { MergedCells, positionOf } from "./merged-cells";
import { inMask } from "./number-formats";
import { readWorkbookParts, StringReader, type Workbook } from "./workbook";

type SheetEntry = Workbook["sheets"][number];

/** `t` is its type and `s` its style. */
interface WrittenCell extends Record<"t" | "s" | "isFormula", string | undefined> {
  position: number;
  raw: string;
}

interface WrittenRow {
  number: number;
  cells: WrittenCell[];
  length: number;
}

const MOST_SHEET_ROWS = 1_048_576;
const MOST_SHEET_COLUMNS = 16_384;

/** What the cell shows. A formula counts as its last result. */
function shownText({ strings, formats, epoch }: Workbook, { t = "n", s = "0", isFormula, raw }: WrittenCell): string {
  // A program that writes formulas may leave working them out to Excel.
  if (isFormula && raw === "" && t === "n") return "#CALC!";
  if (t === "s") return raw === "" ? "" : strings.at(Number(raw));
  if (t === "b") return raw === "1" || raw === "true" ? "true" : "false";
  if (t === "d") return raw.replace(/T00:00:00(?:\.0+)?Z?$/, "");
  if (t !== "n" || raw.trim() === "" || Number.isNaN(Number(raw))) return raw;
  const format = formats[Number(s)];
  if (format === "date") return fromSerial(Number(raw), epoch) ?? raw;
  // A spreadsheet keeps 15 digits. The file may have more, which are the rounding of binary fractions.
  const text = /^\d+$/.test(raw) ? raw : String(Number(Number(raw).toPrecision(15)));
  return format && /^\d+$/.test(text) ? inMask(text, format) : text;
}

function shownCells(workbook: Workbook, { number, cells }: WrittenRow): TableRow["cells"] {
  const shown: TableRow["cells"] = [];
  let length = 0;
  for (const cell of cells) {
    const text = shownText(workbook, cell);
    if (text === "") continue;
    if (cell.position >= limits.importColumns) throw tooMany("columns");
    if ((length += text.length) > limits.recordBytes) throw rowTooLong(number);
    shown[cell.position] = text;
  }
  return shown;
}

async function* rowsOf(
  archive: Archive,
  workbook: Workbook,
  { part }: SheetEntry,
  merged?: MergedCells,
): AsyncIterable<TableRow> {
  // A few bytes can stand for a long text or a wide row, so a cell is spelled out only when its row is passed on.
  const finished: WrittenRow[] = [];
  const reader = new StringReader();
  let row: WrittenRow = { number: 0, cells: [], length: 0 };
  let [cell, position, width, count] = [{} as Record<string, string>, -1, 0, 0];
  const listener: Parameters<typeof readXml>[1] = {
    open(name, attributes) {
      reader.open(name);
      if (name === "f") cell.isFormula = "1";
      if (name === "c") [cell, position] = [attributes, attributes.r ? positionOf(attributes.r) : position + 1];
      if (name !== "row") return;
      [row, position] = [{ number: Number(attributes.r) || row.number + 1, cells: [], length: 0 }, -1];
      if (++count > MOST_SHEET_ROWS) throw tooMany("rows");
    },
    text: reader.text,
    close(name) {
      reader.close(name);
      if (name === "row") finished.push(row);
      if (name !== "c") return;
      const [raw, { t, s, isFormula }] = [reader.take(), cell];
      if (raw === "" && !isFormula && t !== "b") return;
      if (row.cells.push({ position, raw, t, s, isFormula }) > MOST_SHEET_COLUMNS) throw tooMany("columns");
      if ((row.length += raw.length) > limits.recordBytes) throw rowTooLong(row.number);
    },
  };
  const steps = readXml(archive.textOf(part), listener, textName("workbook"))[Symbol.asyncIterator]();
  try {
    while (!(await steps.next()).done) {
      for (const written of finished.splice(0)) {
        const shown = shownCells(workbook, written);
        if (shown.length === 0) continue;
        // A sheet leaves its empty cells out, but they are there for whoever looks at it.
        width = Math.max(width, shown.length);
        const cells = Array.from({ length: width }, (_, at) => shown[at] ?? "");
        merged?.fill(written.number, cells);
        yield { number: written.number, cells, spans: merged?.spansIn(written.number) };
        if (shouldYield()) await yieldIfDue();
      }
    }
  } finally {
    await steps.return?.();
  }
}

/** Reads the sheet asked for, or else the visible one that is clearly meant. */
export async function readWorkbook(input: Input, resource: Resource): Promise<Table> {
  const archive = await openArchive(input);
  const workbook = await readWorkbookParts(archive);
  const visible = workbook.sheets.filter(({ isHidden }) => !isHidden);
  // The limit on unpacking counts a part once, however many sheets name it.
  const parts = visible.map(({ part }) => part.toLowerCase());
  const distinct = visible.filter(({ part }, at) => parts.indexOf(part.toLowerCase()) === at);
  const sheet = input.sheet
    ? namedSheet(workbook.sheets, input.sheet)
    : (visible.find(({ name }) => name === input.usual?.sheet) ??
      (await chooseSheet(distinct, (one) => rowsOf(archive, workbook, one), resource)));
  if (!sheet) throw damaged(t("formats.damage.noSheet"));
  return {
    detected: { format: "xlsx", sheet: sheet.name, sheets: visible.map(({ name }) => name), epoch: workbook.epoch },
    rows: rowsOf(archive, workbook, sheet, await MergedCells.in(archive.textOf(sheet.part))),
  };
}
