// What the API tells about a user's ways of signing in, and about rights.
import type { Action } from "@/lib/resources/model/view";

/** What keeps an account from being in full use. The three that are about invitations have no way of signing in. */
export const accountStatuses = {
  "not-invited": "Not invited",
  invited: "Invited",
  "invitation-expired": "Invite expired",
  unconfirmed: "Unconfirmed",
};
export type AccountStatus = keyof typeof accountStatuses | "ready";

export interface Credentials {
  status: AccountStatus;
  hasPassword: boolean;
  /** Null without a second factor. */
  recoveryCodesLeft: number | null;
  /** Only for the session that made them, until its user says that they have kept them. */
  newRecoveryCodes: string[] | null;
  needsSecondFactor: boolean;
  logins: { id: number; provider: string; label: string | null; createdAt: string }[];
  sessions: { id: string; isCurrent: boolean; address: string | null; browser: string | null; createdAt: string }[];
  keys: {
    id: number;
    name: string;
    isReadOnly: boolean;
    expiresAt: string | null;
    lastUsedAt: string | null;
    createdAt: string;
  }[];
  /** The latest sign-ins, failures and changes, newest first. */
  events: {
    kind: string;
    detail: string | null;
    actorName: string | null;
    address: string | null;
    createdAt: string;
  }[];
}

export interface IssuedLink {
  purpose: "invitation" | "reset";
  expiresAt: string;
  /** Null when the link was mailed. */
  link: string | null;
  /** Why it was not mailed, where mail is set up. */
  mailError?: string;
}

export interface Rights {
  /** Each action that the user has on a page, with the roles that give it. */
  permissions: { view: string; action: Action; roles: string[] }[];
  /** What narrows each role: its scope, and its hidden and read-only fields. */
  limits: { role: string; limits: string[] }[];
}

/** Users on whom a change of a role has the same effect. */
export interface RoleEffect {
  userCount: number;
  /** The first few, and none for a caller who may not read users. */
  userNames: string[];
  gains: string[];
  losses: string[];
}

export interface Provider {
  id: string;
  name: string;
}

/** Tells the server what an external sign-in is for: `link`, or `invitation:TOKEN`. */
export const INTENT_COOKIE = "muster-intent";

/** Why a sign-in was refused. The code travels in an address, and only these words are ever shown. */
export const refusals = {
  credentials: "The email or the password is wrong.",
  throttled: "There have been too many failed attempts. Try again in 15 minutes, or reset your password.",
  "no-email":
    "That provider gave no email address. Sign in another way and link it on your account page, or ask an administrator for an invitation.",
  "not-linked":
    "That login is not linked to an active Muster account. Sign in another way and link it on your account page, or ask an administrator for an invitation.",
  held: "Your password has been reset. Sign in once with it and a code, and that login will work again.",
  taken: "That login is linked to another Muster account. Unlink it there first.",
  invitation: "That invitation has expired or has been used. Ask an administrator for a new one.",
  cancelled: "Signing in was cancelled, or the provider turned it down. Nothing has changed.",
  unreachable: "That provider does not answer. Try again shortly, or sign in another way.",
  overdue: "The time for the second factor has run out. Sign in again to give a code or add an app.",
  failed:
    "Signing in did not work. Try again, and if it keeps failing, ask an administrator to look at the server’s log.",
};
export type Refusal = keyof typeof refusals;

export const describeRefusal = (code: string): string =>
  Object.hasOwn(refusals, code) ? refusals[code as Refusal] : refusals.failed;
