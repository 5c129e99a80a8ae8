// The elements of FHIR's resources that Muster looks into. A resource has been validated before it is taken for this.
import type { Coding, FhirResource } from "@/lib/formats/fhir/definitions";

export interface Concept {
  text?: string | undefined;
  coding?: Coding[];
}

export interface Reference {
  reference?: string | undefined;
  display?: string | undefined;
}

export interface HumanName {
  use?: string;
  text?: string | undefined;
  family?: string | undefined;
  given?: (string | null)[] | undefined;
  prefix?: (string | null)[];
  suffix?: (string | null)[];
}

/** An Identifier or a ContactPoint. */
export interface SystemValue {
  use?: string;
  type?: Concept;
  system?: string;
  value?: string;
}

export interface Entity extends FhirResource {
  text?: { div: string } | undefined;
  active?: boolean | undefined;
  /** An Organization's is text. */
  name?: HumanName[] | string | undefined;
  alias?: (string | null)[];
  identifier?: SystemValue[] | undefined;
  telecom?: SystemValue[] | undefined;
  birthDate?: string | undefined;
  code?: Concept[] | undefined;
  period?: { start?: string | undefined; end?: string | undefined } | undefined;
  practitioner?: Reference | undefined;
  organization?: Reference | undefined;
  managingOrganization?: Reference | undefined;
  location?: Reference[] | undefined;
  link?: { target: Reference }[];
}

export const namesOf = ({ name }: Entity): HumanName[] => (Array.isArray(name) ? name : []);

/** FHIR has no empty objects either. */
export function objectOrNone<Members extends object>(members: Members): Members | undefined {
  return Object.values(members).some((member) => member !== undefined) ? members : undefined;
}
