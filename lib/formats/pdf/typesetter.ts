// PDFKit sets a text in one font. A name may need several, so lines are measured, broken and set here.
import { canWrite, openTypeface, type Typeface } from "../base/fonts";
import type { Fonts } from "../base/formatter";

export interface Look {
  size: number;
  isBold?: boolean;
  colour?: string;
}

export const COLOURS = { ink: "#1b1d24", muted: "#5d6270", line: "#d5d7de", band: "#eceefc", accent: "#3f51c9" };

/** Only characters without a width get this far, and shaping a run of them takes quadratic time. */
const LONGEST_LINE = 400;
/** In characters. PDFKit keeps some 200 bytes for each one of each word that it has shaped, and never lets go. */
const MOST_CACHED = 100_000;
const RIGHT_TO_LEFT = /[\p{Script=Hebrew}\p{Script=Arabic}]/u;

/** Which typeface has a character, and how wide it is there, in ems. */
class Repertoire {
  readonly #known = new Map<string, { typeface: Typeface; width: number }>();

  constructor(private readonly typefaces: readonly [Typeface, ...Typeface[]]) {}

  find(character: string): { typeface: Typeface; width: number } {
    let found = this.#known.get(character);
    if (found) return found;
    const typeface = this.typefaces.find((candidate) => canWrite(candidate, character)) ?? this.typefaces[0];
    const { font } = typeface;
    found = { typeface, width: font.glyphForCodePoint(character.codePointAt(0) ?? 0).advanceWidth / font.unitsPerEm };
    this.#known.set(character, found);
    return found;
  }
}

export class Typesetter {
  readonly #cached = new Set<string>();
  #cachedLength = 0;

  private constructor(
    readonly document: PDFKit.PDFDocument,
    private readonly repertoires: { regular: Repertoire; bold: Repertoire },
  ) {}

  static async open(fonts: Fonts, info: PDFKit.DocumentInfo): Promise<Typesetter> {
    const { default: PdfDocument } = await import("pdfkit");
    const extra = await Promise.all(fonts.extra.map(openTypeface));
    const repertoireOf = async (file: string): Promise<Repertoire> =>
      new Repertoire([await openTypeface(file), ...extra]);
    const document = new PdfDocument({
      autoFirstPage: false,
      font: fonts.regular,
      info: { ...info, Creator: "Muster" },
    });
    return new Typesetter(document, {
      regular: await repertoireOf(fonts.regular),
      bold: await repertoireOf(fonts.bold),
    });
  }

  widthOf(text: string, { size, isBold }: Look): number {
    const repertoire = this.repertoires[isBold ? "bold" : "regular"];
    let width = 0;
    for (const character of text) width += repertoire.find(character).width;
    return width * size;
  }

  /** Breaks after spaces, hyphens and the @ of an address, and inside a word that is wider than the line. */
  wrap(text: string, width: number, look: Look, mostLines = Infinity): string[] {
    const lines: string[] = [];
    for (const paragraph of text.split(/\r\n?|\n/)) {
      let [line, used] = ["", 0];
      const pieces = paragraph.replace(/\p{Cc}/gu, " ").split(/(?<=[ @-])/);
      for (const piece of pieces.flatMap((p) =>
        p.length > LONGEST_LINE || this.widthOf(p.trimEnd(), look) > width ? Array.from(p) : p,
      )) {
        if (line.length > LONGEST_LINE || (line && used + this.widthOf(piece.trimEnd(), look) > width + 0.01)) {
          lines.push(line.trimEnd());
          [line, used] = ["", 0];
        }
        line += piece;
        used += this.widthOf(piece, look);
      }
      if (lines.push(line.trimEnd()) > mostLines) {
        return [
          ...lines.slice(0, mostLines - 1),
          `${Array.from(lines[mostLines - 1] ?? "")
            .slice(0, -2)
            .join("")}…`,
        ];
      }
    }
    return lines;
  }

  /** A space stays in the run that it follows, so that words which run from right to left keep their order. */
  #runsOf(line: string, { isBold }: Look): { typeface: Typeface; text: string }[] {
    const runs: { typeface: Typeface; text: string }[] = [];
    for (const character of line) {
      const { typeface } = this.repertoires[isBold ? "bold" : "regular"].find(character);
      const last = runs.at(-1);
      if (last && (last.typeface === typeface || character === " ")) last.text += character;
      else runs.push({ typeface, text: character });
    }
    return runs;
  }

  #mayCache(text: string): boolean {
    if (this.#cached.has(text)) return true;
    if (this.#cachedLength > MOST_CACHED) return false;
    this.#cachedLength += text.length;
    this.#cached.add(text);
    return true;
  }

  write(line: string, x: number, baseline: number, look: Look): void {
    const { document } = this;
    const runs = this.#runsOf(line, look);
    let left = x;
    for (const [at, { typeface, text }] of runs.entries()) {
      // With features, PDFKit shapes the run as a whole, and does not cache it word by word.
      const shaping = RIGHT_TO_LEFT.test(text) || !this.#mayCache(text) ? { features: [] } : {};
      if (typeface.member) document.font(typeface.file, typeface.member);
      else document.font(typeface.file);
      document.fontSize(look.size).fillColor(look.colour ?? COLOURS.ink);
      document.text(text, left, baseline, { ...shaping, lineBreak: false, baseline: "alphabetic" });
      if (at < runs.length - 1) left += document.widthOfString(text, shaping);
    }
  }

  rule(from: number, to: number, y: number): void {
    this.document.moveTo(from, y).lineTo(to, y).lineWidth(0.5).stroke(COLOURS.line);
  }

  /** What the page is on the left, and its number on the right. */
  footer(text: string, number: string, margin: number): void {
    const { width, height } = this.document.page;
    const look = { size: 7.5, colour: COLOURS.muted };
    this.write(this.wrap(text, width * 0.7, look, 1).join(), margin, height - 24, look);
    this.write(number, width - margin - this.widthOf(number, look), height - 24, look);
  }

  /** The bytes that are ready. */
  take(): Buffer {
    return (this.document.read() as Buffer | null) ?? Buffer.alloc(0);
  }

  async *finish(): AsyncIterable<Uint8Array> {
    this.document.end();
    yield* this.document as AsyncIterable<Buffer>;
  }
}
