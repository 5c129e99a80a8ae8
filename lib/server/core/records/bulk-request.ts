import * as z from "zod";
import { referenceName, type Successors } from "@/lib/contracts/bulk";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message, t, type Message } from "@/lib/messages/translate";
import { parseListQuery } from "@/lib/resources/lists/list-query";
import type { Values } from "@/lib/resources/model/field";
import { isObject } from "@/lib/resources/model/members";
import { referencesOf, type Resource } from "@/lib/resources/model/resource";
import type { Action } from "@/lib/resources/model/view";
import { referrersOf } from "@/lib/resources/registry";
import { asObject, parseRecord, parseShape } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import { forEachYielding } from "@/lib/yielding";
import type { Edit } from "../draft";
import type { Selection } from "./list/conditions";
import { idList } from "./selection";
import { permissionFor } from "./write/propose-change";
import { countingNumber, parseUpdate } from "./write-record";

export type BulkRequest = { actions: Action[]; successors?: Successors } & (
  | { /** Each edit, with where it stands in the body: `update.3`. */ places: Map<Edit, string> }
  | { where: Selection; expectedCount: number; /** Absent for a deletion. */ set: Values | undefined }
  | { ids: number[]; /** Of each id, as the caller saw it. */ versions: number[] | undefined; set: Values | undefined }
);

const MOST_FAULTS_NAMED = 100;
const MOST_VALUES = 100_000;

const listed = z.strictObject({
  create: z.array(z.unknown()).default([]),
  update: z.array(z.looseObject({ id: countingNumber })).default([]),
  delete: z.array(countingNumber).default([]),
  restore: z.array(countingNumber).default([]),
});

const listedText = z.string().regex(/^[^,]*$/, { error: () => t("records.bulk.commaInList") });
const operand = z.union([z.string(), z.number(), z.boolean(), z.array(z.union([listedText, z.number()]))]);
const conditions = z
  .record(z.string(), operand)
  .refine((given) => Object.keys(given).length > 0, { error: () => t("records.bulk.noOperator") });
const matched = z.strictObject({
  where: z.strictObject({
    q: z.string().default(""),
    filter: z.record(z.string(), z.union([operand, conditions])).default({}),
  }),
  set: z.unknown().optional(),
  delete: z.literal(true).optional(),
  expectedCount: z.int().min(0),
});

/** Gives a parser of rows in which `"managerId": { "create": 0 }` refers to the first record that the request creates. */
function linksToNewRows(resource: Resource, created: number): (input: unknown, parse: (row: object) => Edit) => Edit {
  const fields = referencesOf(resource).filter(({ target }) => target === resource.name);
  return (input, parse) => {
    const [row, links]: [Record<string, unknown>, Values] = [{ ...asObject(input, "row") }, {}];
    for (const { name } of fields) {
      const given = row[name];
      if (!isObject(given) || !("create" in given)) continue;
      const { create: at } = given;
      if (typeof at !== "number" || !Number.isInteger(at) || at < 0 || at >= created)
        throw fieldProblem(422, [[name, message("records.bulk.invalidLink")]]);
      [row[name], links[name]] = [null, -1 - at];
    }
    const edit = parse(row);
    return { ...edit, values: { ...edit.values, ...links } };
  };
}
const identified = z.strictObject({
  ids: idList.min(1),
  versions: idList.optional(),
  set: z.unknown().optional(),
  delete: z.literal(true).optional(),
});

async function parseListed(resource: Resource, body: Record<string, unknown>): Promise<BulkRequest> {
  const rows = Object.values(body).reduce<number>((sum, list) => sum + (Array.isArray(list) ? list.length : 0), 0);
  if (rows > limits.bulkRows) {
    throw new Problem(413, message("records.bulk.tooManyRows", { max: limits.bulkRows }));
  }
  const lists = parseShape(listed, body);
  if (rows === 0) throw new Problem(422, message("records.bulk.noRows"));
  const places = new Map<Edit, string>();
  const faults: [string, Message][] = [];
  function add(place: string, parse: () => Edit): void {
    if (faults.length >= MOST_FAULTS_NAMED) return;
    try {
      places.set(parse(), place);
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      const byField = Object.entries(error.errors);
      if (byField.length === 0) faults.push([place, error.detail]);
      for (const [field, messages] of byField)
        faults.push([`${place}.${field}`, { ...error.detail, text: messages.join(" ") }]);
    }
  }
  const linked = linksToNewRows(resource, lists.create.length);
  await forEachYielding(lists.create.entries(), ([at, input]) => {
    const values = (row: object): Values => parseRecord(resource, row, { isNew: true });
    add(`create.${at}`, () =>
      linked(input, (row) => ({ action: "create", resource, id: -1 - at, values: values(row) })),
    );
  });
  await forEachYielding(lists.update.entries(), ([at, input]) =>
    add(`update.${at}`, () => linked(input, (row) => parseUpdate(resource, input.id, row))),
  );
  for (const action of ["delete", "restore"] as const)
    lists[action].forEach((id, at) => add(`${action}.${at}`, () => ({ action, resource, id })));
  if (faults.length > 0) throw fieldProblem(422, faults);
  const needed = [...places.keys()].map(({ action }) => permissionFor(action));
  return { places, actions: [...new Set(needed)] };
}

/** Counts values however they are written: as members, as items of a list, or between commas. It stops past the limit. */
function valuesIn(given: unknown, most: number): number {
  if (typeof given === "string") return given.split(",", most + 1).length;
  let count = 0;
  for (const member of typeof given === "object" && given ? Object.values(given) : [])
    if ((count += valuesIn(member, most - count)) > most) break;
  return Math.max(count, 1);
}

function parseMatched(resource: Resource, body: Record<string, unknown>): BulkRequest {
  if (valuesIn(body.where, MOST_VALUES) > MOST_VALUES)
    throw new Problem(413, message("records.bulk.tooManyValues", { max: MOST_VALUES }));
  const { where, set, delete: deletes, expectedCount } = parseShape(matched, body);
  if ((set === undefined) === !deletes) throw new Problem(422, message("records.bulk.whereNeedsEdit"));
  const parameters = new URLSearchParams({ q: where.q });
  for (const [name, condition] of Object.entries(where.filter)) {
    const byOperator = Array.isArray(condition)
      ? { in: condition }
      : typeof condition === "object"
        ? condition
        : { eq: condition };
    for (const [operator, value] of Object.entries(byOperator))
      parameters.append(`filter[${name}][${operator}]`, String(value));
  }
  return {
    actions: [deletes ? "delete" : "update"],
    where: parseListQuery(parameters, resource),
    expectedCount,
    set: deletes ? undefined : parseRecord(resource, asObject(set, "set")),
  };
}

function parseIdentified(resource: Resource, body: Record<string, unknown>): BulkRequest {
  const { ids, versions, set, delete: deletes } = parseShape(identified, body);
  if ((set === undefined) === !deletes) throw new Problem(422, message("records.bulk.idsNeedEdit"));
  if (versions && (deletes || versions.length !== ids.length))
    throw new Problem(422, message("records.bulk.misplacedVersions"));
  const values = deletes ? undefined : parseRecord(resource, asObject(set, "set"));
  return { actions: [deletes ? "delete" : "update"], ids, versions, set: values };
}

function parseSuccessors(resource: Resource, successors: unknown): Successors {
  const references = referrersOf(resource)
    .filter(({ field }) => field.onDelete === "unlink")
    .map(
      (referrer) => [referenceName(referrer.resource, referrer.field), countingNumber.nullable().optional()] as const,
    );
  const shape = z.object({ successors: z.strictObject(Object.fromEntries(references)) });
  return parseShape(shape, { successors }).successors as Successors;
}

/** A bulk request lists its edits, or makes one edit on the rows that it matches with `where` or names by `ids`. */
export async function parseBulkRequest(resource: Resource, input: unknown): Promise<BulkRequest> {
  const { successors, ...body } = asObject(input);
  const parse = "where" in body ? parseMatched : "ids" in body ? parseIdentified : parseListed;
  const request = await parse(resource, body);
  if (successors === undefined) return request;
  if (!request.actions.includes("delete")) throw new Problem(422, message("records.bulk.misplacedSuccessors"));
  return { ...request, successors: parseSuccessors(resource, successors) };
}
