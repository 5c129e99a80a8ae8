// What a header says, as English terms: `Geb.-Datum`, `DateofBirth` and `person.birth_date` all have `birth` and `date`.
import { LONGEST_HEADER, simplify } from "../model/field-names";
import { copyOf, folded, normalised } from "../values/unicode";
import { DICTIONARY, wordsFor, type Entry, type LanguageCode } from "./vocabulary";

export interface Meaning {
  /** In their order. A word that the dictionary lacks stands for itself. */
  terms: readonly string[];
  /** Those of what the header stands under: the start of a path, or a heading above it. */
  context: readonly string[];
  languages: readonly LanguageCode[];
  /** Its brackets have a word that is neither known nor a format, as in `End date (project)`. */
  hasUnknownRemark: boolean;
}

const LONGEST_PHRASE = 5;
const LONGEST_COMPOUND = 40;
const MOST_WORDS = 14;
/** What makes a plural, and what joins the parts of a compound. */
const ENDINGS = ["s", "es", "n", "en"];
const BRACKETS = /\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g;

export function wordsOf(text: string): string[] {
  const spaced = text
    .replaceAll("#", " number ")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, "$1 $2");
  const plain = folded(spaced).replaceAll("ß", "ss");
  return plain.match(/\p{L}+|\p{N}+/gu) ?? [];
}

const FORMER = wordsFor("former");

/** Of a sheet's name or a status: whether it speaks of those who have left. */
export const saysFormer = (text: string): boolean =>
  [simplify(text), ...wordsOf(text)].some((word) => FORMER.has(word));

function lookUp(word: string): Entry | undefined {
  if (word.length > LONGEST_COMPOUND) return undefined;
  const stems = ENDINGS.flatMap((end) =>
    word.endsWith(end) && word.length - end.length > 2 ? word.slice(0, -end.length) : [],
  );
  const withUmlauts = word.length > 4 ? word.replace(/([aou])e/g, "$1") : word;
  for (const spelling of [word, ...stems, withUmlauts]) {
    const entry = DICTIONARY.get(spelling);
    if (entry) return entry;
  }
  return undefined;
}

/**
 * `dateofhire` or `mitarbeitername` as the fewest known words that make up all of it. An article may stand at
 * its edge only where another word goes on there, as in `DateofHire`.
 */
function splitCompound(word: string, isFirst: boolean, isLast: boolean): Entry[] | undefined {
  if (word.length > LONGEST_COMPOUND) return undefined;
  const upTo: (Entry[] | undefined)[] = [[]];
  for (let start = 0; start < word.length; start++) {
    const before = upTo[start];
    for (let end = start + 1; before && end <= word.length; end++) {
      const entry = lookUp(word.slice(start, end));
      const isAtEdge = (start === 0 && isFirst) || (end === word.length && isLast);
      const isInside = start > 0 && end < word.length;
      const fits = entry && (entry.terms.length > 0 ? end - start > 1 : isInside || (!isAtEdge && end - start > 1));
      if (fits && before.length + 1 < (upTo[end]?.length ?? Infinity)) upTo[end] = [...before, entry];
    }
  }
  return upTo[word.length];
}

/** `Admis.` as the word that it begins, if all such words mean the same. */
function expand(start: string): Entry[] | undefined {
  const [first, ...others] = Array.from(DICTIONARY).flatMap(([word, entry]) => (word.startsWith(start) ? entry : []));
  return first && others.every(({ terms }) => terms.join() === first.terms.join()) ? [first] : undefined;
}

function phraseAt(words: readonly string[], at: number): { entries: Entry[] | undefined; length: number } {
  for (let length = Math.min(LONGEST_PHRASE, words.length - at); length > 0; length--) {
    const entry = lookUp(words.slice(at, at + length).join(""));
    if (entry) return { entries: [entry], length };
  }
  return { entries: splitCompound(words[at] ?? "", at === 0, at === words.length - 1), length: 1 };
}

function translate(text: string, { knownOnly = false } = {}): Entry[] {
  const [words, found] = [wordsOf(text), [] as Entry[]];
  // A question on a form names no field, and would take long to look up.
  if (words.length > MOST_WORDS) return knownOnly ? [] : [{ terms: [words.join("")], language: "en" }];
  const shortened = (text.match(/(?<!\p{L})\p{L}{4,}\./gu) ?? []).slice(0, 3).flatMap(wordsOf);
  for (let at = 0; at < words.length;) {
    const [phrase, word] = [phraseAt(words, at), words[at] ?? ""];
    const entries = phrase.entries ?? (shortened.includes(word) ? expand(word) : undefined);
    if (entries) found.push(...entries);
    else if (word === "2") found.push({ terms: ["second"], language: "en" });
    else if (!knownOnly) found.push({ terms: [word.replace(/(?<=...)s$/, "")], language: "en" });
    at += phrase.length;
  }
  return found;
}

/** `Name (last)` is a last name, and `Name (Last, First)` has both. */
function joinNameParts(terms: string[]): string[] {
  if (!terms.some((term) => term.endsWith("name"))) return terms;
  const joined = terms.map((term) => (term === "first" || term === "last" ? `${term}name` : term));
  return joined.some((term, at) => term !== terms[at]) ? joined.filter((term) => term !== "name") : terms;
}

const termsIn = (entries: Entry[]): string[] => joinNameParts(entries.flatMap(({ terms }) => terms));

/** `Legal Name - First Name` is one part of the name. In other languages the same words are both parts: `Nom - Prénom`. */
function translateGrouped(text: string): Entry[] {
  const entries = translate(text);
  const [, part, ...more] = text.split(/ [-–>] |: /);
  if (part === undefined || more.length > 0) return entries;
  const inPart = translate(part);
  const isOnePart = /^(?:first|last|middle)name$/.test(termsIn(inPart).join());
  if (!isOnePart || inPart.some(({ language }) => language !== "en")) return entries;
  return entries.filter(({ terms }) => terms.join() !== "name");
}

function read(header: string, heading: string): Meaning {
  const [, path = "", own = header] =
    /^([\p{L}_][\p{L}\p{N}_./]{2,}[\p{L}\p{N}])[./](\p{L}[\p{L}\p{N}_]{2,})$/u.exec(header) ?? [];
  // Brackets mostly hold a remark or a format. What is known in them still counts: `Phone (home)`.
  const remarks = own.match(BRACKETS)?.join(" ") ?? "";
  const plain = translateGrouped(own.replace(BRACKETS, " "));
  const known = translate(remarks, { knownOnly: plain.length > 0 });
  const entries = [...plain, ...known];
  return {
    terms: termsIn(entries),
    hasUnknownRemark:
      plain.length > 0 &&
      /^\((?!.*(?:yy|jj|aa|iso|utc))[\p{L} ]+\)$/iu.test(remarks) &&
      translate(remarks).length > known.length,
    context: termsIn(translate(`${heading} ${path}`)),
    languages: entries.flatMap(({ language, terms }) => (terms.length > 0 ? language : [])),
  };
}

const MOST_CACHED = 5_000;
const meanings = new Map<string, Meaning>();

/** Each header is held against every field, so meanings are kept. */
export function meaningOf(header: string, heading = ""): Meaning {
  const [own, above] = [header.slice(0, LONGEST_HEADER).trim(), heading.slice(0, LONGEST_HEADER)];
  const key = copyOf(`${above}\0${own}`);
  if (meanings.size > MOST_CACHED) meanings.clear();
  const meaning = meanings.get(key) ?? read(normalised(copyOf(own), "NFKC"), copyOf(above));
  meanings.set(key, meaning);
  return meaning;
}

export const says = ({ terms, context }: Meaning, ...some: string[]): boolean =>
  some.some((term) => terms.includes(term) || context.includes(term));
