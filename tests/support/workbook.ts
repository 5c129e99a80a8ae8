import { buffer } from "node:stream/consumers";
import ZipStream from "zip-stream";

export async function zipOf(parts) {
  const zip = new ZipStream();
  const packed = buffer(zip);
  for (const [name, content] of Object.entries(parts))
    await new Promise((resolve) => zip.entry(content, { name }, resolve));
  zip.finalize();
  return packed;
}

const relations = (targets) =>
  `<Relationships>${targets.map(([type, target], at) => `<Relationship Id="r${at}" Type="x/${type}" Target="${target}"/>`).join("")}</Relationships>`;

/** A workbook as Excel writes one, with shared strings. A cell is a text, or `{number, format, formula}`. */
export function workbook(sheets, { date1904 = false, merged = [] } = {}) {
  const [strings, formats, names] = [[], ["General"], Object.keys(sheets)];
  const cell = (value) =>
    typeof value === "string"
      ? `<c t="s"><v>${strings.push(value) - 1}</v></c>`
      : `<c s="${value.format ? formats.push(value.format) - 1 : 0}">${value.formula ? `<f>${value.formula}</f>` : ""}<v>${value.number ?? ""}</v></c>`;
  const sheetParts = names.map((name, at) => [
    `xl/worksheets/sheet${at + 1}.xml`,
    `<worksheet><sheetData>${sheets[name].map((row) => `<row>${row.map(cell).join("")}</row>`).join("")}</sheetData><mergeCells>${merged.map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells></worksheet>`,
  ]);
  return zipOf({
    "_rels/.rels": relations([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns:r="r"><workbookPr date1904="${Number(date1904)}"/><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations([
      ...sheetParts.map(([name]) => ["worksheet", `/${name}`]),
      ["sharedStrings", "strings.xml"],
      ["styles", "styles.xml"],
    ]),
    "xl/strings.xml": `<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>${formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code}"/>`).join("")}</numFmts><cellXfs>${formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join("")}</cellXfs></styleSheet>`,
    ...Object.fromEntries(sheetParts),
  });
}
