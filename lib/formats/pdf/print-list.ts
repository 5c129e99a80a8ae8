import { t } from "@/lib/messages/translate";
import type { Column } from "@/lib/resources/model/columns";
import { displayKey } from "@/lib/resources/model/field";
import { forEachYielding, yieldIfDue } from "@/lib/yielding";
import type { Subject, WriterContext, Writable } from "../base/formatter";
import { flatColumns } from "../tables/cells";
import { printedDay, printedText } from "./printed-text";
import { COLOURS, Typesetter } from "./typesetter";

const A4 = { short: 595.28, long: 841.89 };
const [MARGIN, PADDING, LEADING, TITLE_HEIGHT] = [36, 4, 10.5, 30];
const [NARROWEST, WIDEST, MOST_LINES, USUAL_COLUMNS] = [72, 230, 6, 8];
const [CAPTION_LEADING, MOST_CAPTION_LINES] = [12, 12];
const TITLE = { size: 17, isBold: true };
const CAPTION = { size: 9, colour: COLOURS.muted };
const BODY = { size: 8 };
const HEAD = { size: 8, isBold: true };

/** A row's cells, each broken into lines. */
type Row = string[][];

/** All rows are held at once, so they wait outside the heap. */
const packed = (cells: string[]): Buffer => Buffer.from(JSON.stringify(cells));
const unpacked = (row: Buffer): string[] => JSON.parse(row.toString()) as string[];

const heightOf = (row: Row): number => Math.max(1, ...row.map(({ length }) => length)) * LEADING + 2 * PADDING - 1;
const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Those asked for, or else as many as a sheet of paper holds well, and the custom ones. */
function printedColumns(subject: Subject): Column[] {
  const all = flatColumns(subject).filter(({ field }) => field?.type !== "photo");
  if (subject.fields) return all;
  const named = all.filter(({ name, kind, field }) => field && name === displayKey(field) && kind !== "structure");
  return named.filter(({ field }, at) => at < USUAL_COLUMNS || field?.definition);
}

/** The print gets a little smaller before lines are broken. Then wide columns give way, and with very many it shrinks more. */
function layOut(wanted: number[]): { widths: number[]; size: [number, number]; scale: number } {
  const least = sum(wanted.map((width) => Math.min(width, NARROWEST))) + 2 * MARGIN;
  const scale = Math.max(1, least / A4.long, Math.min(1.12, (sum(wanted) + 2 * MARGIN) / A4.long));
  const size: [number, number] =
    sum(wanted) + 2 * MARGIN <= A4.short ? [A4.short, A4.long] : [A4.long * scale, A4.short * scale];
  const room = size[0] - 2 * MARGIN;
  let widths = wanted;
  for (let cap = WIDEST; sum(widths) > room + 0.1; cap--) widths = wanted.map((width) => Math.min(width, cap));
  return { widths: widths.map((width) => width + (room - sum(widths)) / widths.length), size, scale };
}

function drawRow(setter: Typesetter, row: Row, widths: number[], top: number, look = BODY): number {
  let left = MARGIN + PADDING;
  row.forEach((lines, at) => {
    lines.forEach((line, n) => setter.write(line, left, top + PADDING + look.size + n * LEADING, look));
    left += widths[at] ?? 0;
  });
  return top + heightOf(row);
}

/** The rows are gathered first, since the widths and the number of pages depend on all of them. */
export async function* printList(subject: Writable["list"], { fonts }: WriterContext): AsyncIterable<Uint8Array> {
  const { resource, list, criteria = [] } = subject;
  const title = subject.title ?? resource.plural;
  const columns = printedColumns(subject);
  const setter = await Typesetter.open(fonts, { Title: title });
  const texts: Buffer[] = [];
  const wanted = columns.map(({ label }) => setter.widthOf(label, HEAD));
  for await (const batch of list.batches) {
    await forEachYielding(batch, (record) => {
      const cells = columns.map((column) => printedText(record, column).slice(0, 600).toWellFormed());
      cells.forEach((text, at) => (wanted[at] = Math.max(wanted[at] ?? 0, setter.widthOf(text, BODY))));
      texts.push(packed(cells));
    });
  }
  const { widths, size, scale } = layOut(wanted.map((width) => Math.min(width + 2 * PADDING, WIDEST)));
  const broken = (cells: string[], look = BODY): Row =>
    cells.map((text, at) => setter.wrap(text, (widths[at] ?? 0) - 2 * PADDING, look, MOST_LINES));
  const header = broken(
    columns.map(({ label }) => label),
    HEAD,
  );

  const room = size[0] - 2 * MARGIN;
  const about = [resource.counted(texts.length), ...criteria].join(" · ");
  const caption = setter.wrap(about, room, CAPTION, MOST_CAPTION_LINES);
  const headHeight = TITLE_HEIGHT + caption.length * CAPTION_LEADING;

  // A row is broken again when it is drawn, since the lines of all rows would take several times the memory of their text.
  const pages: Buffer[][] = [[]];
  let used = MARGIN + headHeight + heightOf(header);
  await forEachYielding(texts, (cells) => {
    const height = heightOf(broken(unpacked(cells)));
    if ((used += height) > size[1] - MARGIN - 6) {
      pages.push([]);
      used = MARGIN + heightOf(header) + height;
    }
    pages.at(-1)?.push(cells);
  });

  const today = printedDay(new Date());
  for (const [at, rows] of pages.entries()) {
    setter.document.addPage({ size: size.map((side) => side / scale), margin: 0 });
    setter.document.save().scale(1 / scale);
    let top = MARGIN;
    if (at === 0) {
      setter.write(setter.wrap(title, room, TITLE, 1).join(), MARGIN, top + 14, TITLE);
      caption.forEach((line, n) => setter.write(line, MARGIN, MARGIN + 29 + n * CAPTION_LEADING, CAPTION));
      top += headHeight;
    }
    setter.document.rect(MARGIN, top, sum(widths), heightOf(header)).fill(COLOURS.band);
    top = drawRow(setter, header, widths, top, HEAD);
    await forEachYielding(rows, (cells) =>
      setter.rule(MARGIN, size[0] - MARGIN, (top = drawRow(setter, broken(unpacked(cells)), widths, top))),
    );
    setter.document.restore();
    setter.footer(
      t("pdf.listFooter", { title, day: today }),
      t("pdf.pageOf", { page: at + 1, pages: pages.length }),
      MARGIN / scale,
    );
    yield setter.take();
    await yieldIfDue();
  }
  yield* setter.finish();
}
