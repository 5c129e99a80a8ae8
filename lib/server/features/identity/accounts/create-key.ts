import { keyFields } from "@/lib/contracts/account-fields";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { asObject, parseFields } from "@/lib/resources/schemas/schema";
import type { Access } from "@/lib/server/core/access/access";
import { runtime } from "@/lib/server/platform/runtime";
import { hashToken, newToken } from "@/lib/server/platform/secrets";
import { endOfDay, today } from "@/lib/server/platform/today";
import { KEY_PREFIX } from "../credentials/api-keys";
import { recordEvent } from "../credentials/security-events";
import { ownAccount } from "../rights/whose-account";

const MOST_KEYS = 100;

/** The only time that the key itself is known. Only its owner makes one, or the operator for them. */
export async function createKey(access: Access, userId: number, input: unknown): Promise<{ id: number; key: string }> {
  if (access.actor.credential.kind !== "operator" && ownAccount(access) !== userId) {
    throw new Problem(403, message("identity.keys.ownerOnly"));
  }
  const { name, expiresOn, isReadOnly } = parseFields(keyFields, { isReadOnly: false, ...asObject(input) });
  const lastDay = typeof expiresOn === "string" ? expiresOn : undefined;
  if (lastDay && lastDay < today()) throw fieldProblem(422, [["expiresOn", message("identity.keys.dayPassed")]]);
  const expiresAt = lastDay ? endOfDay(lastDay) : null;
  const { apiKey } = runtime().prisma;
  if ((await apiKey.count({ where: { userId } })) >= MOST_KEYS) {
    throw new Problem(409, message("identity.keys.tooMany", { max: MOST_KEYS }));
  }
  const key = KEY_PREFIX + newToken();
  const { id } = await apiKey.create({
    data: { userId, name: String(name), keyHash: hashToken(key), isReadOnly: isReadOnly === true, expiresAt },
  });
  await recordEvent({ userId, kind: "keyCreated", name: String(name), by: access });
  return { id, key };
}
