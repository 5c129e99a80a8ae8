import { Secret, TOTP } from "otpauth";
import { codeFields } from "@/lib/contracts/account-fields";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { parseFields } from "@/lib/resources/schemas/schema";
import { userIdOf, type Access } from "@/lib/server/core/access/access";
import type { Client } from "@/lib/server/http/client";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { hashToken, seal, unseal } from "@/lib/server/platform/secrets";
import { makeRecoveryCodes } from "../credentials/recovery-codes";
import { recordEvent } from "../credentials/security-events";
import { throttled } from "../credentials/throttle";
import { readCredentials } from "./read-credentials";

const tidy = (code: string): string => code.replace(/[\s-]/g, "").toLowerCase();

function sessionOf(access: Access): { id: string; userId: number } {
  const { credential } = access.actor;
  if (credential.kind !== "session") throw new Problem(403, message("identity.secondFactor.portalOnly"));
  return { id: credential.id, userId: userIdOf(access) };
}

/** Uses a code up: a recovery code for good, the app's code together with all earlier ones. */
async function spendCode(userId: number, code: string, isConfirmed: boolean): Promise<boolean> {
  const { pool, prisma } = runtime();
  const factor = await prisma.secondFactor.findUnique({ where: { userId } });
  if (!factor || (factor.confirmedAt !== null) !== isConfirmed) return false;
  if (!/^\d{6}$/.test(code)) {
    const spent = await query(
      pool,
      sql`UPDATE "SecondFactor" SET "recoveryHashes" = array_remove("recoveryHashes", ${hashToken(code)})
          WHERE "userId" = ${userId} AND ${hashToken(code)} = ANY("recoveryHashes") RETURNING 1`,
    );
    if (spent.length > 0) await recordEvent({ userId, kind: "recoveryCodeUsed" });
    return spent.length > 0;
  }
  const secret = unseal(factor.sealedSecret);
  const timestamp = Date.now();
  const drift = secret ? new TOTP({ secret }).validate({ token: code, timestamp, window: 1 }) : null;
  if (drift === null) return false;
  const lastStep = TOTP.counter({ timestamp }) + drift;
  const where = { userId, sealedSecret: factor.sealedSecret, lastStep: { lt: lastStep } };
  return (await prisma.secondFactor.updateMany({ where, data: { lastStep } })).count > 0;
}

async function requireCode(userId: number, input: unknown, { address }: Client, isConfirmed = true): Promise<void> {
  const code = tidy(String(parseFields(codeFields, input).code));
  if (
    await throttled({ secret: "code", account: String(userId), userId, address }, () =>
      spendCode(userId, code, isConfirmed),
    )
  )
    return;
  throw fieldProblem(422, [["code", message("identity.secondFactor.wrongCode")]]);
}

/**
 * The first step of adding an app. It counts for nothing until a code confirms it. A session that asks again gets the
 * same secret, and any other a new one, so that nobody can learn beforehand the secret that the user will add.
 */
export async function beginSecondFactor(access: Access): Promise<{ secret: string; uri: string }> {
  const { id, userId } = sessionOf(access);
  const [begun] = await query<{ sealedSecret: string }>(
    runtime().pool,
    sql`INSERT INTO "SecondFactor" AS f ("userId", "sessionId", "sealedSecret")
        VALUES (${userId}, ${id}, ${seal(new Secret({ size: 20 }).base32)})
        ON CONFLICT ("userId") DO UPDATE SET "sessionId" = excluded."sessionId",
          "sealedSecret" = CASE WHEN f."sessionId" = excluded."sessionId" THEN f."sealedSecret" ELSE excluded."sealedSecret" END
        WHERE f."confirmedAt" IS NULL RETURNING "sealedSecret"`,
  );
  const secret = begun && unseal(begun.sealedSecret);
  if (!secret) throw new Problem(409, message("identity.secondFactor.exists"));
  return { secret, uri: new TOTP({ issuer: "Muster", label: access.actor.emailAddress ?? "", secret }).toString() };
}

export async function confirmSecondFactor(
  access: Access,
  input: unknown,
  client: Client,
): Promise<{ recoveryCodes: string[] }> {
  const { id, userId } = sessionOf(access);
  await requireCode(userId, input, client, false);
  const { recoveryCodes, stored } = makeRecoveryCodes(id);
  const { prisma } = runtime();
  const now = new Date();
  await prisma.$transaction([
    prisma.secondFactor.update({ where: { userId }, data: { confirmedAt: now, ...stored } }),
    prisma.session.updateMany({ where: { id }, data: { secondFactorAt: now } }),
    prisma.session.deleteMany({ where: { userId, id: { not: id } } }),
  ]);
  await recordEvent({ userId, kind: "secondFactorAdded", by: access });
  return { recoveryCodes };
}

/** The earlier ones stop working. */
export async function renewRecoveryCodes(
  access: Access,
  input: unknown,
  client: Client,
): Promise<{ recoveryCodes: string[] }> {
  const { id, userId } = sessionOf(access);
  await requireCode(userId, input, client);
  const { recoveryCodes, stored } = makeRecoveryCodes(id);
  await runtime().prisma.secondFactor.updateMany({ where: { userId }, data: stored });
  await recordEvent({ userId, kind: "recoveryCodesRenewed", by: access });
  return { recoveryCodes };
}

/** Completes a sign-in, and frees the keys and logins that were waiting for a code. */
export async function passSecondFactor(access: Access, input: unknown, client: Client): Promise<void> {
  const { id, userId } = sessionOf(access);
  await requireCode(userId, input, client);
  const { prisma } = runtime();
  await prisma.$transaction([
    prisma.secondFactor.updateMany({ where: { userId }, data: { demandedAt: null } }),
    prisma.session.updateMany({ where: { id }, data: { secondFactorAt: new Date() } }),
  ]);
  await recordEvent({ userId, kind: "signedIn", detail: "bySecondFactor", address: client.address });
}

export async function removeSecondFactor(access: Access, input: unknown, client: Client): Promise<void> {
  const { userId } = sessionOf(access);
  if ((await readCredentials(access, userId)).needsSecondFactor)
    throw new Problem(409, message("identity.secondFactor.needed"));
  await requireCode(userId, input, client);
  await runtime().prisma.secondFactor.deleteMany({ where: { userId } });
  await recordEvent({ userId, kind: "secondFactorRemoved", by: access });
}
