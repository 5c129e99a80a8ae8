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

interface Definitions {
  types: Record<string, ElementDefinition[] | undefined>;
  resourceTypes: string[];
}

export const FHIR_NAMESPACE = "http://hl7.org/fhir";
export const FHIR_VERSION = "4.0.1";

let definitions: Definitions | undefined;
const r4 = (): Definitions => (definitions ??= JSON.parse(R4) as Definitions);

/** In the order that XML has them. */
export const elementsOf = (type: string): ElementDefinition[] => r4().types[type] ?? [];

export const isResourceType = (name: unknown): name is string => r4().resourceTypes.includes(name as string);

export const isPrimitive = ({ type }: ElementDefinition): boolean => /^[a-z]/.test(type);

/** These are attributes in XML, and so can have no extensions. */
export const isAttribute = (owner: string, { name }: ElementDefinition): boolean =>
  (name === "id" && !isResourceType(owner)) || (name === "url" && owner === "Extension");

export const asList = (value: unknown): unknown[] =>
  Array.isArray(value) ? value : value === undefined ? [] : [value];
