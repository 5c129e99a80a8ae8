import { Readable } from "node:stream";
import { MUSTER_REF } from "@/lib/resources/model/muster-ref";
import { toSerial } from "@/lib/resources/values/serial-dates";
import { joinYielding } from "@/lib/yielding";
import type { Cell, Writable } from "../base/formatter";
import { DECLARATION } from "../xml/escape";
import { cellText, fixedParts, SHEET_PART, SPREADSHEET, STYLE } from "./parts";

const WIDEST = 50;
/** Fixed, so that the same records give the same bytes. */
const ENTRY_DATE = new Date("2000-01-01T00:00:00Z");

const letterOf = (position: number): string =>
  (position >= 26 ? letterOf(Math.floor(position / 26) - 1) : "") + String.fromCharCode(65 + (position % 26));

type Column = Writable["table"]["columns"][number];

function styleOf({ name, kind, isHidden }: Column): number {
  if (name === MUSTER_REF || isHidden) return STYLE.faint;
  if (kind === "date" || kind === "instant") return STYLE[kind];
  return kind === "text" || kind === "structure" ? STYLE.text : STYLE.general;
}

/** Text is written as a string, never as a formula, whatever it starts with. */
function cellXml(place: string, cell: Cell, style: number): string {
  if (cell === null) return "";
  const isTime = typeof cell === "string" && (style === STYLE.date || style === STYLE.instant);
  const value = (isTime ? toSerial(cell) : undefined) ?? cell;
  const start = `<c r="${place}" s="${style}"`;
  if (typeof value !== "string")
    return `${start}${typeof value === "boolean" ? ' t="b"' : ""}><v>${Number(value)}</v></c>`;
  return `${start} t="inlineStr"><is><t xml:space="preserve">${cellText.escape(value)}</t></is></c>`;
}

/** The widths are those of the first rows. Each has room for the filter's button. */
function sheetStart(columns: readonly Column[], sample: readonly Cell[][]): string {
  const widths = columns.map((column, at) => {
    const longest = Math.max(column.name.length + 3, ...sample.map((cells) => String(cells[at] ?? "").length));
    const width = Math.min(column.kind === "instant" ? 16 : longest, WIDEST) + 2;
    const hidden = column.isHidden ? ' hidden="1"' : "";
    return `<col min="${at + 1}" max="${at + 1}" width="${width}" style="${styleOf(column)}"${hidden} customWidth="1"/>`;
  });
  const header = columns.map(({ name }, at) => cellXml(`${letterOf(at)}1`, name, STYLE.header));
  return `${DECLARATION}<worksheet xmlns="${SPREADSHEET}"><sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${widths.join("")}</cols><sheetData><row r="1">${header.join("")}</row>`;
}

async function* sheetXml({ columns, batches }: Writable["table"]): AsyncIterable<string> {
  const places = columns.map((column, at) => ({ letter: letterOf(at), style: styleOf(column) }));
  let row = 1;
  for await (const batch of batches) {
    if (row === 1 && batch.length > 0) yield sheetStart(columns, batch.slice(0, 1_000));
    yield* joinYielding(batch, (cells) => {
      let xml = `<row r="${++row}">`;
      cells.forEach(
        (cell, at) =>
          (xml += cellXml((places[at]?.letter ?? letterOf(at)) + String(row), cell, places[at]?.style ?? STYLE.text)),
      );
      return `${xml}</row>`;
    });
  }
  if (row === 1) yield sheetStart(columns, []);
  yield `</sheetData><autoFilter ref="A1:${letterOf(columns.length - 1)}${row}"/></worksheet>`;
}

/** A zip's directory comes last, so a workbook that was cut off does not open. */
export async function* writeWorkbook(table: Writable["table"]): AsyncIterable<Uint8Array> {
  const { default: ZipStream } = await import("zip-stream");
  const zip = new ZipStream({ zlib: { level: 3 } });
  const sheet = Readable.from(sheetXml(table), { objectMode: false });
  const add = (name: string, content: string | Readable): Promise<void> =>
    new Promise((resolve, reject) => {
      zip.entry(content, { name, date: ENTRY_DATE }, (error) => (error ? reject(error) : resolve()));
    });
  async function fill(): Promise<void> {
    for (const [name, xml] of fixedParts(table.title)) await add(name, xml);
    await add(SHEET_PART, sheet);
    zip.finalize();
  }
  sheet.on("error", (error) => zip.destroy(error));
  fill().catch((error: unknown) => zip.destroy(error as Error));
  try {
    yield* zip as AsyncIterable<Uint8Array>;
  } finally {
    sheet.destroy();
  }
}
