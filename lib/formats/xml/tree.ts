import { limits } from "@/lib/resources/values/limits";
import { fileTally, listsIn, LONG_LIST, tooMany } from "../tables/keyed-table";
import { Tally } from "../text/tally";
import { textName } from "../text/text-name";
import { unescapeName, unescapeText } from "./escape";
import { localName, readWholeXml, readXml, type XmlListener } from "./events";

interface OpenElement {
  text: string;
  isNil: boolean;
  members?: Map<string, unknown>;
  /** What was held when it began. */
  before: Tally["held"];
  longListsBefore: number;
}

/** Gives the list that the value has gone into, if it repeats a name. */
function add(element: OpenElement, name: string, value: unknown): unknown[] | undefined {
  const members = (element.members ??= new Map<string, unknown>());
  const earlier = members.get(name);
  if (Array.isArray(earlier)) {
    earlier.push(value);
    return earlier as unknown[];
  }
  members.set(name, earlier === undefined ? value : [earlier, value]);
  if (members.size > limits.importColumns) throw tooMany("columns");
  return undefined;
}

function valueOf({ text, isNil, members }: OpenElement): unknown {
  if (isNil) return null;
  if (!members) return unescapeText(text);
  if (text.trim() !== "") members.set("", unescapeText(text));
  return Object.fromEntries(members);
}

/**
 * Builds the root element as a plain value. An element is its text, or else an object of its attributes and children, in
 * which a repeated child is a list and the element's own text has the empty name. With `longLists`, the caller takes the
 * further items out of each list that is put there, so those do not count as held.
 */
function treeBuilder(tally: Tally, longLists?: Set<unknown[]>): { listener: XmlListener; root: () => unknown } {
  const open: OpenElement[] = [];
  let root: unknown;
  const listener: XmlListener = {
    open(tag, attributes) {
      const before = { ...tally.held };
      const element: OpenElement = { text: "", isNil: false, before, longListsBefore: longLists?.size ?? 0 };
      tally.add(1, tag.length);
      for (const [name, value] of Object.entries(attributes)) {
        tally.add(1, name.length + value.length);
        if (localName(name) === "nil") element.isNil = value === "true" || value === "1";
        else if (!/^(?:xml|xsi:)/.test(name)) add(element, localName(name), value);
      }
      open.push(element);
    },
    text(text) {
      const element = open.at(-1);
      if (!element || (element.members && text.trim() === "")) return;
      tally.add(element.text === "" ? 0 : 1, text.length);
      element.text += text;
    },
    close(name) {
      const [element, parent] = [open.pop(), open.at(-1)];
      if (!element) return;
      if (!parent) root = valueOf(element);
      const list = parent && add(parent, unescapeName(name), valueOf(element));
      if (!list || !longLists) return;
      if (longLists.has(list) && longLists.size === element.longListsBefore) tally.held = element.before;
      else if (list.length >= LONG_LIST) longLists.add(list);
    },
  };
  return { listener, root: () => root };
}

export async function readTree(source: AsyncIterable<string>, mostValues?: number): Promise<unknown> {
  const { listener, root } = treeBuilder(new Tally(textName("body"), mostValues));
  await readWholeXml(source, listener, textName("body"));
  return root();
}

/** The long lists as they grow, and at the end every list. */
export async function* listsOf(source: AsyncIterable<string>): AsyncIterable<unknown[][]> {
  const longLists = new Set<unknown[]>();
  const { listener, root } = treeBuilder(fileTally(), longLists);
  const steps = readXml(source, listener, textName("file"))[Symbol.asyncIterator]();
  while (!(await steps.next()).done) yield [...longLists];
  yield listsIn(root());
}
