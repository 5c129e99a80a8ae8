export function initialsOf(name: string): string {
  const letters = name.split(/\s+/).flatMap((word) => /[\p{L}\p{N}]/u.exec(word)?.[0] ?? []);
  return [letters[0], letters.slice(1).at(-1)].join("").toUpperCase();
}

/** The colour behind a name's initials, as an OKLCH hue. */
export const hueOf = (name: string): number =>
  Array.from(name).reduce((hue, character) => (hue * 31 + character.charCodeAt(0)) % 360, 0);
