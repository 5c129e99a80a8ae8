import { Problem } from "@/lib/messages/problem";

const AS_A_TABLE = "Muster imports tables: save the list as .xlsx or CSV.";

/** Files that people try to import, by how they start. */
const OTHER_FILES: [start: RegExp, message: string][] = [
  [
    // eslint-disable-next-line no-control-regex
    /^\xd0\xcf\x11\xe0/,
    "This is an old .xls workbook, or one with a password. In Excel, use Save As and pick .xlsx, without a password.",
  ],
  [/^PK[^]{28}mimetypeapplication\/vnd\.oasis/, "This is an OpenDocument file. Use Save As and pick .xlsx."],
  [/^%PDF-/, `This is a PDF. ${AS_A_TABLE}`],
  [/^(?:\xff\xd8\xff|\x89PNG|GIF8[79]a|RIFF[^]{4}WEBP)/, `This is a picture. ${AS_A_TABLE}`],
  [/^\{\\rtf/, `This is a text document. ${AS_A_TABLE}`],
  [
    /^(?:\xef\xbb\xbf)?\s*<(?:!doctype html|html|table)/i,
    "This is a web page. Open it in Excel, and save it as .xlsx.",
  ],
  [/^[^]*<\?mso-application/, "This is an Excel 2003 XML file. In Excel, use Save As and pick .xlsx."],
];

export const SIGNATURE_LENGTH = 200;

export const startOf = (file: Buffer): string => file.toString("latin1", 0, SIGNATURE_LENGTH);

export function refuseOtherFiles(file: Buffer): void {
  const [, message] = OTHER_FILES.find(([start]) => start.test(startOf(file))) ?? [];
  if (message) throw new Problem(415, message);
}
