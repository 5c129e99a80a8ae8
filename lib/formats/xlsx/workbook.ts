// What a sheet's cells refer to: the list of sheets, the shared strings and the number formats.
import { posix } from "node:path";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import type { Epoch } from "@/lib/resources/values/serial-dates";
import { textName } from "../text/text-name";
import { localName, readWholeXml, type XmlListener } from "../xml/events";
import { damaged, type Archive } from "./archive";
import { formatOf, type NumberFormat } from "./number-formats";
import { cellText } from "./parts";
import { SharedStrings } from "./shared-strings";

export interface Workbook {
  sheets: { name: string; part: string; isHidden: boolean }[];
  epoch: Epoch;
  strings: SharedStrings;
  /** By a cell's style. */
  formats: NumberFormat[];
}

const MOST_STYLES = 70_000;
/** Excel has this limit, and a lower one for the name of a sheet. */
const LONGEST_FORMAT = 255;
/** Of a part that only describes the others. */
const LARGEST_PART = 50 * MEGABYTE;

async function read(archive: Archive, part: string, listener: XmlListener, largest = LARGEST_PART): Promise<void> {
  if (archive.sizeOf(part) > largest)
    throw new Problem(413, message("formats.xlsx.partTooLarge", { part: quote(part), megabytes: largest / MEGABYTE }));
  await readWholeXml(archive.textOf(part), listener, textName("workbook"));
}

async function relationsOf(archive: Archive, part: string): Promise<{ id: string; type: string; part: string }[]> {
  const relations: { id: string; type: string; part: string }[] = [];
  const { dir, base } = posix.parse(`/${part}`);
  await read(archive, posix.join(dir, "_rels", `${base}.rels`).slice(1), {
    open(name, { Id: id = "", Type = "", Target = "" }) {
      if (name !== "Relationship" || relations.length > MOST_STYLES) return;
      relations.push({ id, type: posix.basename(Type), part: posix.resolve(dir, Target).slice(1) });
    },
  });
  return relations;
}

/** Gathers the runs of a string, without the pronunciation that Japanese text may carry. */
export class StringReader {
  #text = "";
  #isInText = false;
  #isPhonetic = false;

  readonly open = (name: string): void => {
    if (name === "rPh") this.#isPhonetic = true;
    this.#isInText = (name === "t" || name === "v") && !this.#isPhonetic;
  };

  readonly text = (text: string): void => {
    if (this.#isInText && (this.#text += text).length > limits.recordBytes) {
      throw new Problem(413, message("formats.xlsx.cellTooLarge"));
    }
  };

  close(name: string): void {
    if (name === "rPh") this.#isPhonetic = false;
    this.#isInText = false;
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return text.includes("_x") ? cellText.unescape(text) : text;
  }
}

async function readStrings(archive: Archive, part: string, strings: SharedStrings): Promise<void> {
  const reader = new StringReader();
  function close(name: string): void {
    reader.close(name);
    if (name === "si") strings.add(reader.take());
  }
  await read(archive, part, { open: reader.open, text: reader.text, close }, limits.unpackedBytes);
}

async function readFormats(archive: Archive, part: string): Promise<NumberFormat[]> {
  const codes = new Map<number, string | undefined>();
  const formats: NumberFormat[] = [];
  let section = "";
  await read(archive, part, {
    open(name, { numFmtId, formatCode }) {
      const id = Number(numFmtId ?? 0);
      if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(name)) section = name;
      else if (name === "numFmt" && section === "numFmts") codes.set(id, formatCode?.slice(0, LONGEST_FORMAT));
      else if (name === "xf" && section === "cellXfs") formats.push(formatOf(id, codes.get(id)));
      if (codes.size + formats.length > MOST_STYLES) throw damaged(t("formats.damage.tooManyStyles"));
    },
  });
  return formats;
}

export async function readWorkbookParts(archive: Archive): Promise<Workbook> {
  const main = archive.has("_rels/.rels") && (await relationsOf(archive, "")).find((r) => r.type === "officeDocument");
  if (!main || !/workbook[^/]*\.xml$/i.test(main.part)) {
    throw new Problem(415, message("formats.xlsx.notAWorkbook"));
  }
  const relations = await relationsOf(archive, main.part);
  const byId = new Map(relations.toReversed().map((relation) => [relation.id, relation]));
  const workbook: Workbook = { sheets: [], epoch: 1900, strings: new SharedStrings(), formats: [] };
  await read(archive, main.part, {
    open(name, attributes) {
      if (name === "workbookPr" && ["1", "true"].includes(attributes.date1904 ?? "")) workbook.epoch = 1904;
      if (name !== "sheet" || workbook.sheets.length >= limits.importColumns) return;
      const [, id] = Object.entries(attributes).find(([key]) => localName(key) === "id") ?? [];
      const { part, type } = byId.get(id ?? "") ?? {};
      const isHidden = (attributes.state ?? "visible") !== "visible";
      if ((attributes.name ?? "").length > LONGEST_FORMAT) throw damaged(t("formats.damage.longSheetName"));
      if (part && type === "worksheet") workbook.sheets.push({ name: attributes.name ?? "", part, isHidden });
    },
  });
  const partOf = (type: string): string | undefined =>
    relations.find((r) => r.type === type && archive.has(r.part))?.part;
  const [strings, styles] = [partOf("sharedStrings"), partOf("styles")];
  if (strings) await readStrings(archive, strings, workbook.strings);
  if (styles) workbook.formats = await readFormats(archive, styles);
  return workbook;
}
