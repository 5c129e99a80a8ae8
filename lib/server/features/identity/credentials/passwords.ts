import { hash, verify } from "@node-rs/argon2";
import { normalised } from "@/lib/resources/values/unicode";
import type { Access } from "@/lib/server/core/access/access";
import { accountOfEmail } from "@/lib/server/core/access/load-access";
import { shareRead } from "@/lib/server/platform/db/share-reads";
import { noteInExchange } from "@/lib/server/platform/log/exchange";
import { fingerprint, isOverlong } from "@/lib/server/platform/secrets";
import { recordEvent } from "./security-events";
import { refuseIfThrottled, throttled, type Attempt } from "./throttle";

/** The library's algorithm is argon2id. These costs are the least that OWASP advises for it. */
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };
const CACHED_MS = 5 * 60_000;

// Basic sends the password with every request. The stored hash is part of each mark, so a new password voids it.
const recentlyVerified = new Set<string>();

// The same password may arrive composed from one keyboard and decomposed from another.
export const hashPassword = (password: string): Promise<string> => hash(normalised(password, "NFKC"), COST);

/** With no stored hash it takes just as long, so the time tells nobody whether an account exists. */
function matches(passwordHash: string | null | undefined, password: string): Promise<boolean> {
  return passwordHash ? verify(passwordHash, normalised(password, "NFKC")) : hashPassword(password).then(() => false);
}

interface Guess {
  emailAddress: string;
  password: string;
  address: string;
  /** For Basic, which cannot ask for a second factor, and so fails for a user who needs one. */
  standsAlone?: boolean;
}

export async function accessOfPassword({
  emailAddress,
  password,
  address,
  standsAlone,
}: Guess): Promise<Access | undefined> {
  if (isOverlong(emailAddress)) return undefined;
  const { key, user, emailAddress: claimedUser } = await accountOfEmail(emailAddress);
  noteInExchange({ claimedUser });
  if (isOverlong(password)) return undefined;
  const passwordHash = standsAlone && user?.usesSecondFactor ? null : user?.passwordHash;
  const attempt: Attempt = { secret: "password", account: key, userId: user?.access.actor.userId ?? null, address };
  const mark = fingerprint(JSON.stringify([passwordHash, password, address]));
  if (recentlyVerified.has(mark)) return shareRead(mark, () => refuseIfThrottled(attempt)).then(() => user?.access);

  const isRight = await throttled(attempt, async () => {
    if (recentlyVerified.has(mark)) return true;
    if (!(await matches(passwordHash, password))) return false;
    if (!standsAlone) return true;
    recentlyVerified.add(mark);
    setTimeout(() => recentlyVerified.delete(mark), CACHED_MS).unref();
    await recordEvent({ userId: attempt.userId, kind: "signedIn", detail: "byBasic", address });
    return true;
  });
  return isRight ? user?.access : undefined;
}
