import { t } from "@/lib/messages/translate";
import { limits } from "./limits";

/** The two half-width signs become marks under NFKC. */
const MARK = String.raw`[\p{M}\uff9e\uff9f]`;
const TOO_MANY_MARKS = new RegExp(`(?<!${MARK})${MARK}{${limits.combiningMarks + 1}}`, "u");
/** Up to four code points compose into one, so a text that is longer than this fits no field in any form. */
const LONGEST_TEXT = 8 * limits.longText;

export const hasTooManyMarks = (text: string): boolean =>
  text.length > limits.combiningMarks && TOO_MANY_MARKS.test(text);

/**
 * In the place of `String.normalize`, which sorts a run of combining marks in quadratic time. A text that no field would
 * take, for its length or for its marks, is left as it is.
 */
export const normalised = (text: string, form: "NFC" | "NFD" | "NFKC" | "NFKD"): string =>
  text.length > LONGEST_TEXT || hasTooManyMarks(text) ? text : text.normalize(form);

/** For a piece of a text that is to be kept. The piece itself would keep all that it was cut from in memory. */
export const copyOf = (piece: string): string => ` ${piece}`.slice(1);

/** Without case and accents. */
export const folded = (text: string): string => normalised(text, "NFKD").replace(/\p{M}/gu, "").toLowerCase();

/** Why PostgreSQL could not hold this text, or not index it in good time. It is said of a subject, as an argument. */
export function unstorable(text: string): string | undefined {
  if (text.includes("\0")) return t("validation.unstorable.nul");
  if (hasTooManyMarks(text)) return t("validation.unstorable.marks", { max: limits.combiningMarks });
  return text.isWellFormed() ? undefined : t("validation.unstorable.malformed");
}
