const PARTICLES = /^(?:van|von|vom|zu|zur|der|den|ter|ten|de|del|della|di|da|das|dos|du|la|le|el|al|bin|ibn|st\.?)$/i;
const SUFFIX = /^(?:jr\.?|sr\.?|ii|iii|iv)$/i;

/** `Ada Byron` or `Byron, Ada` as first and last name. The last name takes its particles and a suffix: `van Dyke Jr.` */
export function splitName(name: string): [first: string, last: string] {
  const [before = "", ...after] = name.split(",").map((part) => part.trim());
  if (after[0] && !SUFFIX.test(after[0])) return [after.join(", "), before];
  const words = name.trim().split(/\s+/);
  let start = words.length - (words.length > 2 && SUFFIX.test(words.at(-1) ?? "") ? 2 : 1);
  while (start > 1 && PARTICLES.test(words[start - 1] ?? "")) start--;
  return [words.slice(0, start).join(" "), words.slice(start).join(" ")];
}
