// The parts of a workbook (ECMA-376) that are the same whatever its one sheet holds.
import { DECLARATION, escapingOf } from "../xml/escape";

export const cellText = escapingOf("[0-9A-Fa-f]{4}");

export const SPREADSHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const SHEET_PART = "xl/worksheets/sheet1.xml";
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** Positions in `cellXfs`. */
export const STYLE = { general: 0, header: 1, text: 2, date: 3, instant: 4, faint: 5 };

const format = (numFmtId: number, fontId = 0, fillId = 0): string =>
  `<xf numFmtId="${numFmtId}" fontId="${fontId}" fillId="${fillId}" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1"/>`;

const font = (look: string): string => `<font>${look}<name val="Calibri"/></font>`;

// Format 14 is a date as the reader's system writes it, 22 adds the time, and 49 keeps what is typed as text.
const STYLES = `<styleSheet xmlns="${SPREADSHEET}">
<fonts count="3">${font('<sz val="11"/>')}${font('<b/><sz val="11"/>')}${font('<sz val="11"/><color rgb="FF767676"/>')}</fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFECEEFC"/></patternFill></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="6">${format(0)}${format(49, 1, 2)}${format(49)}${format(14)}${format(22)}${format(49, 2)}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

const relations = (targets: Record<string, string>): string =>
  `<Relationships xmlns="${PACKAGE}/relationships">${Object.entries(targets)
    .map(([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATION}/${type}" Target="${target}"/>`)
    .join("")}</Relationships>`;

export function fixedParts(sheetName: string): [name: string, xml: string][] {
  return Object.entries({
    "[Content_Types].xml": `<Types xmlns="${PACKAGE}/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/>
<Override PartName="/${SHEET_PART}" ContentType="${TYPE}.worksheet+xml"/></Types>`,
    "_rels/.rels": relations({ officeDocument: "xl/workbook.xml" }),
    "xl/workbook.xml": `<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews>
<sheets><sheet name="${cellText.escape(sheetName)}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations({ worksheet: "worksheets/sheet1.xml", styles: "styles.xml" }),
    "xl/styles.xml": STYLES,
  }).map(([name, xml]) => [name, DECLARATION + xml]);
}
