// What the API has beside the resources' own routes.
import { keyFields, passwordChangeFields, profileFields } from "@/lib/resources/account-fields";
import type { Field } from "@/lib/resources/field";
import { actions } from "@/lib/resources/views";
import { DONE, gives, idIn, operation, PAGING, parameter, tagged, takes, type Paths } from "./operations";
import {
  BOOLEAN,
  fieldSchemaOf,
  ID,
  INSTANT,
  INTEGER,
  listOf,
  objectOf,
  orNull,
  pageOf,
  ref,
  TEXT,
  type Schema,
} from "./record-schemas";

const ANY_OBJECT = { type: "object", additionalProperties: true };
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
  }),
  Change: objectOf({
    ...{
      changeSetId: ID,
      resource: TEXT,
      recordId: ID,
      name: TEXT,
      version: ID,
      action: TEXT,
      before: ANY_OBJECT,
      after: ANY_OBJECT,
    },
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

const answer = (description: string, schema: Schema = ANY_OBJECT): Schema => ({
  200: gives("document", description, schema),
});

const bodyOf = (fields: readonly Field[], { isPartial = false } = {}): Schema => ({
  requestBody: takes(
    "document",
    objectOf(Object.fromEntries(fields.map((f) => [f.name + (f.required && !isPartial ? "" : "?"), fieldSchemaOf(f)]))),
  ),
});

export function commonPaths(): Paths {
  const one = { parameters: [idIn()] };
  const caller = objectOf({
    id: ID,
    name: TEXT,
    emailAddress: TEXT,
    permissions: listOf(objectOf({ view: TEXT, actions: listOf({ enum: actions }) })),
  });
  const undone = objectOf({ changeSetId: ID, undone: INTEGER, skipped: listOf(ref("Conflict")) });
  return {
    ...tagged("History", {
      "/api/change-sets": {
        get: operation("listChangeSets", "The change sets, newest first", answer("A page", pageOf(ref("ChangeSet"))), {
          parameters: [
            ...PAGING,
            ...["resource", "source", "actor", "from", "to"].map((name) => parameter("query", name, "A filter")),
          ],
        }),
      },
      "/api/change-sets/{id}": {
        get: operation(
          "readChangeSet",
          "A change set with a page of its changes",
          answer("The change set", { allOf: [ref("ChangeSet"), pageOf(ref("Change"))] }),
          { parameters: [idIn(), ...PAGING] },
        ),
      },
      "/api/trash": {
        get: operation(
          "listTrash",
          "What is in the trash",
          answer("A page", pageOf(objectOf({ resource: TEXT, id: ID, name: TEXT, deletedAt: INSTANT }))),
          {
            parameters: [...PAGING, ...["resource", "q"].map((name) => parameter("query", name, "A filter"))],
          },
        ),
      },
      "/api/trash/{resource}/{id}": {
        delete: operation("erase", "Erase a record for good, from the history too", DONE, {
          parameters: [{ ...idIn("resource"), schema: TEXT }, idIn()],
        }),
      },
      "/api/live": {
        get: operation("followChanges", "Server-sent events, each {resource, resources, changeSetId}", {
          200: { description: "A stream", content: { "text/event-stream": { schema: TEXT } } },
        }),
      },
      "/api/change-sets/{id}/undo": {
        post: operation("undo", "Reverse a change set by a new one", answer("What was undone", undone), {
          parameters: [idIn(), parameter("query", "skipConflicts", "Leave alone what has changed since", BOOLEAN)],
        }),
      },
    }),
    ...tagged("Accounts", {
      "/api/me": {
        get: operation(
          "readCaller",
          "The caller, with roles, claims and permissions",
          answer("The caller", { ...caller, additionalProperties: true }),
        ),
        patch: operation(
          "changeProfile",
          "Change the caller's profile",
          DONE,
          bodyOf(profileFields, { isPartial: true }),
        ),
      },
      "/api/me/password": {
        put: operation("changePassword", "Change the caller's password", DONE, bodyOf(passwordChangeFields)),
      },
      "/api/me/keys": {
        post: operation(
          "createKey",
          "Make an API key",
          answer("The key, shown this once", objectOf({ id: ID, key: TEXT })),
          bodyOf(keyFields),
        ),
      },
      "/api/me/sessions": { delete: operation("signOutEverywhere", "Sign the caller out everywhere", DONE) },
      "/api/accounts/{id}": {
        get: operation("readAccount", "A user's logins, sessions, keys and events", answer("The account"), one),
      },
      "/api/accounts/{id}/rights": {
        get: operation("readRights", "What a user may do, and why", answer("The rights"), one),
      },
      "/api/accounts/{id}/link": {
        post: operation("issueLink", "Issue an invitation or a reset link", answer("The link"), one),
      },
      "/api/accounts/{id}/sessions": { delete: operation("endSessions", "Sign a user out everywhere", DONE, one) },
      "/api/accounts/{id}/keys/{key}": {
        delete: operation("revokeKey", "Revoke an API key", DONE, { parameters: [idIn(), idIn("key")] }),
      },
    }),
    ...tagged("Overview", {
      "/api/overview": {
        get: operation("readOverview", "Headcount, joiners, leavers and gaps", answer("The figures"), {
          parameters: [parameter("query", "today", "The reader's date")],
        }),
      },
      "/api/org-chart": {
        get: operation(
          "listReports",
          "A manager's reports, or those at the top",
          answer("A page", pageOf(ANY_OBJECT)),
          { parameters: [...PAGING, parameter("query", "managerId", "The manager", ID)] },
        ),
      },
      "/api/org-chart/{id}": {
        get: operation("readChain", "From the top down to an employee", answer("The chain"), one),
      },
    }),
    ...tagged("Calendar", {
      "/api/calendar/events": {
        get: operation(
          "listOccurrences",
          "The events between two times",
          { 200: gives("occurrences", "The occurrences", ANY_OBJECT) },
          {
            parameters: ["from", "to"].map((name) => ({
              ...parameter("query", name, "A date or a time"),
              required: true,
            })),
          },
        ),
      },
      "/api/calendar/import": {
        post: operation("importCalendar", "Import an iCalendar file", answer("The report"), {
          requestBody: takes("calendars"),
        }),
      },
    }),
    ...tagged("EDI", {
      "/api/edi/interchanges": {
        post: operation("receiveInterchanges", "Hand in an X12 file", answer("Its messages"), {
          requestBody: takes("x12"),
        }),
      },
      "/api/edi/messages": {
        get: operation("listMessages", "The messages, newest first", answer("A page", pageOf(ANY_OBJECT)), {
          parameters: [...PAGING, parameter("query", "status", "delivered or suspended")],
        }),
      },
      "/api/edi/messages/{id}": {
        get: operation("readMessage", "A message with its segments and XML", answer("The message"), one),
      },
      "/api/edi/messages/{id}/resume": {
        post: operation("resumeMessage", "Process it again", answer("The message"), one),
      },
    }),
    ...tagged("Service", {
      "/api/logs": {
        get: operation("analyseLogs", "Figures from the access logs", answer("The report"), {
          parameters: ["from", "to", "status", "user", "address", "path", "q"].map((name) =>
            parameter("query", name, "A filter"),
          ),
        }),
      },
      "/api/jobs/{id}": {
        get: operation("readJob", "The progress and the outcome of an import", answer("The job", ref("Job")), one),
        delete: operation("cancelJob", "Cancel it, unless it has ended", answer("The job", ref("Job")), one),
      },
      "/api/health": {
        get: operation("checkHealth", "Whether the database answers", answer("It does"), { security: [] }),
      },
    }),
  };
}
