// What the API has beside the resources' own routes.
import { keyFields, passwordChangeFields, profileFields } from "@/lib/resources/account-fields";
import type { Field } from "@/lib/resources/field";
import { actions } from "@/lib/resources/views";
import { DONE, gives, idIn, operation, parameter, tagged, takes, type Paths } from "./operations";
import {
  BOOLEAN,
  fieldSchemaOf,
  ID,
  INTEGER,
  listOf,
  objectOf,
  orNull,
  ref,
  TEXT,
  type Schema,
} from "./record-schemas";

const ANY_OBJECT = { type: "object", additionalProperties: true };
const NOTE = objectOf({ row: orNull(INTEGER), column: orNull(TEXT), value: orNull(TEXT), message: TEXT });

export const commonSchemas: Record<string, Schema> = {
  Reference: objectOf({ id: ID, name: TEXT }),
  Problem: {
    ...objectOf({ type: TEXT, title: TEXT, status: INTEGER, detail: TEXT }),
    description: "RFC 9457. `errors` has messages by field, or for an import the rows' errors.",
    additionalProperties: true,
  },
  Conflict: objectOf({ resource: TEXT, id: ID, field: orNull(TEXT), message: TEXT }),
  ImportReport: objectOf({
    ...Object.fromEntries(["created", "updated", "unchanged", "rejected"].map((name) => [name, INTEGER])),
    errors: listOf(NOTE),
    warnings: listOf(NOTE),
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
    ...tagged("Service", {
      "/api/health": {
        get: operation("checkHealth", "Whether the database answers", answer("It does"), { security: [] }),
      },
    }),
  };
}
