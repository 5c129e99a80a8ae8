import { randomUUID } from "node:crypto";
import { messageOf, Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import { JsonScanner } from "./json-scanner";
import { Tally } from "./tally";
import type { TextName } from "./text-name";

const SLICE_LENGTH = 65_536;
const LONGEST_VALUE = 16 * MEGABYTE;
/** Stands in a text for a value that has been parsed already. No sender knows it. */
const PLACEHOLDER = randomUUID();

type Members = Record<string, unknown>;

/** A list or an object that is still open. */
interface Container {
  bracket: string;
  /** Its members that have yet to be parsed. */
  text: string;
  /** What the placeholders in `text` stand for. */
  inner: unknown[];
  slices: object[];
}

const containerOf = (bracket: string): Container => ({ bracket, text: "", inner: [], slices: [] });

/** `end` is where the text ends in the whole, if it is only a part of that. */
function parsed(text: string, what: TextName, end?: number): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const said = messageOf(error);
    const cause = end
      ? t("formats.json.beforePosition", { cause: said.replace(/(?: in JSON)? at position.*/s, ""), position: end })
      : said;
    throw new Problem(400, message("formats.json.invalid", { ...what, cause }));
  }
}

/** For one record. */
export function parseJson(text: string, what: TextName): unknown {
  const scanner = new JsonScanner();
  scanner.scan(text);
  new Tally(what, limits.recordValues).add(scanner.values);
  return parsed(text, what);
}

/** `JSON.parse` cannot pause, so it gets a long list or object in slices of whole members, as they arrive. */
export async function parseJsonInSlices(
  source: AsyncIterable<string>,
  what: TextName,
  mostValues?: number,
): Promise<unknown> {
  const [scanner, tally, outer] = [new JsonScanner(), new Tally(what, mostValues), [] as Container[]];
  let [open, position, isSliced] = [containerOf(""), 0, false];

  function parseSlice(closing: string): void {
    const { bracket, text, inner, slices } = open;
    // A blank slice lies beside a comma that has no member there. With that comma it is refused.
    const slice = parsed(bracket + (/\S/.test(text) ? text : ",") + closing, what, position) as Members;
    for (const [key, value] of inner.length > 0 ? Object.entries(slice) : []) {
      if (typeof value === "string" && value.startsWith(PLACEHOLDER))
        slice[key] = inner[Number(value.slice(PLACEHOLDER.length))];
    }
    slices.push(slice);
    [open.text, open.inner, isSliced] = ["", [], true];
  }

  function close(closing: string, parent: Container): void {
    const { bracket, text, inner, slices } = open;
    if (slices.length + inner.length === 0) parent.text += bracket + text + closing;
    else {
      parseSlice(closing);
      const whole =
        bracket === "[" ? ([] as unknown[]).concat(...slices) : Object.fromEntries(slices.flatMap(Object.entries));
      parent.text += `"${PLACEHOLDER}${parent.inner.push(whole) - 1}"`;
    }
    open = parent;
  }

  for await (const chunk of source) {
    const counted = scanner.values;
    let from = 0;
    position += chunk.length;
    scanner.scan(chunk, (sign, at) => {
      const isOpening = sign === "[" || sign === "{";
      if (!isOpening && (outer.length === 0 || (sign === "," && open.text.length < SLICE_LENGTH))) return;
      open.text += chunk.slice(from, at);
      from = at + 1;
      if (isOpening) {
        outer.push(open);
        open = containerOf(sign);
      } else if (sign === ",") parseSlice(open.bracket === "[" ? "]" : "}");
      else close(sign, outer.pop() ?? open);
    });
    open.text += chunk.slice(from);
    tally.add(scanner.values - counted);
    if (open.text.length > LONGEST_VALUE)
      throw new Problem(413, message("formats.json.valueTooLarge", { ...what, megabytes: LONGEST_VALUE / MEGABYTE }));
  }
  const unparsed = [...outer, open].map(({ bracket, text }) => bracket + text).join("");
  const whole = parsed(unparsed, what, isSliced ? position : undefined);
  return open.inner[0] ?? whole;
}
