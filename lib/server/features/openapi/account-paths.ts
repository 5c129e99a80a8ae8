import { accountStatuses } from "@/lib/contracts/account";
import { keyFields, passwordChangeFields, profileFields } from "@/lib/contracts/account-fields";
import { actions } from "@/lib/resources/model/view";
import { answer, bodyOf, DONE, idIn, ONE, operation, parameter, tagged, takes, type Paths } from "./operations";
import { ANY_OBJECT, ID, listOf, objectOf, TEXT } from "./record-schemas";

const caller = objectOf({
  id: ID,
  name: TEXT,
  emailAddress: TEXT,
  permissions: listOf(objectOf({ view: TEXT, actions: listOf({ enum: actions }) })),
});

const status = { enum: ["ready", ...Object.keys(accountStatuses)] };

export const accountPaths = (): Paths =>
  tagged("Accounts", {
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
    "/api/me/confirmation": {
      post: operation("requestConfirmation", "Mail the caller a link that confirms their email", DONE),
    },
    "/api/accounts": {
      get: operation(
        "listAccountStatuses",
        "Whether users are invited, unconfirmed or ready",
        answer("The statuses", objectOf({ items: listOf(objectOf({ id: ID, status })) })),
        { parameters: [{ ...parameter("query", "ids", "Ids of users, with commas between"), required: true }] },
      ),
    },
    "/api/accounts/{id}/confirmation": {
      post: operation("confirmEmail", "Confirm the email of a user who registered", DONE, ONE),
    },
    "/api/accounts/{id}": {
      get: operation("readAccount", "A user's logins, sessions, keys and events", answer("The account"), ONE),
    },
    "/api/accounts/{id}/rights": {
      get: operation("readRights", "What a user may do, and why", answer("The rights"), ONE),
    },
    "/api/accounts/{id}/link": {
      post: operation("issueLink", "Issue an invitation or a reset link", answer("The link"), ONE),
    },
    "/api/accounts/{id}/sessions": { delete: operation("endSessions", "Sign a user out everywhere", DONE, ONE) },
    "/api/accounts/{id}/keys/{key}": {
      delete: operation("revokeKey", "Revoke an API key", DONE, { parameters: [idIn(), idIn("key")] }),
    },
    "/api/accounts/{id}/sessions/{session}": {
      delete: operation("endSession", "End one session", DONE, {
        parameters: [idIn(), { ...idIn("session"), schema: TEXT }],
      }),
    },
    "/api/accounts/{id}/logins/{login}": {
      delete: operation("unlinkLogin", "Unlink an external login", DONE, { parameters: [idIn(), idIn("login")] }),
    },
    "/api/accounts/{id}/second-factor": {
      delete: operation("resetSecondFactor", "Remove a user's second factor", DONE, ONE),
    },
    "/api/role-previews/{id}": {
      post: operation("previewRole", "Who would gain and lose what by a change of a role", answer("The effects"), {
        ...ONE,
        requestBody: takes("document", ANY_OBJECT),
      }),
    },
  });
