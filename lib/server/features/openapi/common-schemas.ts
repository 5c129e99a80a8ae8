import {
  ANY_OBJECT,
  BOOLEAN,
  ID,
  INSTANT,
  INTEGER,
  listOf,
  objectOf,
  orNull,
  ref,
  TEXT,
  type Schema,
} from "./record-schemas";

const NOTE = objectOf({ row: orNull(INTEGER), column: orNull(TEXT), value: orNull(TEXT), message: TEXT });

const AUTHORSHIP = { actor: objectOf({ id: orNull(ID), name: TEXT }), source: TEXT, createdAt: INSTANT, summary: TEXT };

export const commonSchemas: Record<string, Schema> = {
  Reference: objectOf({ id: ID, name: TEXT }),
  Problem: {
    ...objectOf({ type: TEXT, title: TEXT, status: INTEGER, detail: TEXT }),
    description: "RFC 9457. `errors` has messages by field, or for an import the rows' errors.",
    additionalProperties: true,
  },
  ChangeSet: objectOf({
    id: ID,
    ...AUTHORSHIP,
    about: orNull(TEXT),
    resources: listOf(TEXT),
    undoesId: orNull(ID),
    undoneById: orNull(ID),
    isUndone: BOOLEAN,
    hasChanges: BOOLEAN,
    mayUndo: BOOLEAN,
  }),
  Change: objectOf({
    changeSetId: ID,
    resource: TEXT,
    recordId: ID,
    name: TEXT,
    title: TEXT,
    version: ID,
    action: TEXT,
    before: ANY_OBJECT,
    after: ANY_OBJECT,
    "mayUndo?": BOOLEAN,
    ...Object.fromEntries(Object.entries(AUTHORSHIP).map(([name, schema]) => [`${name}?`, schema])),
  }),
  Job: objectOf({
    id: ID,
    status: { enum: ["queued", "running", "done", "failed", "cancelled"] },
    progress: orNull(ANY_OBJECT),
    "report?": ref("ImportReport"),
    "problem?": ref("Problem"),
  }),
  Conflict: objectOf({ resource: TEXT, id: ID, field: orNull(TEXT), message: TEXT }),
  ImportReport: objectOf({
    ...Object.fromEntries(["created", "updated", "unchanged", "rejected"].map((name) => [name, INTEGER])),
    errors: listOf(NOTE),
    warnings: listOf(NOTE),
    clashes: listOf(NOTE),
    mapping: { type: "object", additionalProperties: orNull(TEXT) },
    detected: ANY_OBJECT,
    changeSetId: orNull(ID),
  }),
};
