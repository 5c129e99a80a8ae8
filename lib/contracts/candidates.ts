// How well a name fits what someone has typed to find it.
import type { Reference } from "@/lib/resources/model/resource";
import { folded } from "@/lib/resources/values/unicode";

/** Best first: the whole name, its start, the starts of its words, or anything else that a search finds. */
export const FITS = ["exact", "start", "word", "other"] as const;
export type Fit = (typeof FITS)[number];

export interface Candidate extends Reference {
  subtitle: string | null;
  fit: Fit;
}

export interface Candidates {
  items: Candidate[];
  total: number;
}

/** Besides spaces. It is written as the inside of a character class, for JavaScript and for PostgreSQL. */
export const WORD_BREAKS = "/&(),.'+_:-";
const BREAKS = new RegExp(`[\\s${WORD_BREAKS}]+`);

export const wordsIn = (text: string): string[] => text.split(BREAKS).filter(Boolean);

/** For names that the browser has. `findCandidates` judges records alike. Undefined if the name does not fit at all. */
export function fitOf(name: string, typed: string): Fit | undefined {
  const [whole, sought] = [folded(name.trim()), folded(typed.trim())];
  if (whole === sought) return "exact";
  if (whole.startsWith(sought)) return "start";
  if (!sought.split(/\s+/).every((part) => whole.includes(part))) return undefined;
  const [words, parts] = [wordsIn(whole), wordsIn(sought)];
  return parts.length > 0 && parts.every((part) => words.some((word) => word.startsWith(part))) ? "word" : "other";
}

export const byFit = (one: { fit: Fit }, other: { fit: Fit }): number =>
  FITS.indexOf(one.fit) - FITS.indexOf(other.fit);

/** The names that fit, best first. Of two that differ only in accents, the one that was typed leads. */
export function rankNames(names: readonly string[], typed: string): { name: string; fit: Fit }[] {
  const isAsTyped = ({ name }: { name: string }): number => Number(name.toLowerCase() === typed.trim().toLowerCase());
  return names
    .flatMap((name) => {
      const fit = fitOf(name, typed);
      return fit ? { name, fit } : [];
    })
    .sort((one, other) => byFit(one, other) || isAsTyped(other) - isAsTyped(one));
}

/** Whether Enter may take the first without the user pointing at it. "IT" does not mean Facilities, nor a name one of two namesakes. */
export function leads([first, second]: readonly { name: string; fit: Fit }[]): boolean {
  if (!first || first.fit === "other") return false;
  return first.fit !== second?.fit || first.name.toLowerCase() !== second.name.toLowerCase();
}
