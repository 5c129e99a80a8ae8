// How other systems name a person in one cell, such as a manager.
import { folded } from "../values/unicode";
import { bareName, splitName } from "./personal-names";

export interface Mention {
  /** Numbers and emails. */
  keys: string[];
  /** The whole name in each order that it may have, the likeliest first. */
  names: string[];
}

const LONGEST = 600;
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
  if (cell.length > LONGEST) return { keys: [], names: [] };
  const [, number] = /^(\d+)[.,]0+$/.exec(cell) ?? [];
  if (number) return { keys: [number], names: [] };
  const commonName = commonNameIn(cell);
  const text = commonName ?? cell;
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

const initialsIn = (name: string): string => (folded(name).match(/(?<= )\p{L}(?=\.? )/gu) ?? []).join("");

/** `Ada B. Byron` may be `Ada Byron`, but not `Ada C. Byron`. */
export function initialsAgree(one: string, other: string): boolean {
  const [own, others] = [initialsIn(one), initialsIn(other)];
  return own === "" || others === "" || own === others;
}
