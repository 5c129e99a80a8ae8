import {
  accountStatuses,
  type Credentials,
  type IssuedLink,
  type Rights,
  type RoleEffect,
} from "@/lib/contracts/account";
import { ID, listOf, NOW, objectOf, TEXT } from "@/lib/contracts/openapi";
import { actions } from "@/lib/resources/model/view";
import type { Tag } from "@/lib/server/http/description";
import type { Caller } from "./accounts/describe-caller";

export const ACCOUNTS: Tag = { name: "Accounts", position: 30 };

const caller = objectOf({
  id: ID,
  name: TEXT,
  emailAddress: TEXT,
  permissions: listOf(objectOf({ view: TEXT, actions: listOf({ enum: actions }) })),
});

const status = { enum: ["ready", ...Object.keys(accountStatuses)] };

export const CALLER = {
  description: "The caller",
  schema: { ...caller, additionalProperties: true },
  example: {
    ...{ id: 1, name: "Mary Somerville", emailAddress: "mary@example.com", roles: ["Viewer"], claims: [] },
    ...{ permissions: [{ view: "/employees", actions: ["read"] }], rightsDigest: "9f86d081884c7d65" },
  } satisfies Caller,
};

export const NEW_KEY = {
  description: "The key, shown this once",
  schema: objectOf({ id: ID, key: TEXT }),
  example: { id: 4, key: "(the key)" },
};

export const STATUSES = {
  description: "The statuses",
  schema: objectOf({ items: listOf(objectOf({ id: ID, status })) }),
  example: { items: [{ id: 7, status: "invited" }] },
};

export const CREDENTIALS: Credentials = {
  status: "ready",
  hasPassword: true,
  recoveryCodesLeft: null,
  newRecoveryCodes: null,
  needsSecondFactor: false,
  logins: [],
  sessions: [],
  events: [],
  keys: [{ id: 4, name: "Payroll export", isReadOnly: true, expiresAt: null, lastUsedAt: NOW, createdAt: NOW }],
};

export const RIGHTS: Rights = { permissions: [{ view: "/employees", action: "read", roles: ["Viewer"] }], limits: [] };

export const LINK: IssuedLink = {
  purpose: "invitation",
  expiresAt: NOW,
  link: "https://muster.example.com/invitation?token=TOKEN",
};

export const EFFECT: RoleEffect = { userCount: 1, userNames: ["Ada Byron"], gains: ["Employees: read"], losses: [] };
