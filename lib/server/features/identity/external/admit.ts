import type { Refusal } from "@/lib/contracts/account";
import { limits } from "@/lib/resources/values/limits";
import { normalised } from "@/lib/resources/values/unicode";
import { userIdOf } from "@/lib/server/core/access/access";
import { IS_HELD } from "@/lib/server/core/access/load-access";
import type { Client } from "@/lib/server/http/client";
import { query, sql } from "@/lib/server/platform/db/sql";
import { inTransaction, type Transaction } from "@/lib/server/platform/db/transaction";
import { logError } from "@/lib/server/platform/log/log";
import { runtime } from "@/lib/server/platform/runtime";
import { spendLink } from "../accounts/redeem-link";
import { providerName } from "../credentials/providers";
import { recordEvent } from "../credentials/security-events";
import type { Entry } from "../credentials/sessions";
import type { ExternalUser } from "./provider-configs";

export interface Login extends Omit<ExternalUser, "id"> {
  provider: string;
  subject: string;
}

/** What the visitor set out to do, beside signing in. */
export type Intent = { linkTo: number } | { invitation: string } | undefined;

export type Admission = Entry | { refusal: Refusal };

/**
 * The user whose email the provider vouches for. That counts once for each provider: an address can pass to someone
 * else there, and a login that has been unlinked must stay out.
 */
async function vouchedUser(tx: Transaction, login: Login): Promise<number | undefined> {
  const { email, isVouched, provider, issuer } = login;
  if (!email || !isVouched) return undefined;
  // The lock makes the second of two first sign-ins see the first, in the next statement.
  const [user] = await query<{ id: number }>(
    tx,
    sql`SELECT id FROM "User" WHERE "deletedAt" IS NULL AND "isActive" AND "isEmailTrusted"
        AND muster_caseless("emailAddress") COLLATE "C" = muster_caseless(${normalised(email, "NFC")}) FOR NO KEY UPDATE`,
  );
  if (!user) return undefined;
  const earlier = await query(
    tx,
    sql`SELECT FROM "UnlinkedProvider" WHERE "userId" = ${user.id} AND provider = ${provider}
        UNION ALL
        SELECT FROM "ExternalLogin" WHERE "userId" = ${user.id} AND provider = ${provider}
        AND starts_with(subject, ${issuer ? `${issuer} ` : ""}) AND subject <> ${login.subject}`,
  );
  return earlier.length === 0 ? user.id : undefined;
}

async function decide(tx: Transaction, login: Login, intent: Intent, client: Client): Promise<Admission> {
  const { provider, subject } = login;
  const [known] = await query<{ userId: number; loginId: number; isActive: boolean; isHeld: boolean }>(
    tx,
    sql`SELECT l."userId", l.id AS "loginId", u."isActive", ${IS_HELD} AS "isHeld"
        FROM "ExternalLogin" l JOIN "User" u ON u.id = l."userId"
        WHERE provider = ${provider} AND subject = ${subject} AND u."deletedAt" IS NULL`,
  );
  if (known) {
    const { userId, loginId, isActive, isHeld } = known;
    if (intent && !("linkTo" in intent && intent.linkTo === userId)) return { refusal: "taken" };
    return !isActive ? { refusal: "not-linked" } : isHeld ? { refusal: "held" } : { userId, provider, loginId };
  }

  const invited =
    intent && "invitation" in intent ? await spendLink(tx, intent.invitation, client, ["invitation"]) : undefined;
  const userId = !intent
    ? await vouchedUser(tx, login)
    : "linkTo" in intent
      ? intent.linkTo
      : invited && userIdOf(invited);
  if (userId === undefined) return { refusal: intent ? "invitation" : login.email ? "not-linked" : "no-email" };

  // A deleted user's login is free for another.
  await query(
    tx,
    sql`DELETE FROM "ExternalLogin" WHERE provider = ${provider} AND subject = ${subject}
                      AND "userId" IN (SELECT id FROM "User" WHERE "deletedAt" IS NOT NULL)`,
  );
  const label = (login.email ?? login.name)?.replaceAll("\0", "").slice(0, limits.shortText) ?? null;
  const [linked] = await query<{ id: number }>(
    tx,
    sql`INSERT INTO "ExternalLogin" ("userId", provider, subject, label)
        VALUES (${userId}, ${provider}, ${subject}, ${label}) RETURNING id`,
  );
  await query(tx, sql`DELETE FROM "OneTimeLink" WHERE "userId" = ${userId} AND purpose = 'invitation'`);
  await recordEvent({ userId, kind: "loginLinked", name: providerName(provider), address: client.address }, tx);
  return { userId, provider, loginId: linked?.id };
}

/**
 * Decides whose account an external login opens. It never makes a user: a login is linked from the account page, by an
 * invitation, or where both the provider and Muster have reason to believe the email.
 */
export async function admit(login: Login, intent: Intent, client: Client): Promise<Admission> {
  const admission = await inTransaction(runtime().pool, (tx) => decide(tx, login, intent, client));
  if ("refusal" in admission) {
    const detail = `${providerName(login.provider)}: ${admission.refusal}`;
    await recordEvent({ userId: null, kind: "signInFailed", name: detail, address: client.address });
    // Usually the provider's set-up is the cause, which only the operator can mend.
    if (admission.refusal === "not-linked" && !login.isVouched)
      logError("sign-in", `${detail}. The provider does not vouch for the email, so that links no login.`);
  }
  return admission;
}
