import type { EdiMap, MapField } from "@/lib/resources/edi";
import { escapeText } from "../xml/escape";
import { asDate, type Order, type Scope } from "./order";

/** An element's text, or else its children. */
interface Node {
  name: string;
  content: string | Node[];
}

/** Fields that name the same parent share it. */
function append(nodes: Node[], path: string, contents: Node["content"][]): void {
  const parents = path.split("/");
  const name = parents.pop() ?? "";
  let siblings = nodes;
  for (const parent of contents.length > 0 ? parents : []) {
    const known = siblings.findLast((node) => node.name === parent)?.content;
    const children = Array.isArray(known) ? known : [];
    if (children !== known) siblings.push({ name: parent, content: children });
    siblings = children;
  }
  for (const content of contents) siblings.push({ name, content });
}

function nodesOf(fields: MapField[], scope: Scope): Node[] {
  const nodes: Node[] = [];
  for (const { to, from, each = "", where, format, fields: inner = [] } of fields) {
    if (from) {
      const value = (where ? scope.where(where) : scope)?.value(from);
      append(nodes, to, value ? [format === "date" ? asDate(value) : value] : []);
    } else {
      const chosen = scope.each(each).filter((one) => !where || one.fits(where));
      append(
        nodes,
        to,
        chosen.map((one) => nodesOf(inner, one)),
      );
    }
  }
  return nodes;
}

const write = (content: Node["content"]): string =>
  typeof content === "string"
    ? escapeText(content)
    : content.map(({ name, content: inner }) => `<${name}>${write(inner)}</${name}>`).join("");

/** Only the root takes the prefix. An element that has no value is left out. */
export function mapOrder({ root, namespace, prefix, fields }: EdiMap, order: Order): string {
  const name = prefix ? `${prefix}:${root}` : root;
  const declared = namespace ? ` xmlns${prefix ? `:${prefix}` : ""}="${escapeText(namespace)}"` : "";
  return `<?xml version="1.0" encoding="utf-8"?><${name}${declared}>${write(nodesOf(fields, order.head))}</${name}>`;
}
