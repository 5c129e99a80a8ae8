/** A date, or how a whole number that is no amount is shown: a `0` or `#` for each digit, and texts between them. */
export type NumberFormat = "date" | readonly Piece[] | undefined;

type Piece = "0" | "#" | { text: string };

const isBuiltInDate = (id: number): boolean =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || (id >= 34 && id <= 36) || (id >= 50 && id <= 58);

/** Of `00000`, `000-00-0000` or `"E-"0000`, but not of `# ##0` or `0 "days"`. */
function maskIn(code: string): Piece[] | undefined {
  // Excel's phone format has a shorter one before it, under a condition.
  const section = code.replace(/^\[[<>=]+\d+\][^;]*;/, "");
  const tokens = section.match(/"[^"]*"|\\.|[^]/g) ?? [];
  if (tokens.some((token) => !/^(?:["\\][^]|[0#\s()+/-]$)/.test(token)) || /#[^0#]*##0\D*$/.test(section))
    return undefined;
  const pieces = tokens.map((token): Piece =>
    token === "0" || token === "#" ? token : { text: token.replace(/^\\|"/g, "") },
  );
  const shape = pieces.map((piece) => (typeof piece === "string" ? piece : "t")).join("");
  return /[0#]t+[0#]|^t*00+$/.test(shape) && !/\p{Sc}/u.test(section) ? pieces : undefined;
}

export function formatOf(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) return isBuiltInDate(id) ? "date" : undefined;
  return /[dy]|mmm/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, "")) ? "date" : maskIn(code);
}

/** As a spreadsheet shows it: the digits fill the places from the right, and the first place takes those that are left. */
export function inMask(number: string, mask: readonly Piece[]): string {
  const first = mask.findIndex((piece) => typeof piece === "string");
  let digits = number;
  const shown = mask.toReversed().map((piece, fromEnd) => {
    if (typeof piece !== "string") return piece.text;
    const taken = mask.length - 1 - fromEnd === first ? digits : digits.slice(-1);
    digits = digits.slice(0, -1);
    return taken || (piece === "0" ? "0" : "");
  });
  return shown
    .reverse()
    .join("")
    .replace(/^\(\) ?/, "")
    .trim();
}
