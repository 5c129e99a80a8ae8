import { Problem } from "@/lib/messages/problem";
import { message, type MessageKey } from "@/lib/messages/translate";

/** Files that people try to import, by how they start. */
const OTHER_FILES: [start: RegExp, refusal: Extract<MessageKey, `formats.file.${string}`>][] = [
  [
    // eslint-disable-next-line no-control-regex
    /^\xd0\xcf\x11\xe0/,
    "formats.file.oldWorkbook",
  ],
  [/^PK[^]{28}mimetypeapplication\/vnd\.oasis/, "formats.file.openDocument"],
  [/^%PDF-/, "formats.file.pdf"],
  [/^(?:\xff\xd8\xff|\x89PNG|GIF8[79]a|RIFF[^]{4}WEBP)/, "formats.file.picture"],
  [/^\{\\rtf/, "formats.file.textDocument"],
  [/^(?:\xef\xbb\xbf)?\s*<(?:!doctype html|html|table)/i, "formats.file.webPage"],
  [/^[^]*<\?mso-application/, "formats.file.excelXml"],
];

export const SIGNATURE_LENGTH = 200;

export const startOf = (file: Buffer): string => file.toString("latin1", 0, SIGNATURE_LENGTH);

export function refuseOtherFiles(file: Buffer): void {
  const [, refusal] = OTHER_FILES.find(([start]) => start.test(startOf(file))) ?? [];
  if (refusal) throw new Problem(415, message(refusal));
}
