import type { ProblemMembers } from "@/lib/messages/problem";
import type { Message } from "@/lib/messages/translate";
import type { Field, Value, Values } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";

export type EditAction = "create" | "update" | "delete" | "restore";

/** The state of a record that the client based its edit on. */
export interface Precondition {
  /** From `If-Match`: the record must be at one of these versions. */
  ifMatch?: readonly number[] | "any" | undefined;
  /** From the body: the edit goes through unless its own fields have changed since. */
  version?: number | undefined;
}

/** What a caller wants done to one record. */
export interface Edit {
  action: EditAction;
  resource: Resource;
  /** A new record has a negative id until it is saved. Other edits of the same draft may refer to that. */
  id: number;
  /** Already validated by the resource's schema. */
  values?: Values;
  /** Empties the fields that `values` leaves out, as far as the caller may edit them and they are no additions. */
  replace?: boolean;
  precondition?: Precondition;
  /** The unlinking that another record's deletion brings with it, or its undoing. The deletion's permission covers it. */
  isConsequence?: boolean;
}

/** What an edit comes to, given the stored row. */
export interface Change {
  edit: Edit;
  before: Row | null;
  after: Row;
  /** The fields whose value differs between the two. */
  fields: Field[];
  /** Of a custom field whose options get new names. */
  renaming?: Renaming;
}

export interface Violation {
  edit: Edit;
  status: number;
  message: Message;
  members?: ProblemMembers;
  field?: Field;
  /** The field has changed since the version that the edit is based on. */
  isClash?: boolean;
}

/** An edit that passed only because another edit of the draft restores its target, or gives up its value. */
export interface Reliance {
  on: Edit;
  /** What would be wrong without that one. */
  violation: () => Violation;
}

export const isLive = (row: Row): boolean => row.deletedAt === null;

export const changesAnything = ({ edit, fields }: Change): boolean => edit.action !== "update" || fields.length > 0;

/** Whether the change gives a live record this field's value, which must therefore be checked. */
export function introduces({ edit, after, fields }: Change, field: Field): boolean {
  return isLive(after) && after[field.name] !== null && (edit.action === "restore" || fields.includes(field));
}

/** The names of new records that are made in another part of the same change set, by resource and negative id. */
export type PlannedTitles = ReadonlyMap<string, ReadonlyMap<number, string>>;

/** A set of edits, worked out and checked against locked rows, but not yet written. */
export class Draft {
  readonly violations: Violation[] = [];
  readonly reliances: Reliance[] = [];
  /** Rows that give up a unique value which another row of the draft takes. */
  readonly handingOver = new Set<Change>();
  readonly #changes = new Map<string, Map<number, Change>>();
  /** The real id of a new record, where that has been drawn beforehand. */
  drawnId: ((resource: Resource, id: number) => number | undefined) | undefined;

  constructor(readonly plannedTitles: PlannedTitles = new Map()) {}

  add(change: Change): void {
    const { resource, id } = change.edit;
    const ofResource = this.#changes.get(resource.name) ?? new Map<number, Change>();
    this.#changes.set(resource.name, ofResource.set(id, change));
  }

  find(resource: Resource, id: number): Change | undefined {
    return this.#changes.get(resource.name)?.get(id);
  }

  changesOf(resource: Resource): Change[] {
    return [...(this.#changes.get(resource.name)?.values() ?? [])];
  }

  refuse(edit: Edit, status: number, message: Message, field?: Field, members?: ProblemMembers): void {
    this.violations.push({ edit, status, message, field, members });
  }
}

/** A row as it is stored. It goes through `present` before anyone sees it. */
export interface Row {
  id: number;
  version: number;
  createdAt: string;
  updatedAt: string;
  deletedAt: string | null;
  [column: string]: Value;
}

export type Rename = [from: string, to: string];

export interface Renaming {
  resource: Resource;
  field: Field;
  renames: Rename[];
  /** Of the records that have one of the options, with those in the trash. */
  count: number;
}
