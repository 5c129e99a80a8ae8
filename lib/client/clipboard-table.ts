// Cells as spreadsheets put them on the clipboard: tabs between them, and quotes around one that has a tab or a line end.
const FORMULA = /^'*[=+\-@]/;
/** A phone or a negative number can compute nothing harmful, and is often copied to be used elsewhere. */
const ONLY_A_NUMBER = /^[+-][\d\s().,/-]*$/;
const QUOTED = /"((?:[^"]|"")*)"(?=\t|\r|\n|$)/y;
const PLAIN = /[^\t\r\n]*/y;

function cellText(cell: string): string {
  const text = FORMULA.test(cell) && !ONLY_A_NUMBER.test(cell) ? `'${cell}` : cell;
  return /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The last row has no line end, unless it would otherwise vanish. */
export function formatCells(rows: readonly (readonly string[])[]): string {
  const lines = rows.map((cells) => cells.map(cellText).join("\t"));
  return lines.join("\n") + (lines.at(-1) === "" ? "\n" : "");
}

/** Excel ends the last row with a line end too. Google Sheets leaves quotes bare unless the cell has a tab or a line end. */
export function parseCells(text: string): string[][] {
  const rows: string[][] = [];
  for (let [at, cells] = [0, [] as string[]]; at < text.length || cells.length > 0;) {
    QUOTED.lastIndex = PLAIN.lastIndex = at;
    const quoted = QUOTED.exec(text);
    const isQuoted = quoted && /["\t\r\n]/.test(quoted[1] ?? "");
    const raw = (isQuoted ? quoted : PLAIN.exec(text))?.[0] ?? "";
    const cell = isQuoted ? raw.slice(1, -1).replaceAll('""', '"') : raw;
    cells.push(cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell);
    at += raw.length;
    if (text[at] !== "\t") {
      rows.push(cells);
      cells = [];
    }
    at += text.startsWith("\r\n", at) ? 2 : 1;
  }
  return rows;
}
