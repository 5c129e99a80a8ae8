// The parameters and the bodies of the routes that every resource has.
import { FITS } from "@/lib/contracts/candidates";
import {
  ANY_OBJECT,
  FILE,
  ID,
  INTEGER,
  listOf,
  objectOf,
  orNull,
  PAGING,
  ref,
  TEXT,
  type Body,
  type Gives,
  type ParametersByName,
  type Schema,
} from "@/lib/contracts/openapi";
import { departments } from "@/lib/resources/declared/departments";
import { operatorsOf } from "@/lib/resources/lists/filters";
import { HEADINGS } from "@/lib/resources/lists/list-query";
import { columnsOf } from "@/lib/resources/model/columns";
import { nest } from "@/lib/resources/model/members";
import { titleOf, type Resource } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import type { Access } from "../access/access";
import { changedValues, sentRecord, storedRecord, writtenValues } from "./examples";

export const IF_MATCH = { "If-Match": "An ETag of the version that the change is based on" };
const WORDS = { q: "Words that must all occur" };
const FIELDS = { fields: "Only these members, with commas between" };
const SIZE = { size: { description: "A picture's width and height", schema: { ...ID, maximum: limits.pictureSize } } };

export const recordParameters = ({ isPerson }: Resource): ParametersByName => ({ ...FIELDS, ...(isPerson && SIZE) });

export function listParameters(resource: Resource): ParametersByName {
  const columns = columnsOf(resource).filter(({ kind }) => kind !== "structure");
  const filters = columns.flatMap((column) => [
    [`filter[${column.name}]`, TEXT],
    ...operatorsOf(column).map((operator) => [`filter[${column.name}][${operator}]`, TEXT]),
  ]);
  const operators = "eq, ne, gt, gte, lt, lte, in, empty, and for text contains, startsWith, endsWith";
  return {
    ...WORDS,
    sort: `With commas between, and - for descending: ${columns.map(({ name }) => name).join(", ")}`,
    page: PAGING.page,
    pageSize: {
      description: `At most ${limits.pageSize}, or all`,
      schema: { type: "string", pattern: "^(\\d+|all)$" },
    },
    after: "A nextCursor",
    ...FIELDS,
    headings: { description: "Of CSV and XLSX. With labels, XLSX hides musterRef", schema: { enum: HEADINGS } },
    title: "Of a PDF",
    filters: {
      description: `Each member is a parameter, filter[FIELD] or filter[FIELD][OP], with OP one of ${operators}`,
      schema: { type: "object", properties: Object.fromEntries(filters) },
      style: "form",
      explode: true,
      example: {},
    },
  };
}

type RecordBody = Body & { as: "record"; form?: Schema };

export function creationBody(resource: Resource, access: Access): RecordBody {
  const schema = ref(`New${resource.model}`);
  const form = objectOf({ record: schema, "photo?": FILE });
  const example = sentRecord(resource, writtenValues(access, resource, "create"));
  return { as: "record", schema, example, ...(resource.isPerson && { form }) };
}

export const changeBody = (resource: Resource, access: Access): RecordBody => ({
  as: "record",
  schema: ref(`${resource.model}Changes`),
  example: sentRecord(resource, changedValues(access, resource)),
});

export const replacementBody = (resource: Resource, access: Access): RecordBody => ({
  as: "record",
  schema: ref(`${resource.model}Changes`),
  example: sentRecord(resource, { ...writtenValues(access, resource, "update"), version: 1 }),
});

export function bulkRequest(resource: Resource, access: Access): Body {
  const { model } = resource;
  const changes = ref(`${model}Changes`);
  const successors = { "successors?": { type: "object", additionalProperties: orNull(ID) } };
  const edit = { "set?": changes, "delete?": { const: true }, ...successors };
  const listed = objectOf({
    "create?": listOf(ref(`New${model}`)),
    "update?": listOf({ allOf: [changes, objectOf({ id: ID })] }),
    "delete?": listOf(ID),
    "restore?": listOf(ID),
    ...successors,
  });
  const where = objectOf({ "q?": TEXT, "filter?": ANY_OBJECT });
  return {
    schema: {
      anyOf: [
        listed,
        objectOf({ where, ...edit, expectedCount: INTEGER }),
        objectOf({ ids: listOf(ID), "versions?": listOf(ID), ...edit }),
      ],
    },
    example: { create: [nest(writtenValues(access, resource, "create"))] },
  };
}

export const bulkReport = (resource: Resource): Gives => ({
  description: "The counts",
  schema: objectOf({
    created: INTEGER,
    updated: INTEGER,
    deleted: INTEGER,
    restored: INTEGER,
    items: listOf(ref(resource.model)),
    "warnings?": objectOf({ count: INTEGER, items: listOf(objectOf({ id: ID, name: TEXT, message: TEXT })) }),
    changeSetId: ID,
  }),
  example: { created: 1, updated: 0, deleted: 0, restored: 0, items: [storedRecord(resource)], changeSetId: 41 },
});

// The routes below take any resource. They are shown for departments.
export const ANY_RESOURCE = { resource: { example: departments.name } };

const record = storedRecord(departments);
const found = { id: record.id, name: titleOf(departments, record) };
const IDS = listOf(ID);
const candidate = objectOf({ id: ID, name: TEXT, subtitle: { type: ["string", "null"] }, fit: { enum: FITS } });
const arriving = objectOf({ id: INTEGER, name: TEXT, "keys?": ANY_OBJECT });

export const FOUND = {
  description: "The first of them",
  schema: objectOf({ items: listOf(candidate), total: INTEGER }),
  example: { items: [{ ...found, subtitle: null, fit: "start" }], total: 1 },
};

export const LOOKUP = {
  schema: objectOf({ texts: listOf(TEXT), "rows?": listOf(arriving) }),
  example: { texts: [found.name] },
};

export const LOOKED_UP = {
  description: "For each text: none, the one, or two of several",
  schema: objectOf({ items: listOf(listOf(objectOf({ id: INTEGER, name: TEXT }))) }),
  example: { items: [[found]] },
};

export const OF_SELECTION = {
  description: "It takes the parameters of the resource's list, and keeps only `ids` of that, or all but `except`.",
  segments: ANY_RESOURCE,
  parameters: WORDS,
};

export const SELECTION = { anyOf: [objectOf({ ids: IDS }), objectOf({ except: IDS })] };

export const RESOLVED = {
  description: "In the order of the ids",
  schema: objectOf({ ids: IDS, versions: IDS }),
  example: { ids: [7], versions: [1] },
};

export const EXPORTED = { description: "All of them", example: { resource: departments, record } };
