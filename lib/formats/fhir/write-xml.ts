import { joinYielding } from "@/lib/yielding";
import { DECLARATION } from "../xml/escape";
import {
  asList,
  elementOf,
  elementsIn,
  FHIR_NAMESPACE,
  isAttribute,
  isPrimitive,
  type ElementDefinition,
  type FhirResource,
} from "./definitions";
import { UNWRITABLE } from "./primitives";

type Members = Record<string, unknown>;

const ENTITIES: Partial<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const escapeContent = (text: string): string => text.replace(/[&<>\r]/g, entity);
const entity = (unit: string): string => ENTITIES[unit] ?? `&#${unit.charCodeAt(0)};`;

/** A line end in an attribute would be read as a space. FHIR has no way to write other control characters. */
export const attribute = (name: string, value: unknown): string =>
  ` ${name}="${String(value)
    .replace(UNWRITABLE, "\ufffd")
    .replace(/[&<>"\t\n\r]/g, entity)}"`;

function complex(name: string, type: string, members: Members, more = ""): string {
  let [attributes, content] = ["", ""];
  for (const element of elementsIn(type, members)) {
    const [value, extensions] = [members[element.name], members[`_${element.name}`]];
    if (value === undefined && extensions === undefined) continue;
    if (isAttribute(type, element)) attributes += attribute(element.name, value);
    else content += occurrences(element, asList(value), asList(extensions));
  }
  return content ? `<${name}${attributes}${more}>${content}</${name}>` : `<${name}${attributes}${more}/>`;
}

function occurrences(element: ElementDefinition, values: unknown[], extensions: unknown[]): string {
  const { name, type } = element;
  let text = "";
  for (let at = 0; at < Math.max(values.length, extensions.length); at++) {
    const [value = null, extra] = [values[at], extensions[at] as Members | null | undefined];
    if (type === "xhtml") text += value as string;
    else if (type === "Resource") text += `<${name}>${resource(value as FhirResource)}</${name}>`;
    else if (!isPrimitive(element)) text += complex(name, type, value as Members);
    else if (extra) text += complex(name, "Element", extra, value === null ? "" : attribute("value", value));
    else text += `<${name}${attribute("value", value)}/>`;
  }
  return text;
}

const resource = (given: FhirResource, more = ""): string =>
  complex(given.resourceType, given.resourceType, given, more);

/** The resource must be valid. */
export const writeFhirXml = (given: FhirResource): string =>
  `${DECLARATION}${resource(given, attribute("xmlns", FHIR_NAMESPACE))}\n`;

/** The same for a Bundle, entry by entry. */
export async function* streamFhirXml(bundle: FhirResource, entries: readonly unknown[]): AsyncIterable<string> {
  const [start = "", end = ""] = writeFhirXml({ ...bundle, entry: [{}] }).split("<entry/>");
  const type = elementOf("Bundle", "entry")?.type ?? "";
  yield start;
  yield* joinYielding(entries, (entry) => complex("entry", type, entry as Members));
  yield end;
}
