// From the endpoints of one route to their operations.
import {
  ID,
  INTEGER,
  named,
  objectOf,
  ref,
  TEXT,
  type Gives,
  type ParametersByName,
  type Schema,
} from "@/lib/contracts/openapi";
import type { Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { storedRecord } from "@/lib/server/core/records/examples";
import { SUCCESSES, type Operation, type Tag } from "@/lib/server/http/description";
import type { Endpoint } from "@/lib/server/http/endpoint";
import { negotiationOf } from "@/lib/server/http/negotiation";
import { METHODS } from "@/lib/server/http/route";
import type { Route } from "@/lib/server/http/route-table";
import { answerContent, requestContent } from "./bodies";

/** An operation at its place in the document. */
export interface Listed extends Operation {
  /** As OpenAPI spells it: `/api/employees/{id}`. */
  path: string;
  method: string;
  tag: Tag;
  endpoint: Endpoint;
  resource?: Resource;
}

const problem = named("Problem", {
  ...objectOf({ type: TEXT, title: TEXT, status: INTEGER, code: TEXT, detail: TEXT }),
  description: "RFC 9457. `errors` has messages by field, or for an import the rows' errors.",
  additionalProperties: true,
});

const REFUSAL = {
  type: "about:blank",
  title: "Forbidden",
  status: 403,
  code: "http.readOnlyKey",
  detail: "This API key is read-only.",
};

const PROBLEM = {
  description: "A problem",
  content: { "application/problem+json": { schema: problem, example: REFUSAL } },
};

const pathOf = (route: Route, values: Operation["segments"] = {}): string =>
  route.path.replace(/\[(\w+)\]/g, (_, name: string) => {
    const value = values[name];
    return typeof value === "string" ? value : `{${name}}`;
  });

/** The resources are given in the order of their tags, which come before all others. */
export async function listOperations(route: Route, access: Access, resources: Resource[]): Promise<Listed[]> {
  const handlers = await route.load();
  return METHODS.flatMap((method): Listed[] => {
    const endpoint = handlers[method];
    const { describe } = endpoint;
    if ("leftOut" in describe) return [];
    if (typeof describe !== "function")
      return [{ ...describe, path: pathOf(route, describe.segments), method, endpoint }];
    return resources.flatMap((resource, at) => {
      const operation = resource.isReadOnly && method !== "GET" ? undefined : describe(resource, access);
      if (!operation) return [];
      const path = pathOf(route, { ...operation.segments, resource: resource.name });
      const tag = { name: resource.plural, position: at - resources.length };
      return { ...operation, path, method, tag, endpoint, resource };
    });
  });
}

function parametersOf({ path, segments = {}, parameters, headers }: Listed): Schema[] {
  const inPath = (path.match(/(?<=\{)\w+/g) ?? []).map((name) => ({
    ...{ in: "path", name, required: true, schema: name === "resource" ? TEXT : ID },
    ...(typeof segments[name] === "object" && segments[name]),
  }));
  const placed = (place: string, byName: ParametersByName = {}): Schema[] =>
    Object.entries(byName).map(([name, one]) => ({
      ...{ in: place, name, schema: TEXT },
      ...(typeof one === "string" ? { description: one } : one),
    }));
  return [...inPath, ...placed("query", parameters), ...placed("header", headers)];
}

function ownRecords(resource: Resource, isList: boolean): Gives {
  const example = { resource, record: storedRecord(resource) };
  return isList
    ? { description: "A page", schema: ref(`${resource.model}List`), example }
    : { description: "The record", schema: ref(resource.model), example };
}

async function successOf({ endpoint: { answers }, method, path, resource, ...operation }: Listed): Promise<Schema> {
  const { status, as } = SUCCESSES[typeof answers === "function" ? "response" : answers];
  const gives = operation.gives ?? (as && resource && ownRecords(resource, as === "list"));
  if (!gives && as) throw new Error(`${operation.id} is of no one resource, so it must say what it gives.`);
  if (!gives) return { 204: { description: "Done" } };
  const { isWrite = false } = negotiationOf(method, new URL(path, "http://localhost"), undefined);
  const content = await answerContent(gives, { ...(as && { as }), resource, isWrite });
  return { [status]: { description: gives.description, content } };
}

export async function describeOperation(listed: Listed): Promise<Schema> {
  const { id, summary, description, tag, takes, resource, endpoint } = listed;
  const parameters = parametersOf(listed);
  return {
    operationId: id,
    summary,
    ...(description && { description }),
    ...("public" in endpoint.permission && { security: [] }),
    ...(parameters.length > 0 && { parameters }),
    ...(takes && { requestBody: { required: true, content: await requestContent(takes, resource) } }),
    responses: { ...(await successOf(listed)), default: PROBLEM },
    tags: [tag.name],
  };
}
