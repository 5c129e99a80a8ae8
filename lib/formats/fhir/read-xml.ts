// Gives what FHIR's JSON would have. What does not belong becomes a member too, so that validation names it.
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import { Tally } from "../text/tally";
import { textName } from "../text/text-name";
import { readWholeXml } from "../xml/events";
import { elementOf, FHIR_NAMESPACE, isPrimitive, isResourceType, type ElementDefinition } from "./definitions";
import { XHTML_NAMESPACE } from "./narrative";
import { fromAttribute } from "./primitives";
import { attribute, escapeContent } from "./write-xml";

type Attributes = Record<string, string>;
type Members = Record<string, unknown>;

/** An element that is being read. It hands its value to its parent as it closes, so no tree of the XML is held. */
interface OpenElement {
  open: (name: string, attributes: Attributes) => OpenElement;
  text: (text: string) => void;
  close: () => void;
}

const nothing = (): void => undefined;
const IGNORED: OpenElement = { open: () => IGNORED, text: nothing, close: nothing };

const ownAttributes = (attributes: Attributes): [string, string][] =>
  Object.entries(attributes).filter(([name]) => !/^(?:xmlns(?::|$)|xsi:)/.test(name));

function markup(name: string, attributes: Attributes, take: (xhtml: string) => void, namespace = ""): OpenElement {
  const start = [name, namespace, ...ownAttributes(attributes).map((pair) => attribute(...pair))].join("");
  let content = "";
  function add(xhtml: string): void {
    if ((content += xhtml).length > limits.recordBytes)
      throw new Problem(413, message("fhir-format.narrative.tooLarge"));
  }
  return {
    open: (...child) => markup(...child, add),
    text: (text) => add(escapeContent(text)),
    close: () => take(content ? `<${start}>${content}</${name}>` : `<${start}/>`),
  };
}

function resource(resourceType: string, attributes: Attributes, take: (resource: Members) => void): OpenElement {
  if (!isResourceType(resourceType)) return { ...IGNORED, close: () => take({ resourceType }) };
  return complex(resourceType, attributes, (members) => take({ resourceType, ...members }));
}

/** `take` gets the value, and for a primitive one its id and extensions. */
function occurrence(
  { name, type }: ElementDefinition,
  attributes: Attributes,
  take: (value: unknown, extensions?: Members) => void,
): OpenElement {
  if (type === "xhtml") return markup(name, attributes, take, attribute("xmlns", XHTML_NAMESPACE));
  if (type === "Resource") {
    let found: Members | undefined;
    return {
      open: (...child) => resource(...child, (inner) => (found = found ? {} : inner)),
      text: nothing,
      close: () => take(found ?? {}),
    };
  }
  if (!isPrimitive({ name, type })) return complex(type, attributes, take);
  const { value, ...others } = attributes;
  const plain = value === undefined ? null : fromAttribute(type, value);
  return complex("Element", others, (extensions) =>
    Object.keys(extensions).length > 0 ? take(plain, extensions) : take(plain ?? ""),
  );
}

function complex(type: string, attributes: Attributes, take: (members: Members) => void): OpenElement {
  const members = new Map<string, unknown>(
    ownAttributes(attributes).map(([name, value]) => [name === "id" || name === "url" ? name : `@${name}`, value]),
  );
  const children = new Map<string, { values: unknown[]; extensions: unknown[] }>();
  return {
    open(name, own) {
      const found = children.get(name) ?? { values: [], extensions: [] };
      if (children.set(name, found).size > limits.importColumns)
        throw new Problem(413, message("fhir-format.element.tooManyChildren", { limit: limits.importColumns }));
      function take(value: unknown, extensions?: Members): void {
        found.values.push(value);
        found.extensions.push(extensions ?? null);
      }
      const element = elementOf(type, name);
      return element ? occurrence(element, own, take) : { ...IGNORED, close: () => take("") };
    },
    text: (text) => text.trim() && members.set("text()", text),
    close() {
      for (const [name, { values, extensions }] of children) {
        const isList = elementOf(type, name)?.isList || values.length > 1;
        for (const [key, list] of [
          [name, values],
          [`_${name}`, extensions],
        ] as const) {
          // A list that has grown has spare room, and its copy has none.
          if (list.some((item) => item !== null)) members.set(key, isList ? list.slice() : list[0]);
        }
      }
      take(Object.fromEntries(members));
    },
  };
}

export async function readFhirXml(source: AsyncIterable<string>, mostValues?: number): Promise<unknown> {
  const [tally, open] = [new Tally(textName("body"), mostValues), [] as OpenElement[]];
  let root: Members | undefined;
  await readWholeXml(
    source,
    {
      open(name, attributes) {
        tally.add(Math.max(1, Object.keys(attributes).length));
        const isFhir = (): boolean => Object.values(attributes).includes(FHIR_NAMESPACE);
        open.push(
          open.at(-1)?.open(name, attributes) ??
            (isFhir() ? resource(name, attributes, (read) => (root = read)) : IGNORED),
        );
      },
      text: (text) => open.at(-1)?.text(text),
      close: () => open.pop()?.close(),
    },
    textName("body"),
  );
  if (root) return root;
  throw new Problem(400, message("fhir-format.element.rootNamespace", { namespace: FHIR_NAMESPACE }));
}
