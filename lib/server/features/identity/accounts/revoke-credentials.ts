import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { Access } from "@/lib/server/core/access/access";
import { query, sql } from "@/lib/server/platform/db/sql";
import { inTransaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { configuredProviders, providerName } from "../credentials/providers";
import { recordEvent } from "../credentials/security-events";
import { dropCredentials } from "../rights/save-identities";
import { managedAccount, requireOwnOrManaged } from "../rights/whose-account";
import { removeUnprovenCredentials } from "./claim-account";

/** Ends one of a user's sessions, or all. */
export async function endSessions(access: Access, userId: number, id?: string): Promise<void> {
  await requireOwnOrManaged(access, userId);
  const isPossible = id === undefined || /^[\da-f]+$/.test(id);
  const { count } = isPossible ? await runtime().prisma.session.deleteMany({ where: { userId, id } }) : { count: 0 };
  if (id && count === 0) throw new Problem(404, message("identity.sessionNotFound"));
  await recordEvent({ userId, kind: "sessionsEnded", detail: id ? "oneSession" : "allSessions", by: access });
}

export async function revokeKey(access: Access, userId: number, id: number): Promise<void> {
  await requireOwnOrManaged(access, userId);
  const [key] = await query<{ name: string }>(
    runtime().pool,
    sql`DELETE FROM "ApiKey" WHERE id = ${id} AND "userId" = ${userId} RETURNING name`,
  );
  if (!key) throw new Problem(404, message("identity.keys.notFound"));
  await recordEvent({ userId, kind: "keyRevoked", name: key.name, by: access });
}

/** The sessions that it opened go with it. A login at a provider that is switched off is no way of signing in. */
export async function unlinkLogin(access: Access, userId: number, id: number): Promise<void> {
  await requireOwnOrManaged(access, userId);
  await inTransaction(runtime().pool, async (tx) => {
    const [user] = await query<{ passwordHash: string | null }>(
      tx,
      sql`SELECT "passwordHash" FROM "User" WHERE id = ${userId} FOR NO KEY UPDATE`,
    );
    const [login] = await query<{ provider: string; createdAt: string }>(
      tx,
      sql`DELETE FROM "ExternalLogin" WHERE id = ${id} AND "userId" = ${userId} RETURNING provider, "createdAt"`,
    );
    if (!login) throw new Problem(404, message("identity.loginNotFound"));
    const others = await query(
      tx,
      sql`SELECT FROM "ExternalLogin" WHERE "userId" = ${userId} AND provider = ANY(${configuredProviders().map(({ id }) => id)})`,
    );
    if (!user?.passwordHash && others.length === 0) {
      throw new Problem(409, message("identity.lastWayIn"));
    }
    await query(
      tx,
      sql`DELETE FROM "Session" WHERE "userId" = ${userId} AND provider IS NULL AND "createdAt" >= ${login.createdAt}`,
    );
    await query(tx, sql`INSERT INTO "UnlinkedProvider" VALUES (${userId}, ${login.provider}) ON CONFLICT DO NOTHING`);
    await recordEvent({ userId, kind: "loginUnlinked", name: providerName(login.provider), by: access }, tx);
  });
}

/** For someone who has lost both their app and their recovery codes. Users remove their own with a code. */
export async function resetSecondFactor(access: Access, userId: number): Promise<void> {
  await managedAccount(access, userId);
  if (userId === access.actor.userId) throw new Problem(403, message("identity.secondFactor.removeOwn"));
  await inTransaction(runtime().pool, async (tx) => {
    const [factor] = await query<{ demandedAt: string | null }>(
      tx,
      sql`DELETE FROM "SecondFactor" WHERE "userId" = ${userId} RETURNING "demandedAt"`,
    );
    await dropCredentials(tx, userId, ["Session"]);
    if (factor?.demandedAt) await removeUnprovenCredentials(tx, userId);
    if (factor) await recordEvent({ userId, kind: "secondFactorRemoved", by: access }, tx);
  });
}
