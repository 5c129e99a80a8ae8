import type { Authorship, ChangeSet, RecordChange } from "@/lib/contracts/history";
import {
  ANY_OBJECT,
  BOOLEAN,
  ID,
  INSTANT,
  INTEGER,
  listOf,
  named,
  NOW,
  objectOf,
  orNull,
  pageOf,
  pageWith,
  TEXT,
  type Gives,
} from "@/lib/contracts/openapi";
import { titleOf, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "../access/access";
import { storedRecord, writtenValues } from "../records/examples";

export const ABOUT = { about: "Only changes to records whose name has these words" };

const authorship = { actor: objectOf({ id: orNull(ID), name: TEXT }), source: TEXT, createdAt: INSTANT, summary: TEXT };

const changeSet = named(
  "ChangeSet",
  objectOf({
    id: ID,
    ...authorship,
    about: orNull(TEXT),
    resources: listOf(TEXT),
    undoesId: orNull(ID),
    undoneById: orNull(ID),
    isUndone: BOOLEAN,
    hasChanges: BOOLEAN,
    mayUndo: BOOLEAN,
  }),
);

const change = named(
  "Change",
  objectOf({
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
    "isAlone?": BOOLEAN,
    "occasion?": orNull(TEXT),
    ...Object.fromEntries(Object.entries(authorship).map(([name, schema]) => [`${name}?`, schema])),
  }),
);

const conflict = named("Conflict", objectOf({ resource: TEXT, id: ID, field: orNull(TEXT), message: TEXT }));

const AUTHORSHIP: Authorship = {
  actor: { id: 1, name: "Mary Somerville" },
  source: "api",
  createdAt: NOW,
  summary: "Changed 1 employee",
};

const CHANGE: RecordChange = {
  ...{
    changeSetId: 41,
    resource: "employees",
    recordId: 7,
    name: "Ada Byron",
    title: "Ada Byron",
    isInTrash: false,
    version: 2,
  },
  ...{ action: "update", before: { location: "Leeds" }, after: { location: "London" } },
  fields: [{ name: "location", label: "Location", type: "text", before: "Leeds", after: "London" }],
};

const CHANGE_SET: ChangeSet = {
  ...{ id: 41, ...AUTHORSHIP, about: "Ada Byron: Location", resources: ["employees"] },
  ...{ undoesId: null, undoneById: null, isUndone: false, hasChanges: true, mayUndo: true },
};

export const CHANGE_SETS = { description: "A page", schema: pageOf(changeSet), example: pageWith(CHANGE_SET) };

export const CHANGES = {
  description: "The change set",
  schema: { allOf: [changeSet, pageOf(change)] },
  example: { ...CHANGE_SET, ...pageWith(CHANGE) },
};

export const UNDONE = {
  description: "What was undone",
  schema: objectOf({ changeSetId: ID, undone: INTEGER, skipped: listOf(conflict) }),
  example: { changeSetId: 42, undone: 1, skipped: [] },
};

export function historyPage(resource: Resource, access: Access): Gives {
  const title = titleOf(resource, storedRecord(resource));
  const creation = {
    ...{ ...CHANGE, resource: resource.name, name: title, title, action: "create", version: 1 },
    ...{ before: {}, after: writtenValues(access, resource, "create"), fields: [] },
    ...{ ...AUTHORSHIP, summary: `Added 1 ${resource.one}`, mayUndo: true, isAlone: true, occasion: null },
  };
  return { description: "A page", schema: pageOf(change), example: pageWith(creation) };
}
