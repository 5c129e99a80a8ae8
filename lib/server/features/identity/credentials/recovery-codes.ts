import { Secret } from "otpauth";
import type { Access } from "@/lib/server/core/access/access";
import { runtime } from "@/lib/server/platform/runtime";
import { hashToken, seal, unseal } from "@/lib/server/platform/secrets";

const RECOVERY_CODES = 10;

interface StoredCodes {
  recoveryHashes: string[];
  sealedCodes: string;
  sessionId: string;
}

/** The codes as they are shown, and what the second factor's row holds of them. */
export function makeRecoveryCodes(sessionId: string): { recoveryCodes: string[]; stored: StoredCodes } {
  const codes = Array.from({ length: RECOVERY_CODES }, () => new Secret({ size: 10 }).base32.toLowerCase());
  const recoveryCodes = codes.map((code) => code.replace(/(.{4})(?=.)/g, "$1-"));
  const sealedCodes = seal(recoveryCodes.join(" "));
  return { recoveryCodes, stored: { recoveryHashes: codes.map(hashToken), sealedCodes, sessionId } };
}

function madeBy({ actor: { userId, credential } }: Access): { userId: number; sessionId: string } | undefined {
  return userId !== null && credential.kind === "session" ? { userId, sessionId: credential.id } : undefined;
}

/** Those that this session has made and its user has not yet kept, so that a reload does not lose them. */
export async function newRecoveryCodes(access: Access): Promise<string[] | null> {
  const where = madeBy(access);
  const factor = where && (await runtime().prisma.secondFactor.findUnique({ where }));
  return (factor?.sealedCodes ? unseal(factor.sealedCodes)?.split(" ") : null) ?? null;
}

/** From here on only their hashes are stored. */
export async function forgetNewRecoveryCodes(access: Access): Promise<void> {
  const where = madeBy(access);
  if (where) await runtime().prisma.secondFactor.updateMany({ where, data: { sealedCodes: null } });
}
