import { type Message } from "@/lib/messages/translate";
import { R4 } from "./generated/r4";

/** A resource as FHIR's JSON has it. */
export interface FhirResource {
  resourceType: string;
  id?: string | undefined;
  meta?: Meta | undefined;
  [element: string]: unknown;
}

export interface Coding {
  system?: string;
  code?: string;
  display?: string;
}

export interface Meta {
  versionId?: string | undefined;
  lastUpdated?: string | undefined;
  profile?: string[] | undefined;
  security?: Coding[] | undefined;
  tag?: Coding[] | undefined;
}

export interface ElementDefinition {
  name: string;
  /** A primitive type starts with a small letter. */
  type: string;
  isList?: boolean;
  isRequired?: boolean;
  /** `value` for `valueString`: of the elements that share it, only one may be there. */
  choice?: string;
  codes?: string[];
}

/** What is wrong with an element. It is worded by whoever knows where the element stands. */
export type ElementFault = (path: string) => Message;

interface Definitions {
  types: Record<string, ElementDefinition[] | undefined>;
  resourceTypes: string[];
}

export const FHIR_NAMESPACE = "http://hl7.org/fhir";
export const FHIR_VERSION = "4.0.1";

let definitions: Definitions | undefined;
const r4 = (): Definitions => (definitions ??= JSON.parse(R4) as Definitions);

interface TypeIndex {
  /** With its place in the order that XML has. */
  byName: Map<string, ElementDefinition & { place: number }>;
  /** For a choice, the name that its elements share. */
  required: string[];
}

const indexes = new Map<string, TypeIndex>();

function indexOf(type: string): TypeIndex {
  let index = indexes.get(type);
  if (index) return index;
  const elements = r4().types[type] ?? [];
  index = {
    byName: new Map(elements.map((element, place) => [element.name, { ...element, place }])),
    required: [...new Set(elements.flatMap(({ name, choice, isRequired }) => (isRequired ? (choice ?? name) : [])))],
  };
  indexes.set(type, index);
  return index;
}

export const elementOf = (type: string, name: string): ElementDefinition | undefined => indexOf(type).byName.get(name);

export const requiredIn = (type: string): string[] => indexOf(type).required;

/** Those that the members give a value or extensions, in the order that XML has them. */
export function elementsIn(type: string, members: object): ElementDefinition[] {
  const { byName } = indexOf(type);
  const given = Object.keys(members).map((key) => byName.get(key.startsWith("_") ? key.slice(1) : key));
  return given
    .filter((element, at): element is NonNullable<typeof element> => !!element && given.indexOf(element) === at)
    .sort((a, b) => a.place - b.place);
}

export const isResourceType = (name: unknown): name is string => r4().resourceTypes.includes(name as string);

export const isPrimitive = ({ type }: ElementDefinition): boolean => /^[a-z]/.test(type);

/** These are attributes in XML, and so can have no extensions. */
export const isAttribute = (owner: string, { name }: ElementDefinition): boolean =>
  (name === "id" && !isResourceType(owner)) || (name === "url" && owner === "Extension");

export const asList = (value: unknown): unknown[] =>
  Array.isArray(value) ? value : value === undefined ? [] : [value];
