// What an endpoint says of itself for OpenAPI. Whatever its path and its declaration already say is left unsaid.
import type * as z from "zod";
import type { Body, Gives, Parameter, ParametersByName, Schema } from "@/lib/contracts/openapi";
import type { Readable, Writable } from "@/lib/formats/base/formatter";
import type { Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import type { Access } from "../core/access/access";
import type { Outcomes } from "./answers";

/** A heading in the explorer. The lowest position comes first, after the resources. */
export interface Tag {
  name: string;
  position: number;
}

/** Those of the core, and those that features share. A feature may declare its own. */
export const TAGS = {
  selecting: { name: "Finding and selecting", position: 10 },
  history: { name: "History", position: 20 },
  overview: { name: "Overview", position: 40 },
  service: { name: "Service", position: 100 },
};

export interface Takes extends Body {
  /** What the handler reads, if not a document. It decides the media types. */
  as?: keyof Readable;
  /** What the example is, where that is not what the handler reads. */
  exampleAs?: keyof Writable;
  /** In place of `schema`: what the use case itself parses the body with. */
  parsedBy?: z.core.$ZodType | readonly Field[];
  /** None of those fields is required. */
  isPartial?: boolean;
  /** The schema of a multipart form that may be sent instead. */
  form?: Schema;
}

export interface Operation {
  /** The operationId, which names the function in a generated client. It never changes. */
  id: string;
  summary: string;
  description?: string;
  /** A part of the path is an id, or the name of a resource, unless it is here. A text is the only value it takes. */
  segments?: Record<string, string | Parameter>;
  parameters?: ParametersByName;
  headers?: ParametersByName;
  takes?: Takes;
  /** The resource's own record or list needs none. A `response` without it is a 204. */
  gives?: Gives;
}

/** Why an endpoint is not in the document. */
export type Reason =
  /** It only serves a page of the portal. */
  | "portal"
  /** It is a step of signing in, or of getting an account. */
  | "signIn"
  /** Its protocol has its own description, such as a CapabilityStatement. */
  | "protocol"
  /** It is the document, or the explorer. */
  | "reference"
  /** It only answers 404 or 405, or says which methods there are. */
  | "fallback";

type Complete<Kind> = Kind extends "nothing" | "response" | "record" | "created" | "list"
  ? Operation
  : Operation & { gives: Gives };

export type Description<Kind = "nothing"> =
  | (Complete<Kind> & { tag: Tag })
  /**
   * On a path with `[resource]`: an operation under the name of each resource that the caller may read, or nothing
   * where it does not apply. A read-only resource has only those of GET.
   */
  | ((resource: Resource, access: Access) => Complete<Kind> | false | undefined)
  | { leftOut: Reason };

/** The status of success for each kind of answer, and what the formatters are given to write. */
export const SUCCESSES: Record<keyof Outcomes, { status: number; as?: keyof Writable }> = {
  record: { status: 200, as: "record" },
  created: { status: 201, as: "record" },
  list: { status: 200, as: "list" },
  table: { status: 200, as: "table" },
  document: { status: 200, as: "document" },
  createdDocument: { status: 201, as: "document" },
  occurrences: { status: 200, as: "occurrences" },
  documentOrJob: { status: 200, as: "document" },
  nothing: { status: 204 },
  response: { status: 200 },
};
