import { newPasswordFields } from "@/lib/contracts/account-fields";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";
import { asObject, parseFields } from "@/lib/resources/schemas/schema";
import { userIdOf, type Access } from "@/lib/server/core/access/access";
import { accessOfUser } from "@/lib/server/core/access/load-access";
import { lockForRules } from "@/lib/server/core/records/write/write-rules";
import { writeRow } from "@/lib/server/core/records/write-record";
import type { Client } from "@/lib/server/http/client";
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import { inTransaction, type Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { hashToken } from "@/lib/server/platform/secrets";
import { recordEvent } from "../credentials/security-events";
import { dropCredentials } from "../rights/save-identities";
import { asOwner, liveUser, mayIssueLink } from "../rights/whose-account";
import { claimAccount, claimBy, type Claim } from "./claim-account";
import type { Purpose } from "./one-time-links";

interface Link {
  purpose: Purpose;
  userId: number;
  issuerId: number | null;
  mailedTo: string | null;
}

const SETTING_A_PASSWORD: Purpose[] = ["invitation", "reset"];

export const linkIsVoid = (): Problem => new Problem(403, message("identity.links.void"));

/** Whoever issued a link may have kept it, so it holds only while they could still issue it. */
export async function findLink(
  db: Queryable,
  token: unknown,
  purposes: readonly Purpose[],
): Promise<(Link & { owner: Access }) | undefined> {
  if (typeof token !== "string") return undefined;
  const [link] = await query<Link>(
    db,
    sql`SELECT purpose, "userId", "issuerId", "mailedTo" FROM "OneTimeLink"
        WHERE "tokenHash" = ${hashToken(token)} AND purpose = ANY(${purposes}::text[]) AND "expiresAt" > now()`,
  );
  const owner = link && (await accessOfUser(db, link.userId));
  if (!link || !owner) return undefined;
  if (link.issuerId === null || link.mailedTo !== null) return { ...link, owner };
  const issuer = await accessOfUser(db, link.issuerId);
  return issuer && (await mayIssueLink(db, issuer, await liveUser(db, link.userId))) ? { ...link, owner } : undefined;
}

/** Uses an invitation or a reset link up, and gives its user. */
export async function spendLink(
  tx: Transaction,
  token: unknown,
  { address }: Client,
  purposes = SETTING_A_PASSWORD,
): Promise<Access | undefined> {
  await lockForRules(tx, [users]);
  const link = await findLink(tx, token, purposes);
  if (!link) return undefined;
  const { userId, owner, purpose, mailedTo } = link;
  await dropCredentials(tx, userId, ["OneTimeLink"]);
  await recordEvent({ userId, kind: "linkUsed", detail: `${purpose}Link`, address }, tx);
  await claimAccount(tx, userId, mailedTo);
  return owner;
}

/** Accepts an invitation or completes a reset. A second factor stays, and is asked for at the sign-in that follows. */
export function setPasswordByLink(input: unknown, client: Client): Promise<{ emailAddress: string | null }> {
  const values = parseFields(newPasswordFields, input, ["token"]);
  return inTransaction(runtime().pool, async (tx) => {
    const owner = await spendLink(tx, asObject(input).token, client);
    if (!owner) throw linkIsVoid();
    await writeRow(tx, asOwner(owner), { action: "update", resource: users, id: userIdOf(owner), values });
    return { emailAddress: owner.actor.emailAddress };
  });
}

/** Whose link it is, and what using it for a password would do to their keys and logins. */
export async function describeLink(
  token: unknown,
  purposes = SETTING_A_PASSWORD,
): Promise<{ emailAddress: string | null; claim: Claim | undefined } | undefined> {
  const { pool } = runtime();
  const link = await findLink(pool, token, purposes);
  return link && { emailAddress: link.owner.actor.emailAddress, claim: await claimBy(pool, link.userId) };
}
