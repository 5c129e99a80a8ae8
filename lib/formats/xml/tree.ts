import { limits } from "@/lib/resources/limits";
import { tooMany } from "../keyed-table";
import { unescapeName, unescapeText } from "./escape";
import { localName, readWholeXml } from "./events";

interface OpenElement {
  text: string;
  isNil: boolean;
  members?: Map<string, unknown>;
}

function add(element: OpenElement, name: string, value: unknown): void {
  const members = (element.members ??= new Map<string, unknown>());
  const earlier = members.get(name);
  if (!Array.isArray(earlier)) members.set(name, earlier === undefined ? value : [earlier, value]);
  else if (earlier.push(value) > limits.importRows) throw tooMany("rows");
  if (members.size > limits.importColumns) throw tooMany("columns");
}

function valueOf({ text, isNil, members }: OpenElement): unknown {
  if (isNil) return null;
  if (!members) return unescapeText(text);
  if (text.trim() !== "") members.set("", unescapeText(text));
  return Object.fromEntries(members);
}

/**
 * The root element as a plain value. An element is its text, or else an object of its attributes and children, in
 * which a repeated child is a list and the element's own text has the empty name.
 */
export async function readTree(source: AsyncIterable<string>, what: string): Promise<unknown> {
  const open: OpenElement[] = [];
  let root: unknown;
  const listener: Parameters<typeof readWholeXml>[1] = {
    open(_, attributes) {
      const element: OpenElement = { text: "", isNil: false };
      for (const [name, value] of Object.entries(attributes)) {
        if (localName(name) === "nil") element.isNil = value === "true" || value === "1";
        else if (!/^(?:xml|xsi:)/.test(name)) add(element, localName(name), value);
      }
      open.push(element);
    },
    text(text) {
      const element = open.at(-1);
      if (element && (!element.members || text.trim() !== "")) element.text += text;
    },
    close(name) {
      const [element, parent] = [open.pop(), open.at(-1)];
      if (element && parent) add(parent, unescapeName(name), valueOf(element));
      else if (element) root = valueOf(element);
    },
  };
  await readWholeXml(source, listener, what);
  return root;
}
