// What the API tells about a user's ways of signing in, and about rights.
import { withTexts } from "@/lib/messages/translate";
import type { Action } from "@/lib/resources/model/view";

/** What keeps an account from being in full use. The three that are about invitations have no way of signing in. */
export const accountStatuses = withTexts(
  {},
  {
    "not-invited": "users-page.statuses.notInvited",
    invited: "users-page.statuses.invited",
    "invitation-expired": "users-page.statuses.invitationExpired",
    unconfirmed: "users-page.statuses.unconfirmed",
  },
);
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
export const refusals = withTexts(
  {},
  {
    credentials: "sign-in-page.refusals.credentials",
    throttled: "sign-in-page.refusals.throttled",
    "no-email": "sign-in-page.refusals.noEmail",
    "not-linked": "sign-in-page.refusals.notLinked",
    held: "sign-in-page.refusals.held",
    taken: "sign-in-page.refusals.taken",
    invitation: "sign-in-page.refusals.invitation",
    cancelled: "sign-in-page.refusals.cancelled",
    unreachable: "sign-in-page.refusals.unreachable",
    overdue: "sign-in-page.refusals.overdue",
    failed: "sign-in-page.refusals.failed",
  },
);
export type Refusal = keyof typeof refusals;

export const describeRefusal = (code: string): string =>
  Object.hasOwn(refusals, code) ? refusals[code as Refusal] : refusals.failed;
