import type { IssuedLink } from "@/lib/contracts/account";
import { resetRequestFields } from "@/lib/contracts/account-fields";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";
import { parseFields } from "@/lib/resources/schemas/schema";
import type { Access } from "@/lib/server/core/access/access";
import { accountOfEmail } from "@/lib/server/core/access/load-access";
import type { Client } from "@/lib/server/http/client";
import { logError } from "@/lib/server/platform/log/log";
import { reachMailServer } from "@/lib/server/platform/mail";
import { runtime } from "@/lib/server/platform/runtime";
import { fingerprint } from "@/lib/server/platform/secrets";
import { recordEvent } from "../credentials/security-events";
import { count, tooManyAttempts } from "../credentials/throttle";
import { liveUser, managedAccount, mayIssueLink, ownAccount } from "../rights/whose-account";
import { createLink, passwordPurpose, recordMailFailure } from "./one-time-links";

const MOST_REQUESTS = { ofAddress: 20, ofAccount: 3 };

/** A one-time link for another user, which voids their earlier ones. It is mailed if it can be, and else handed back. */
export async function issueLink(
  access: Access,
  userId: number,
  { byMail = !!runtime().settings.mail } = {},
): Promise<IssuedLink> {
  const { pool } = runtime();
  if (!access.can(users.view, "create")) access.require(users, "update");
  if (userId === access.actor.userId) ownAccount(access);
  const user = await liveUser(pool, userId);
  if (!(await mayIssueLink(pool, access, user))) {
    // It throws for every other reason, and says which.
    await managedAccount(access, userId);
    throw new Problem(403, message("access.fieldDenied", { label: t("users.fields.password") }));
  }
  if (!user.isActive) throw new Problem(409, message("identity.links.userInactive"));
  const purpose = await passwordPurpose(userId);
  return { purpose, ...(await createLink(userId, purpose, { by: access, byMail })) };
}

/**
 * It answers alike whether or not the account exists. So whatever would hold the mail back is tried for any email,
 * and the mail itself is sent after the answer.
 */
export async function requestReset(input: unknown, { address }: Client): Promise<void> {
  if (!runtime().settings.mail) throw new Problem(409, message("identity.links.noMail"));
  const { key, user } = await accountOfEmail(String(parseFields(resetRequestFields, input).emailAddress));
  const userId = user?.access.actor.userId ?? null;
  if ((await count([`reset ${address}`])) > MOST_REQUESTS.ofAddress) throw tooManyAttempts();
  await reachMailServer().catch(async (error: unknown) => {
    await recordMailFailure(userId, "reset", error);
    const detail = message("identity.links.mailFailed");
    throw new Problem(503, detail, {}, { "Retry-After": "60" });
  });
  if ((await count([`reset ${fingerprint(key)}`])) > MOST_REQUESTS.ofAccount) {
    await recordEvent({ userId, kind: "mailNotSent", detail: "resetTooOften", address });
    throw tooManyAttempts();
  }
  if (userId === null) return;
  passwordPurpose(userId)
    .then((purpose) => createLink(userId, purpose))
    .catch((error: unknown) => logError("resetting a password", error));
}
