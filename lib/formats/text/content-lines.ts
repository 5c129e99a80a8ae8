// What vCard and iCalendar have in common.

const LONGEST_LINE = 75;

/** A value has one kind of line end, and no control characters but the tab. */
export const escapeValue = (text: string): string =>
  text
    .replace(/[\\,;]/g, "\\$&")
    .replace(/\r\n?|\n/g, "\\n")
    // eslint-disable-next-line no-control-regex
    .replace(/[\x00-\x08\x0b-\x1f\x7f]/g, "\ufffd");

/** Lines are folded by octets, but never inside a character. */
export function foldLine(line: string): string {
  if (Buffer.byteLength(line) <= LONGEST_LINE) return `${line}\r\n`;
  let [folded, room] = ["", LONGEST_LINE];
  for (const character of line) {
    const size = Buffer.byteLength(character);
    if (size > room) [folded, room] = [`${folded}\r\n `, LONGEST_LINE - 1];
    folded += character;
    room -= size;
  }
  return `${folded}\r\n`;
}
