// The words of every language as one dictionary. A file does not say which language it has, and may mix them.
import { simplify } from "../model/field-names";
import { de } from "./languages/de";
import { en } from "./languages/en";
import { es } from "./languages/es";
import { fr } from "./languages/fr";
import { it } from "./languages/it";
import type { Language } from "./languages/language";
import { nl } from "./languages/nl";
import { pt } from "./languages/pt";

/** Of a word that two have, the earlier one's meaning counts. */
const LANGUAGES = { en, de, fr, es, nl, it, pt };

export type LanguageCode = keyof typeof LANGUAGES;

export interface Entry {
  terms: readonly string[];
  language: LanguageCode;
}

const wordsIn = (list: string): string[] => list.split(",").map(simplify).filter(Boolean);

function compile(): Map<string, Entry> {
  const entries = new Map<string, Entry>();
  for (const [language, { terms }] of Object.entries(LANGUAGES) as [LanguageCode, Language][]) {
    for (const [meaning, list] of Object.entries(terms)) {
      const entry = { terms: meaning.split(" ").filter(Boolean), language };
      const words = language === "en" && entry.terms.length === 1 ? [meaning, ...wordsIn(list)] : wordsIn(list);
      for (const word of words) if (!entries.has(word)) entries.set(word, entry);
    }
  }
  return entries;
}

/** By a word or a phrase as `simplify` gives it. */
export const DICTIONARY: ReadonlyMap<string, Entry> = compile();

/** One of the lists, of every language together, as `simplify` gives its words. */
export const wordsFor = (list: Exclude<keyof Language, "terms">): ReadonlySet<string> =>
  new Set(Object.values(LANGUAGES).flatMap((language) => wordsIn(language[list])));
