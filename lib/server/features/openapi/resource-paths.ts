import { operatorsOf } from "@/lib/resources/lists/filters";
import { HEADINGS } from "@/lib/resources/lists/list-query";
import { columnsOf } from "@/lib/resources/model/columns";
import type { Resource } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import { IMPORT_CHOICES } from "../imports/import-options";
import { DONE, gives, idIn, ONE, operation, PAGING, parameter, tagged, takes, type Paths } from "./operations";
import { ANY_OBJECT, BOOLEAN, ID, INTEGER, listOf, objectOf, pageOf, ref, TEXT, type Schema } from "./record-schemas";

const IF_MATCH = parameter("header", "If-Match", "An ETag of the version that the change is based on");
const FIELDS = parameter("query", "fields", "Only these members, with commas between");

function listParameters(resource: Resource): Schema[] {
  const columns = columnsOf(resource).filter(({ kind }) => kind !== "structure");
  const filters = columns.flatMap((column) => [
    [`filter[${column.name}]`, TEXT],
    ...operatorsOf(column).map((operator) => [`filter[${column.name}][${operator}]`, TEXT]),
  ]);
  const operators = "eq, ne, gt, gte, lt, lte, in, empty, and for text contains, startsWith, endsWith";
  return [
    parameter("query", "q", "Words that must all occur"),
    parameter(
      "query",
      "sort",
      `With commas between, and - for descending: ${columns.map(({ name }) => name).join(", ")}`,
    ),
    parameter("query", "page", "From 1", ID),
    parameter("query", "pageSize", `At most ${limits.pageSize}, or all`, { type: "string", pattern: "^(\\d+|all)$" }),
    parameter("query", "after", "A nextCursor"),
    FIELDS,
    parameter("query", "headings", "Of CSV and XLSX. With labels, XLSX hides musterRef", { enum: HEADINGS }),
    parameter("query", "title", "Of a PDF"),
    {
      ...parameter(
        "query",
        "filters",
        `Each member is a parameter, filter[FIELD] or filter[FIELD][OP], with OP one of ${operators}`,
        {
          type: "object",
          properties: Object.fromEntries(filters),
        },
      ),
      style: "form",
      explode: true,
      example: {},
    },
  ];
}

function readPaths(resource: Resource, base: string): Paths {
  const { model, plural, singular } = resource;
  const size = parameter("query", "size", "A picture's width and height", { ...ID, maximum: limits.pictureSize });
  return {
    [base]: {
      get: operation(
        `list${model}`,
        `List ${plural.toLowerCase()}`,
        { 200: gives("list", "A page", ref(`${model}List`), resource) },
        {
          parameters: listParameters(resource),
        },
      ),
    },
    [`${base}/{id}`]: {
      get: operation(
        `read${model}`,
        `Read one ${singular.toLowerCase()}`,
        { 200: gives("record", "The record", ref(model), resource) },
        {
          parameters: [idIn(), FIELDS, ...(resource.isPerson ? [size] : [])],
        },
      ),
    },
  };
}

function bulkSchemas({ model }: Resource): { request: Schema; report: Schema } {
  const changes = ref(`${model}Changes`);
  const successors = { "successors?": { type: "object", additionalProperties: { anyOf: [ID, { type: "null" }] } } };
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
    request: {
      anyOf: [
        listed,
        objectOf({ where, ...edit, expectedCount: INTEGER }),
        objectOf({ ids: listOf(ID), "versions?": listOf(ID), ...edit }),
      ],
    },
    report: objectOf({
      created: INTEGER,
      updated: INTEGER,
      deleted: INTEGER,
      restored: INTEGER,
      items: listOf(ref(model)),
      "warnings?": objectOf({ count: INTEGER, items: listOf(objectOf({ id: ID, name: TEXT, message: TEXT })) }),
      changeSetId: ID,
    }),
  };
}

function creationBody(resource: Resource): Schema {
  const record = ref(`New${resource.model}`);
  const body = takes("record", record, resource);
  const form = { schema: objectOf({ record, "photo?": { type: "string", format: "binary" } }) };
  return resource.isPerson ? { ...body, content: { ...body.content, "multipart/form-data": form } } : body;
}

function importOperation(resource: Resource): Schema {
  const { content } = takes("table", listOf(ANY_OBJECT), resource);
  const form = { schema: objectOf({ file: { type: "string", format: "binary" } }) };
  return operation(
    `import${resource.model}`,
    "Import a file",
    { 200: gives("document", "The report", ref("ImportReport")) },
    {
      description: "A parameter map[HEADER]=FIELD matches a column by hand.",
      parameters: [
        parameter("query", "dryRun", "Check, but write nothing", BOOLEAN),
        parameter("query", "skipInvalid", "Import the valid rows", BOOLEAN),
        parameter("query", "preview", "Add samples and the first changes to the report", BOOLEAN),
        parameter("query", "sheet", "A workbook's sheet, by name or number"),
        parameter("query", "encoding", "Such as windows-1250"),
        ...Object.entries(IMPORT_CHOICES).map(([name, choices]) =>
          parameter("query", name, choices.join(" or "), { enum: choices }),
        ),
        parameter("header", "Prefer", "respond-async gives 202, and a Location that reports progress"),
      ],
      requestBody: { required: true, content: { "multipart/form-data": form, ...content } },
    },
  );
}

export function resourcePaths(resource: Resource): Paths {
  const { model, name } = resource;
  const base = `/api/${name}`;
  const paths = readPaths(resource, base);
  const add = (path: string, methods: Paths[string]): void =>
    void (paths[base + path] = { ...paths[base + path], ...methods });
  const record = gives("record", "The record", ref(model), resource);
  const one = { parameters: [idIn(), IF_MATCH] };
  const changes = { ...one, requestBody: takes("record", ref(`${model}Changes`), resource) };
  const bulk = bulkSchemas(resource);
  if (resource.isReadOnly) return tagged(resource.plural, paths);

  add("", {
    post: operation(
      `create${model}`,
      "Create one",
      { 201: record },
      {
        parameters: [parameter("header", "Idempotency-Key", "A repeat gets the first answer")],
        requestBody: creationBody(resource),
      },
    ),
  });
  add("/{id}", {
    patch: operation(`update${model}`, "Change the fields named", { 200: record }, changes),
    put: operation(`replace${model}`, "Replace every field; needs If-Match or version", { 200: record }, changes),
    delete: operation(`delete${model}`, "Put it in the trash", DONE, one),
  });
  add("/{id}/restore", {
    post: operation(`restore${model}`, "Take it out of the trash", { 200: record }, ONE),
  });
  add("/{id}/history", {
    get: operation(
      `read${model}History`,
      "Who changed what, newest first",
      { 200: gives("document", "A page", pageOf(ref("Change"))) },
      { parameters: [idIn(), ...PAGING] },
    ),
  });
  add("/bulk", {
    post: operation(
      `bulk${model}`,
      "Many edits, all or nothing",
      { 200: gives("document", "The counts", bulk.report) },
      {
        requestBody: takes("document", bulk.request),
      },
    ),
  });
  if (resource.matchedBy.length > 0) add("/import", { post: importOperation(resource) });
  if (resource.isPerson) {
    add("/{id}/photo", {
      put: operation(
        `set${model}Photo`,
        "Set the photo",
        { 200: record },
        { ...one, requestBody: takes("photo", undefined, resource) },
      ),
      delete: operation(`remove${model}Photo`, "Remove the photo", DONE, one),
    });
  }
  return tagged(resource.plural, paths);
}
