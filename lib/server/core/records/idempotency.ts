import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import { lockByName, query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { fingerprint } from "@/lib/server/platform/secrets";
import { userIdOf, type Access } from "../access/access";

const RETENTION = "24 hours";

/**
 * Runs `write` once for a user's key, and gives its first outcome to every repeat. The key is stored in the write's own
 * transaction, so a crash cannot keep one without the other.
 */
export async function onceFor<Outcome extends object>(
  tx: Transaction,
  access: Access,
  { key, request }: { key: string | null | undefined; request: unknown },
  write: () => Promise<Outcome>,
): Promise<Outcome> {
  if (!key) return write();
  if (key.length > limits.shortText) {
    throw new Problem(400, message("records.idempotencyKeyTooLong", { max: limits.shortText }));
  }
  const userId = userIdOf(access);
  const requestHash = fingerprint(JSON.stringify(request));
  await lockByName(tx, `idempotency ${userId} ${key}`);
  await query(tx, sql`DELETE FROM "IdempotencyKey" WHERE "createdAt" < now() - ${RETENTION}::interval`);
  const [earlier] = await query<{ requestHash: string; outcome: Outcome }>(
    tx,
    sql`SELECT "requestHash", outcome FROM "IdempotencyKey" WHERE "userId" = ${userId} AND key = ${key}`,
  );
  if (earlier?.requestHash === requestHash) return earlier.outcome;
  if (earlier) throw new Problem(422, message("records.idempotencyKeyReused"));
  const outcome = await write();
  await query(
    tx,
    sql`INSERT INTO "IdempotencyKey" ("userId", key, "requestHash", outcome)
        VALUES (${userId}, ${key}, ${requestHash}, ${JSON.stringify(outcome)})`,
  );
  return outcome;
}
