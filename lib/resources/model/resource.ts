import { isReference, type Field, type ReferenceField, type Value, type Values } from "./field";

export interface Resource {
  /** As in URLs. */
  name: string;
  /** The Prisma model, and so the table. */
  model: string;
  /** As a heading has them: "Employee", "Employees". */
  singular: string;
  plural: string;
  /** As they stand inside a sentence: "employee", "employees". */
  one: string;
  many: string;
  /** "2,500 employees". */
  counted: (count: number) => string;
  /** The View that governs the resource's pages and its API. */
  view: string;
  /** Where its pages are, if not at the View's own path. */
  path?: string;
  fields: readonly Field[];
  /** The fields that make up a record's name. They cannot be hidden. */
  title: readonly string[];
  /** A field that people know the record by. Where it is filled, it is shown in place of the title. */
  labelledBy?: string;
  /** The field that tells namesakes apart. */
  subtitle?: string;
  /** People have a photo, and can be written as contact cards and pictures. */
  isPerson?: boolean;
  takesCustomFields?: boolean;
  /** Neither the API nor a page writes it. */
  isReadOnly?: boolean;
  /** The column that the grid sorts on until the user chooses. */
  sortedBy: string;
  /** The fields by which an imported row finds its record, tried in this order. With none, there is no import. */
  matchedBy: readonly string[];
  /** The field that a role's department scope applies to. */
  scopedBy?: string;
  /**
   * For the API's examples, which otherwise make up the required fields: what a new record is given, which needs no
   * other record, and what a stored one has besides.
   */
  example?: { created: Values; stored?: Values };
}

export interface Reference {
  id: number;
  name: string;
}

/** A record as the API gives it. A field that is hidden from the caller is absent. */
export interface RecordData {
  id: number;
  version: number;
  createdAt: string;
  updatedAt: string;
  [member: string]: Value | Reference | undefined;
}

export interface RecordPage {
  items: RecordData[];
  total: number;
  page: number;
  pageSize: number;
  nextCursor: string | null;
}

/** The arguments of a message about a resource. A language whose sentence depends on the noun selects on `resource`. */
export const nounsOf = ({
  name,
  singular,
  plural,
  one,
  many,
}: Resource): Record<"resource" | "singular" | "plural" | "one" | "many", string> => ({
  resource: name,
  singular,
  plural,
  one,
  many,
});

export const pathOf = ({ path, view }: Resource): string => path ?? view;

export const referencesOf = (resource: Resource): ReferenceField[] => resource.fields.filter(isReference);

export function fieldOf(resource: Resource, name: string): Field {
  const field = resource.fields.find((candidate) => candidate.name === name);
  if (!field) throw new Error(`${resource.model} declares no field ${name}.`);
  return field;
}

/**
 * Whether the field is one of several that make up the name. Someone with a single name, whom only an import can add,
 * has the empty string in the other.
 */
export const isNamePart = ({ title }: Resource, { name }: Field): boolean => title.length > 1 && title.includes(name);

export const nameOf = (resource: Resource, record: Readonly<Record<string, unknown>>): string =>
  resource.title
    .map((name) => record[name])
    .filter((part) => part !== "")
    .join(" ");

/** What people call a record. For a stored row, `resource` must be without the fields that are hidden from them. */
export function titleOf(resource: Resource, record: Readonly<Record<string, unknown>>): string {
  const field = resource.labelledBy && resource.fields.find(({ name }) => name === resource.labelledBy);
  const label = field && record[field.name];
  return typeof label === "string" && label !== "" ? label : nameOf(resource, record);
}

/** The records of a resource that refer to one record, with the list query that has them. */
export interface Referrers {
  resource: string;
  label: string;
  query: string;
  total: number;
}

/** The references to records of the same resource, such as the manager. */
export const hierarchiesOf = (resource: Resource): ReferenceField[] =>
  referencesOf(resource).filter((field) => field.target === resource.name);
