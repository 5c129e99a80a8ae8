import { simplify } from "../model/field-names";
import { wordsFor } from "./vocabulary";

const [PARTICLES, TITLES, DEGREES] = [wordsFor("particles"), wordsFor("titles"), wordsFor("degrees")];
const SHORT_TITLES = wordsFor("shortTitles");
/** No name is longer, and the patterns below would be slow on one that is. */
export const LONGEST_NAME = 600;
export const GENERATIONS = new Set(["jr", "sr", "ii", "iii", "iv"]);
/** After another given name, these are seldom the first of two surnames. */
const SECOND_GIVEN_NAMES = new Set(
  (
    "jose maria luis luisa carlos pablo antonio manuel miguel angel javier francisco jesus ignacio alberto fernando " +
    "ramon david isabel teresa carmen elena pilar belen dolores cristina victoria paula sofia fernanda"
  ).split(" "),
);

export const isParticle = (word = ""): boolean => PARTICLES.has(simplify(word));
export const isGeneration = (word = ""): boolean => GENERATIONS.has(simplify(word));
/** `MBA` and `PhD` are, while `Mba` and `Obe` are surnames. */
const isDegree = (word = ""): boolean => DEGREES.has(simplify(word)) && !/^(?!Esq)\p{Lu}\p{Ll}+$/u.test(word);
const isSuffix = (word = ""): boolean => isGeneration(word) || isDegree(word);
const isTitleWord = (word: string): boolean =>
  TITLES.has(simplify(word)) || (word.endsWith(".") && SHORT_TITLES.has(simplify(word)));
const isInitial = (word: string): boolean => /^\p{L}\.?$/u.test(word);
const isInCapitals = (word: string): boolean =>
  !/\p{Ll}|\./u.test(word.replace(/^(?:Ma?c|[dl]['’])/, "")) && /\p{Lu}.*\p{Lu}/u.test(word);

/** Where the surname that ends before `end` begins, with its particles. */
function startOfSurname(words: readonly string[], end: number): number {
  let start = end - 1;
  while (start > 1 && isParticle(words[start - 1])) start--;
  return start;
}

/** `Ada Byron` or `Byron, Ada` as first and last name. The last name takes its particles and a suffix: `van Dyke Jr.` */
export function splitName(name: string): [first: string, last: string] {
  const [before = "", ...after] = name.split(",").map((part) => part.trim());
  if (after[0] && !(isSuffix(after[0]) && before.includes(" "))) return [after.join(", "), before];
  const words = name.trim().split(/\s+/);
  const start = startOfSurname(words, words.length - Number(words.length > 2 && isSuffix(words.at(-1))));
  return [words.slice(0, start).join(" "), words.slice(start).join(" ")];
}

/** What follows a whole name and a comma: a degree, a title, or letters such as `CFO`. */
function isAddition(words: string[], before: string[]): boolean {
  const isWhole = before.filter((word) => !isParticle(word)).length > 1;
  const isAcronym = (word: string): boolean =>
    /^\p{Lu}{3,4}$/u.test(word) && before.every((one) => /\p{Ll}/u.test(one));
  return words.every((word) => word === "" || (isWhole && (isDegree(word) || isTitleWord(word) || isAcronym(word))));
}

/** Without titles, degrees and what stands in brackets. A title that is all there is of a name stays. */
export function bareName(text: string): string {
  if (text.length > LONGEST_NAME) return text;
  const open = text.replace(/\([^()]*\)|\[[^[\]]*\]|<[^<>]*>|(?<=\s)["“][^"“”]*["”]|\*+\s*$/g, " ").trim() || text;
  const parts: string[][] = [];
  for (const words of open.split(",").map((part) => part.trim().split(/\s+/)))
    if (parts.length === 0 || !isAddition(words, parts.flat())) parts.push(words);
  const isJunior = (words: string[] = []): boolean => words.length === 1 && isGeneration(words[0]);
  // `Holt, Piet, Jr.` is `Holt Jr., Piet`. Between the two names it belongs to neither.
  if (parts.length === 3 && isJunior(parts[2])) parts[0]?.push(...(parts.pop() ?? []));
  else if (parts.length === 3 && isJunior(parts[1])) parts.splice(1, 1);
  const isInverted = parts.length > 1 && !isJunior(parts[1]);
  for (const words of parts) {
    const leads = (word = ""): boolean =>
      isTitleWord(word) && (word.endsWith(".") || words.length > (isInverted ? 1 : 2));
    while (words.length > 1 && leads(words[0])) words.shift();
    while (words.length > 2 && isDegree(words.at(-1))) words.pop();
  }
  return parts.map((words) => words.join(" ")).join(", ");
}

/** What a column's header and its other values say about how its names are written. */
export interface NameStyle {
  isFamilyFirst?: boolean;
  /** Most have the last name in capitals, so `LI Wei` is no `AJ Smith`. */
  marksByCapitals?: boolean;
  hasTwoSurnames?: boolean;
}

export interface ReadName {
  first: string;
  last: string;
  /** The words could as well be divided in another place. */
  isGuess?: boolean;
}

const divided = (first: readonly string[], last: readonly string[], isGuess = false): ReadName => ({
  first: first.join(" "),
  last: last.join(" "),
  isGuess,
});

/** `BRANDVOLD Odile` and `Odile van der BRANDT`. */
export function splitByCapitals(name: string, { marksByCapitals }: NameStyle = {}): ReadName | undefined {
  const words = name.split(" ");
  const marked = words.map((word) => isInCapitals(word) && !isSuffix(word));
  const [from, to] = [marked.indexOf(true), marked.lastIndexOf(true) + 1];
  const letters = words.slice(from, to).join("").length;
  if (from < 0 || marked.slice(from, to).includes(false) || (letters < 4 && !marksByCapitals)) return undefined;
  const hasOthers = (some: string[]): boolean => some.some((word) => /\p{Ll}/u.test(word) && !isSuffix(word));
  if (words.slice(0, from).every(isParticle) && hasOthers(words.slice(to)))
    return divided(words.slice(to), words.slice(0, to));
  const start = startOfSurname(words, from + 1);
  return to === words.length && hasOthers(words.slice(0, start))
    ? divided(words.slice(0, start), words.slice(start))
    : undefined;
}

function splitFamilyFirst(words: string[], { hasTwoSurnames }: NameStyle): ReadName {
  const mainWords = words.filter((word) => !isParticle(word)).length;
  const endsInTwo = hasTwoSurnames && mainWords > 3;
  const start = words.length - (endsInTwo ? 2 : 1);
  return divided(words.slice(start), words.slice(0, start), mainWords > 2);
}

/** A whole name from a file. One that has a single word is a first name. */
export function readName(text: string, style: NameStyle = {}): ReadName {
  if (/^\p{Lu}\p{Ll}{2,} \p{Lu}\p{Ll}+$/u.test(text) && !style.isFamilyFirst) {
    const [first = "", last = ""] = text.split(" ");
    return { first, last };
  }
  const name = bareName(text);
  const [first, last] = splitName(name);
  if (first === "") return { first: last, last: "" };
  const isShortened = text.split(/[\s,]+/).some(isGeneration) && !name.split(/[\s,]+/).some(isGeneration);
  if (name.includes(",")) return { first, last, isGuess: isShortened };
  const words = name.split(" ");
  const byCapitals = splitByCapitals(name, style);
  if (byCapitals) return { ...byCapitals, isGuess: !style.marksByCapitals };
  if (style.isFamilyFirst) return splitFamilyFirst(words, style);
  const given = first.split(" ");
  const before = given.at(-1) ?? "";
  if (given.length === 1 || isInitial(before)) return { first, last };
  if (!style.hasTwoSurnames || SECOND_GIVEN_NAMES.has(simplify(before))) return { first, last, isGuess: true };
  const start = startOfSurname(words, given.length - Number(before === "y" && given.length > 2));
  return divided(words.slice(0, start), words.slice(start), true);
}

/** What is left of a whole name without one of its parts, which stands at its start or its end. */
export function restOfName(whole: string, part: string): string | undefined {
  const [words, own] = [bareName(whole).split(/[\s,]+/), part.split(/\s+/)];
  const isPart = (some: string[]): boolean => simplify(some.join("")) === simplify(part);
  if (isPart(words.slice(0, own.length))) return words.slice(own.length).join(" ");
  return isPart(words.slice(-own.length)) ? words.slice(0, -own.length).join(" ") : undefined;
}

/** The whole names that a text may stand for: `Byron, Ada` is also `Ada Byron`. */
export const readingsOfName = (text: string): string[] =>
  text.includes(",") ? [text, splitName(text).join(" ")] : [text];

/** For a column of courtesy titles. */
export const isTitle = (text: string): boolean =>
  text.split(/\s+/).every((word) => isTitleWord(`${word}.`) || word === "M" || word === "M.");
