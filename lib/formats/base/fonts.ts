import { readFile } from "node:fs/promises";
import type { Font } from "fontkit";

export interface Typeface {
  file: string;
  /** Within a collection. */
  member: string | undefined;
  font: Font;
}

const opened = new Map<string, Promise<Typeface>>();

async function open(file: string): Promise<Typeface> {
  const found = (await import("fontkit")).create(await readFile(file));
  if (!("fonts" in found)) return { file, member: undefined, font: found };
  const [font] = found.fonts;
  if (!font) throw new Error(`The collection ${file} has no font.`);
  return { file, member: font.postscriptName ?? undefined, font };
}

export function openTypeface(file: string): Promise<Typeface> {
  const typeface = opened.get(file) ?? open(file);
  opened.set(file, typeface);
  return typeface;
}

export const canWrite = ({ font }: Typeface, text: string): boolean =>
  Array.from(text).every((character) => font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
