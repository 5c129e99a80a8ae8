// What the server and the portal tell each other about work on many records at once.
import type { ReferenceField, Value } from "@/lib/resources/model/field";
import { referencesOf, type Reference, type Resource } from "@/lib/resources/model/resource";
import { resources } from "@/lib/resources/registry";

/** Records as they stood at one moment. Two lists of numbers, since there may be very many. */
export interface RecordVersions {
  ids: number[];
  versions: number[];
}

/** Why a `set` was refused: the members of its 409. */
export interface SetClashes {
  /** Every record on which someone else has changed the field, at its version now. */
  clashing: RecordVersions;
  /** The first few of them. `by` and `at` are null where a backup has been restored. */
  clashes: {
    id: number;
    name: string;
    field: string;
    value: Value | Reference;
    by: string | null;
    at: string | null;
  }[];
}

/** What is doubtful in the values that a write has saved: how many warnings there are, and the first few. */
export interface SavedWarnings {
  count: number;
  items: { id: number; name: string; message: string }[];
}

/** A reference field among all resources: `employees.managerId`. */
export const referenceName = (resource: Resource, field: ReferenceField): string => `${resource.name}.${field.name}`;

export function referenceNamed(name: string): { resource: Resource; field: ReferenceField } {
  for (const resource of resources)
    for (const field of referencesOf(resource)) if (referenceName(resource, field) === name) return { resource, field };
  throw new Error(`No reference is declared as ${name}.`);
}

/** By reference, the record that takes the place of the deleted ones, or null for none. */
export type Successors = Record<string, number | null>;

/** The records that a deletion takes a reference away from, as far as the caller may know. */
export interface Released {
  reference: string;
  count: number;
  /** Of the first few. */
  names: string[];
  /** How many of them the caller may give a successor. */
  movable: number;
  /** There are more, outside the caller's departments. */
  hasUnseen: boolean;
}

/** What a restore did for the records that had lost a reference. It counts those that the caller sees. */
export interface Relinked {
  reference: string;
  linked: number;
  /** They refer to another record by now. */
  moved: number;
  /** Linking them would make a cycle, or is not the caller's to do. */
  skipped: number;
}

export interface RestoreReport {
  /** By resource. */
  restored: Record<string, number>;
  relinked: Relinked[];
  changeSetId: number;
}
