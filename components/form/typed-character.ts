/**
 * The character that a key types, or undefined if it is a command. A dead key types nothing yet. Windows reports AltGr,
 * as in @ or ł, as Ctrl and Alt.
 */
export function characterOf({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): string | undefined {
  if (metaKey || (ctrlKey && !altKey)) return undefined;
  if (key === "Dead") return "";
  return /^.$/u.test(key) ? key : undefined;
}
