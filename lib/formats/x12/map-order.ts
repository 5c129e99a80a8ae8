import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { EdiMap, MapField } from "@/lib/resources/declared/edi";
import { limits, MEGABYTE } from "@/lib/resources/values/limits";
import { yieldIfDue, shouldYield } from "@/lib/yielding";
import { escapeText } from "../xml/escape";
import { asDate, type Order, type Scope } from "./order";

/** An element with its XML, or else with children that later fields may add to. */
interface Node {
  name: string;
  content: string | Node[];
  /** The XML of the elements of this name that come just before it. */
  earlier?: string;
}

/** The built-in map takes about fifteen for each line. */
const MOST_STEPS = 3_000_000;

const write = (nodes: Node[]): string =>
  nodes
    .map(
      ({ name, content, earlier = "" }) =>
        `${earlier}<${name}>${typeof content === "string" ? content : write(content)}</${name}>`,
    )
    .join("");

/** A map's fields times an order's lines can be any amount of work and of XML, so both are counted. */
class Mapper {
  #steps = 0;
  #size = 0;

  /** Gives whether the turn is over. */
  #step(count = 1): boolean {
    if ((this.#steps += count) <= MOST_STEPS) return shouldYield();
    throw new Problem(413, message("edi-x12.mapping.tooManySteps", { limit: MOST_STEPS }));
  }

  #grow(size: number): void {
    if ((this.#size += size) > limits.orderXmlBytes)
      throw new Problem(413, message("edi-x12.mapping.tooLarge", { megabytes: limits.orderXmlBytes / MEGABYTE }));
  }

  #node(name: string, content: Node["content"]): Node {
    this.#grow(2 * name.length + "<></>".length + (typeof content === "string" ? content.length : 0));
    return { name, content };
  }

  /** Fields that name the same parent share it. */
  #append(nodes: Node[], parents: string[], node: Node): void {
    let siblings = nodes;
    for (const parent of parents) {
      const known = siblings.findLast(({ name }) => name === parent)?.content;
      const children = Array.isArray(known) ? known : [];
      if (children !== known) siblings.push(this.#node(parent, children));
      siblings = children;
    }
    siblings.push(node);
  }

  async #fitting(scopes: Scope[], condition: string, most = Infinity): Promise<Scope[]> {
    const fitting: Scope[] = [];
    for (const scope of scopes) {
      if (scope.fits(condition) && fitting.push(scope) === most) break;
      if (shouldYield()) await yieldIfDue();
    }
    this.#step(scopes.length);
    return fitting;
  }

  async nodesOf(fields: MapField[], scope: Scope): Promise<Node[]> {
    const nodes: Node[] = [];
    for (const { to, from, each = "", where, format, fields: inner = [] } of fields) {
      if (this.#step()) await yieldIfDue();
      const name = to.slice(to.lastIndexOf("/") + 1);
      let node: Node | undefined;
      if (from) {
        const [source] = where ? await this.#fitting(scope.candidatesFor(where), where, 1) : [scope];
        const value = source?.value(from);
        if (value) node = this.#node(name, escapeText(format === "date" ? asDate(value) : value));
      } else {
        let earlier = "";
        for (const one of where ? await this.#fitting(scope.each(each), where) : scope.each(each)) {
          if (this.#step()) await yieldIfDue();
          if (node) earlier += write([node]);
          node = this.#node(name, await this.nodesOf(inner, one));
        }
        if (node) node.earlier = earlier;
      }
      if (node) this.#append(nodes, to.split("/").slice(0, -1), node);
    }
    return nodes;
  }
}

/** Only the root takes the prefix. An element that has no value is left out. */
export async function mapOrder({ root, namespace, prefix, fields }: EdiMap, order: Order): Promise<string> {
  const name = prefix ? `${prefix}:${root}` : root;
  const declared = namespace ? ` xmlns${prefix ? `:${prefix}` : ""}="${escapeText(namespace)}"` : "";
  const content = write(await new Mapper().nodesOf(fields, order.head));
  return `<?xml version="1.0" encoding="utf-8"?><${name}${declared}>${content}</${name}>`;
}
