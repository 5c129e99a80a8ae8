// Gives what FHIR's JSON would have. What does not belong becomes a member too, so that validation names it.
import { Problem } from "@/lib/resources/problem";
import { readWholeXml } from "../xml/events";
import { elementsOf, FHIR_NAMESPACE, isPrimitive, isResourceType, type ElementDefinition } from "./definitions";
import { XHTML_NAMESPACE } from "./narrative";
import { fromAttribute } from "./primitives";
import { attribute, escapeContent } from "./write-xml";

interface XmlNode {
  name: string;
  attributes: Record<string, string>;
  children: (XmlNode | string)[];
}

type Members = Record<string, unknown>;

const ownAttributes = ({ attributes }: XmlNode): [string, string][] =>
  Object.entries(attributes).filter(([name]) => !/^(?:xmlns(?::|$)|xsi:)/.test(name));

function markup(node: XmlNode | string, namespace = ""): string {
  if (typeof node === "string") return escapeContent(node);
  const start = [node.name, namespace, ...ownAttributes(node).map((pair) => attribute(...pair))].join("");
  const content = node.children.map((child) => markup(child)).join("");
  return content ? `<${start}>${content}</${node.name}>` : `<${start}/>`;
}

function asResource(node: XmlNode): Members {
  return { resourceType: node.name, ...(isResourceType(node.name) && membersOf(node.name, node)) };
}

/** The value, and for a primitive one its id and extensions. */
function occurrence(element: ElementDefinition, node: XmlNode): [value: unknown, extensions?: Members] {
  if (element.type === "xhtml") return [markup(node, attribute("xmlns", XHTML_NAMESPACE))];
  if (element.type === "Resource") {
    const [inner, other] = node.children.filter((child) => typeof child !== "string");
    return [inner && !other ? asResource(inner) : {}];
  }
  if (!isPrimitive(element)) return [membersOf(element.type, node)];
  const { value, ...attributes } = node.attributes;
  const extensions = membersOf("Element", { ...node, attributes });
  const plain = value === undefined ? null : fromAttribute(element.type, value);
  return Object.keys(extensions).length > 0 ? [plain, extensions] : [plain ?? ""];
}

function membersOf(type: string, node: XmlNode): Members {
  const members = new Map<string, unknown>(
    ownAttributes(node).map(([name, value]) => [name === "id" || name === "url" ? name : `@${name}`, value]),
  );
  const children = new Map<string, XmlNode[]>();
  for (const child of node.children) {
    if (typeof child === "string") {
      if (child.trim()) members.set("text()", child);
    } else if (children.has(child.name)) children.get(child.name)?.push(child);
    else children.set(child.name, [child]);
  }
  for (const [name, nodes] of children) {
    const element = elementsOf(type).find((candidate) => candidate.name === name) ?? { name, type: "string" };
    const found = nodes.map((child) => occurrence(element, child));
    for (const [key, list] of [
      [name, found.map(([value]) => value)],
      [`_${name}`, found.map(([, extensions]) => extensions ?? null)],
    ] as const) {
      if (list.some((item) => item !== null)) members.set(key, element.isList || list.length > 1 ? list : list[0]);
    }
  }
  return Object.fromEntries(members);
}

export async function readFhirXml(source: AsyncIterable<string>): Promise<unknown> {
  const top: XmlNode = { name: "", attributes: {}, children: [] };
  const open = [top];
  await readWholeXml(
    source,
    {
      open(name, attributes) {
        const node = { name, attributes, children: [] };
        open.at(-1)?.children.push(node);
        open.push(node);
      },
      text: (text) => open.at(-1)?.children.push(text),
      close: () => open.pop(),
    },
    "The body",
  );
  const root = top.children.find((child) => typeof child !== "string");
  if (root && Object.values(root.attributes).includes(FHIR_NAMESPACE)) return asResource(root);
  throw new Problem(400, `The root element must have xmlns="${FHIR_NAMESPACE}".`);
}
