import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { prepared, query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import { noteInExchange } from "@/lib/server/platform/log/exchange";
import { runtime } from "@/lib/server/platform/runtime";
import { fingerprint } from "@/lib/server/platform/secrets";
import { recordEvent } from "./security-events";

const WINDOW = "15 minutes";
const MOST_FAILURES = { ofBoth: 10, ofAccount: 30, ofAddress: 100 };

export interface Attempt {
  secret: "password" | "code";
  /** The email as the database compares it, whether or not anyone has it. */
  account: string;
  userId: number | null;
  address: string;
}

const accountKey = ({ secret, account }: Pick<Attempt, "secret" | "account">): string =>
  `${secret} ${fingerprint(account)}`;

function keysOf(attempt: Attempt): Record<keyof typeof MOST_FAILURES, string> {
  const ofAccount = accountKey(attempt);
  return { ofBoth: `${ofAccount} ${attempt.address}`, ofAccount, ofAddress: `address ${attempt.address}` };
}

/** Adds one to each counter, and gives the highest. */
export async function count(keys: readonly string[]): Promise<number> {
  const { pool } = runtime();
  await query(
    pool,
    sql`DELETE FROM "Throttle" WHERE key IN (SELECT key FROM "Throttle" WHERE "resetsAt" <= now() FOR UPDATE SKIP LOCKED)`,
  );
  const rows = await query<{ count: number }>(
    pool,
    sql`INSERT INTO "Throttle" SELECT key, 1, now() + ${WINDOW}::interval FROM unnest(${keys.toSorted()}::text[]) AS key
        ON CONFLICT (key) DO UPDATE SET count = "Throttle".count + 1 RETURNING count`,
  );
  return Math.max(...rows.map((row) => row.count));
}

export const tooManyAttempts = (seconds = 900): Problem =>
  new Problem(
    429,
    message("identity.tooManyAttempts", { minutes: Math.ceil(seconds / 60) }),
    {},
    { "Retry-After": String(seconds) },
  );

/** An account's own limit spares the addresses that its owner has signed in from, so strangers cannot lock them out. */
export async function refuseIfThrottled(attempt: Attempt): Promise<void> {
  const keys = keysOf(attempt);
  const [block] = await prepared<{ seconds: number | null }>(
    runtime().pool,
    sql`SELECT ceil(extract(epoch FROM max("resetsAt") - now()))::int AS seconds FROM "Throttle"
        WHERE "resetsAt" > now() AND (
          key = ${keys.ofBoth} AND count >= ${MOST_FAILURES.ofBoth}
          OR key = ${keys.ofAddress} AND count >= ${MOST_FAILURES.ofAddress}
          OR key = ${keys.ofAccount} AND count >= ${MOST_FAILURES.ofAccount} AND NOT EXISTS (
            SELECT FROM "SecurityEvent" WHERE "userId" = ${attempt.userId}::int AND address = ${attempt.address}
            AND kind IN ('signedIn', 'linkUsed')
          )
        )`,
  );
  if (!block?.seconds) return;
  noteInExchange({ signInFailed: true });
  throw tooManyAttempts(block.seconds);
}

// The sign-in form runs in one of Next's bundles and Basic in the host, and each loads its own copy of this module.
const shared = globalThis as { musterGuesses?: Map<string, Promise<unknown>> };
const mutexes = (shared.musterGuesses ??= new Map<string, Promise<unknown>>());

async function withMutex<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
  const mine = (mutexes.get(key) ?? Promise.resolve()).then(work, work);
  mutexes.set(key, mine);
  try {
    return await mine;
  } finally {
    if (mutexes.get(key) === mine) mutexes.delete(key);
  }
}

/** Runs a guess at a secret, and counts it if it is wrong. Guesses run one at a time, or a burst would outrun the count. */
export function throttled(attempt: Attempt, isRight: () => Promise<boolean>): Promise<boolean> {
  const keys = keysOf(attempt);
  const { userId, address, secret } = attempt;
  return withMutex(keys.ofAddress, () =>
    withMutex(keys.ofAccount, async () => {
      await refuseIfThrottled(attempt);
      if (await isRight()) return true;
      await count(Object.values(keys));
      await recordEvent({
        userId,
        kind: "signInFailed",
        detail: secret === "code" ? "wrongCode" : "wrongPassword",
        address,
      });
      return false;
    }),
  );
}

/** Guesses at the old password say nothing about the new one. */
export async function forgetFailures(db: Queryable, account: string): Promise<void> {
  await query(db, sql`DELETE FROM "Throttle" WHERE starts_with(key, ${accountKey({ secret: "password", account })})`);
}
