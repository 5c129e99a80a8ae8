import { limits } from "./limits";
import { hasTooManyMarks } from "./unicode";

/** Why PostgreSQL could not hold this text, or not index it in good time. */
export function unstorable(text: string): string | undefined {
  if (text.includes("\0")) return "contains a NUL character";
  if (hasTooManyMarks(text)) return `has more than the limit of ${limits.combiningMarks} combining marks in a row`;
  return text.isWellFormed() ? undefined : "is not valid Unicode";
}
