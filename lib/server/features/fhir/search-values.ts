// The grammar of the values in a FHIR search.
import { isDateTime } from "@/lib/formats/fhir/primitives";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { refuseParameter } from "@/lib/resources/lists/parameters";
import { normalised } from "@/lib/resources/values/unicode";

/** Splits at a separator that no backslash escapes, and leaves the escapes in. */
export function splitAt(separator: "," | "|", text: string): string[] {
  const pieces = [""];
  for (const [unit] of text.matchAll(/\\?./gs)) pieces.push(unit === separator ? "" : `${pieces.pop() ?? ""}${unit}`);
  return pieces;
}

export const unescape = (text: string): string => normalised(text.replace(/\\([\\,|$])/g, "$1"), "NFC");

export interface Token {
  /** Undefined matches any system, and empty only none. */
  system: string | undefined;
  /** Empty matches any code. */
  code: string;
}

export function readToken(text: string): Token {
  const [first = "", ...others] = splitAt("|", text).map(unescape);
  return others.length > 0 ? { system: first, code: others.join("|") } : { system: undefined, code: first };
}

const UNITS: Partial<Record<number, string>> = {
  4: "1 year",
  7: "1 month",
  10: "1 day",
  16: "1 minute",
  19: "1 second",
};

/** A time stands for all of its last unit: `2024-05` is that month. Without a zone it is in UTC. */
export function timeSpan(parameter: string, text: string): [start: string, length: string] {
  // An unescaped + arrives as a space.
  const [, local = "", zone = "Z"] = /^(.*?)(Z|[+-]\d\d:\d\d)?$/s.exec(text.replace(" ", "+")) ?? [];
  const start = local + "0000-01-01T00:00:00".slice(local.length) + zone;
  const length = local.length > 20 ? `${10 ** (20 - Math.min(local.length, 26))} seconds` : UNITS[local.length];
  if (length && isDateTime(start)) return [start, length];
  return refuseParameter(parameter, message("fhir.search.notATime", { text: quote(text) }));
}
