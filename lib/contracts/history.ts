import type { Value } from "@/lib/resources/model/field";

export const SOURCES = ["portal", "api", "command"] as const;

export interface Paged<Item> {
  items: Item[];
  total: number;
  page: number;
  pageSize: number;
}

export interface Authorship {
  /** `id` is null for the operator, and for a user who has been erased. */
  actor: { id: number | null; name: string };
  source: (typeof SOURCES)[number];
  createdAt: string;
  summary: string;
}

export interface ChangeSet extends Authorship {
  id: number;
  resources: string[];
  /** The records and fields by name, where there are at most three records. */
  about: string | null;
  undoesId: number | null;
  /** The latest undo of it. */
  undoneById: number | null;
  /** That undo stands: it has not been undone in its turn. */
  isUndone: boolean;
  /** False for an erasure, and once all its records have been erased. */
  hasChanges: boolean;
  /** The reader has the right to undo all of it. */
  mayUndo: boolean;
}

/** What differs in a list or an object, in words: a role's actions on one page, say. */
export interface ChangedPart {
  label: string;
  before: string;
  after: string;
}

/** One record's part in a change set, with only the fields that the reader may see. */
export interface RecordChange {
  changeSetId: number;
  resource: string;
  recordId: number;
  /** The record's name now. */
  name: string;
  /** What people call it: a custom field's label, and else the name. */
  title: string;
  isInTrash: boolean;
  version: number;
  action: "create" | "update" | "delete" | "restore";
  before: Record<string, Value>;
  after: Record<string, Value>;
  /** The same for people to read: references and roles by name. */
  fields: { name: string; label: string; type: string; before: Value; after: Value; parts?: ChangedPart[] }[];
}

/** An entry of a record's own history. */
export interface HistoryEntry extends RecordChange, Authorship, Pick<ChangeSet, "mayUndo"> {
  /** Its change set did nothing else. */
  isAlone: boolean;
  /** What the change set came of, if not of a plain edit: an import, say. */
  occasion: string | null;
}

export interface TrashedRecord {
  resource: string;
  id: number;
  name: string;
  /** What people call it: a custom field's label, and else the name. */
  title: string;
  subtitle: string | null;
  deletedAt: string;
  deletedBy: string | null;
  mayRestore: boolean;
}

export interface TrashList extends Paged<TrashedRecord> {
  /** How many of the total the caller may restore. */
  restorable: number;
}
