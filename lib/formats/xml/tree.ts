import { limits } from "@/lib/resources/limits";
import { listsIn, tooMany } from "../keyed-table";
import { unescapeName, unescapeText } from "./escape";
import { localName, readWholeXml, readXml, type XmlListener } from "./events";

interface OpenElement {
  text: string;
  isNil: boolean;
  members?: Map<string, unknown>;
}

const LONG = 1_000;

function add(element: OpenElement, name: string, value: unknown, longLists: unknown[][] = []): void {
  const members = (element.members ??= new Map<string, unknown>());
  const earlier = members.get(name);
  if (!Array.isArray(earlier)) members.set(name, earlier === undefined ? value : [earlier, value]);
  else if (earlier.push(value) === LONG && !longLists.includes(earlier)) longLists.push(earlier);
  if (members.size > limits.importColumns) throw tooMany("columns");
}

function valueOf({ text, isNil, members }: OpenElement): unknown {
  if (isNil) return null;
  if (!members) return unescapeText(text);
  if (text.trim() !== "") members.set("", unescapeText(text));
  return Object.fromEntries(members);
}

/**
 * Builds the root element as a plain value. An element is its text, or else an object of its attributes and children, in
 * which a repeated child is a list and the element's own text has the empty name.
 */
function treeBuilder(): { listener: XmlListener; longLists: unknown[][]; root: () => unknown } {
  const open: OpenElement[] = [];
  const longLists: unknown[][] = [];
  let root: unknown;
  const listener: XmlListener = {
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
      if (element && parent) add(parent, unescapeName(name), valueOf(element), longLists);
      else if (element) root = valueOf(element);
    },
  };
  return { listener, longLists, root: () => root };
}

export async function readTree(source: AsyncIterable<string>): Promise<unknown> {
  const { listener, root } = treeBuilder();
  await readWholeXml(source, listener, "The body");
  return root();
}

/** The long lists as they grow, and at the end every list. */
export async function* listsOf(source: AsyncIterable<string>): AsyncIterable<unknown[][]> {
  const { listener, longLists, root } = treeBuilder();
  const steps = readXml(source, listener, "The file")[Symbol.asyncIterator]();
  while (!(await steps.next()).done) yield longLists;
  yield listsIn(root());
}
