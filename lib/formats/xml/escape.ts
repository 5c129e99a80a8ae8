// XML 1.0 has no way to write most control characters, and few that may be in a name. Those become `_x0001_`, as in
// Office files and .NET.
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\r": "&#13;" };

export const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';

const asCode = (unit: string): string => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;

export interface Escaping {
  escape: (text: string) => string;
  unescape: (text: string) => string;
}

/** `codes` matches the four digits that a reader takes for an escape. Text that looks like one has its `_` escaped. */
export function escapingOf(codes: string): Escaping {
  const special = new RegExp(`[&<>"\\x00-\\x08\\x0b-\\x1f\\ufffe\\uffff]|_(?=x(?:${codes}))`, "g");
  const escaped = new RegExp(`_x(${codes})_`, "g");
  return {
    escape: (text) => text.replace(special, (unit) => ENTITIES[unit] ?? asCode(unit)),
    unescape: (text) => text.replace(escaped, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
  };
}

export const { escape: escapeText, unescape: unescapeText } = escapingOf("00[01][0-9A-F]|FFF[EF]|005F");

export const escapeName = (name: string): string =>
  name.replace(/^[^A-Za-z_]|[^\w.-]|_(?=x[\dA-F]{4})/g, asCode) || "_";

export const unescapeName = escapingOf("[0-9A-Fa-f]{4}").unescape;
