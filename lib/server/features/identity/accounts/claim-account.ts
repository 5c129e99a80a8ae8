// Whoever gets the reset link of an unconfirmed account need not be the one who registered it.
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { recordEvent } from "../credentials/security-events";
import { dropCredentials } from "../rights/save-identities";

const HAS_SECOND_FACTOR = sql`EXISTS (SELECT FROM "SecondFactor" WHERE "userId" = u.id AND "confirmedAt" IS NOT NULL)`;
const HAS_OTHER_WAYS = sql`(u.id IN (SELECT "userId" FROM "ApiKey") OR u.id IN (SELECT "userId" FROM "ExternalLogin"))`;

/** What becomes of the keys and logins that were added before the email was confirmed. A code can vouch for them. */
export type Claim = "held" | "removed" | "none";

/** Undefined where the email is confirmed already. */
export async function claimBy(db: Queryable, userId: number): Promise<Claim | undefined> {
  const [user] = await query<{ claim: Claim }>(
    db,
    sql`SELECT CASE WHEN ${HAS_SECOND_FACTOR} THEN 'held' WHEN ${HAS_OTHER_WAYS} THEN 'removed' ELSE 'none' END AS claim
        FROM "User" u WHERE id = ${userId} AND NOT "isEmailTrusted"`,
  );
  return user?.claim;
}

export async function removeUnprovenCredentials(tx: Transaction, userId: number): Promise<void> {
  const had = await query(tx, sql`SELECT FROM "User" u WHERE id = ${userId} AND ${HAS_OTHER_WAYS}`);
  await dropCredentials(tx, userId, ["ApiKey", "ExternalLogin", "UnlinkedProvider"]);
  const detail = "addedUnconfirmed";
  if (had.length > 0) await recordEvent({ userId, kind: "credentialsRemoved", detail }, tx);
}

/** Whoever else registered the account keeps no way in, and a second factor stays. A link that was mailed confirms the email. */
export async function claimAccount(tx: Transaction, userId: number, mailedTo: string | null): Promise<void> {
  const claim = await claimBy(tx, userId);
  if (!claim) return;
  const confirmed = await query(
    tx,
    sql`UPDATE "User" SET "isEmailTrusted" = true WHERE id = ${userId} AND "emailAddress" = ${mailedTo} RETURNING 1`,
  );
  if (confirmed.length > 0) await recordEvent({ userId, kind: "emailConfirmed", detail: "byReset" }, tx);
  if (claim === "held") await query(tx, sql`UPDATE "SecondFactor" SET "demandedAt" = now() WHERE "userId" = ${userId}`);
  else await removeUnprovenCredentials(tx, userId);
}
