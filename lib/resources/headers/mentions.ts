// How other systems name a person in one cell, such as a manager.
import { folded, unstorable } from "../values/unicode";
import { bareName, isGeneration, LONGEST_NAME, splitName } from "./personal-names";

export interface Mention {
  /** Numbers and emails. */
  keys: string[];
  /** The whole name in each order that it may have, the likeliest first. */
  names: string[];
}

const MOST_WORDS = 6;

/** The first value of a distinguished name, with the escapes of RFC 4514 undone. */
function commonNameIn(text: string): string | undefined {
  const [, value] = /^(?:cn|uid) ?= ?((?:[^,\\]|\\.)+), ?\w+ ?=/i.exec(text) ?? [];
  return value?.replace(
    /(?:\\[\da-f]{2})+|\\(.)/gi,
    (bytes, escaped?: string) =>
      escaped ?? new TextDecoder().decode(Uint8Array.from(bytes.split("\\").slice(1), (pair) => parseInt(pair, 16))),
  );
}

/** Takes apart `1.0`, `Ada Byron (E-7)`, `E-7 - Ada Byron`, `Ada Byron <ada@example.com>` and `CN=Ada Byron,OU=Staff`. */
export function readMention(cell: string): Mention {
  if (cell.length > LONGEST_NAME) return { keys: [], names: [] };
  const [, number] = /^(\d+)[.,]0+$/.exec(cell) ?? [];
  if (number) return { keys: [number], names: [] };
  const commonName = commonNameIn(cell);
  const text = commonName ?? cell;
  if (unstorable(text)) return { keys: [], names: [] };
  const isKey = (word: string): boolean => /[\d@]/.test(word);
  const words = text.split(/[\s()<>[\]|:]+/).filter(Boolean);
  const bracketed = Array.from(text.matchAll(/[([]([^\s()[\]]+)[)\]]/g), ([, key = ""]) => key);
  const keys = [...(commonName ? [commonName] : []), ...words.filter(isKey), ...bracketed];
  const name = bareName(text)
    .split(" ")
    .filter((word) => !isKey(word) && /\p{L}/u.test(word));
  if (name.length === 0) return { keys, names: [] };
  if (name.some((word) => word.includes(","))) return { keys, names: [splitName(name.join(" ")).join(" ").trim()] };
  const orders = name.slice(0, MOST_WORDS).map((_, at) => [...name.slice(at), ...name.slice(0, at)].join(" "));
  return { keys, names: orders };
}

const wordsIn = (name: string): string[] => folded(bareName(name)).match(/\p{L}+/gu) ?? [];
const initialsIn = (name: string): string => (folded(name).match(/(?<= )\p{L}(?=\.? )/gu) ?? []).join("");
const generationIn = (name: string): string => wordsIn(name).find(isGeneration) ?? "";

/** How many `ae`, `oe` and `ue` it has as it is, and with its umlauts written out. */
function digraphsIn(name: string): number[] {
  const plain =
    wordsIn(name)
      .join(" ")
      .match(/[aou]e/g)?.length ?? 0;
  return [plain, plain + (name.match(/[äöüø]/gi)?.length ?? 0)];
}

/**
 * For two names that are the same in their loose form. `Ada B. Müller` may be `Ada Mueller`, but not `Ada C. Müller`.
 * Nor is `Jo` `Joe`, or the father the son.
 */
export function mayBeSame(one: string, other: string): boolean {
  const agreeIn = (partOf: (name: string) => string): boolean =>
    [partOf(other), ""].includes(partOf(one)) || partOf(other) === "";
  return (
    agreeIn(initialsIn) && agreeIn(generationIn) && digraphsIn(one).some((count) => digraphsIn(other).includes(count))
  );
}

export const shareAWord = (one: string, other: string): boolean =>
  wordsIn(one).some((word) => word.length > 1 && wordsIn(other).includes(word));
