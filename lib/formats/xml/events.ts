import { SaxesParser } from "saxes";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import type { TextName } from "../text/text-name";

/** Names come without their namespace prefix. */
export interface XmlListener {
  open?: (name: string, attributes: Record<string, string>) => void;
  text?: (text: string) => void;
  close?: (name: string) => void;
}

const LONGEST_PIECE = 4 * MEGABYTE;

export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Feeds the listener, and yields after each chunk so that the caller can pass on what it has gathered. */
export async function* readXml(
  source: AsyncIterable<string>,
  listener: XmlListener,
  what: TextName,
  longestPiece = LONGEST_PIECE,
): AsyncIterable<void> {
  const parser = new SaxesParser();
  let [depth, sinceTag, attributeCount, hasBegun] = [0, 0, 0, false];
  parser.on("error", (error) => {
    const [, line, rest = ""] = /^(\d+):\d+:(.*)/s.exec(error.message) ?? [];
    const cause = line ? t("formats.xml.atLine", { line, cause: rest }) : error.message;
    throw new Problem(400, message("formats.xml.malformed", { ...what, cause }));
  });
  parser.on("doctype", () => {
    throw new Problem(400, message("formats.xml.doctype"));
  });
  parser.on("attribute", () => {
    if (++attributeCount > limits.importColumns)
      throw new Problem(413, message("formats.xml.tooManyAttributes", { limit: limits.importColumns }));
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++depth > limits.nesting) {
      throw new Problem(400, message("formats.xml.tooDeep", { limit: limits.nesting }));
    }
    sinceTag = attributeCount = 0;
    listener.open?.(localName(name), attributes);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    listener.close?.(localName(name));
  });
  if (listener.text) for (const event of ["text", "cdata"] as const) parser.on(event, listener.text);
  for await (const chunk of source) {
    // A blank line before the declaration is not XML, but templates often leave one.
    const text: string = hasBegun ? chunk : chunk.trimStart();
    hasBegun ||= text !== "";
    parser.write(text);
    if ((sinceTag += chunk.length) > longestPiece + chunk.length) {
      throw new Problem(413, message("formats.xml.valueTooLarge", what));
    }
    yield;
  }
  parser.close();
  yield;
}

export async function readWholeXml(...given: Parameters<typeof readXml>): Promise<void> {
  const steps = readXml(...given)[Symbol.asyncIterator]();
  while (!(await steps.next()).done);
}
