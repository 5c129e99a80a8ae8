import { confirmationFields } from "@/lib/contracts/account-fields";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";
import { fieldOf } from "@/lib/resources/model/resource";
import { asObject, parseFields } from "@/lib/resources/schemas/schema";
import type { Access } from "@/lib/server/core/access/access";
import { lockForRules } from "@/lib/server/core/records/write/write-rules";
import type { Client } from "@/lib/server/http/client";
import { query, sql } from "@/lib/server/platform/db/sql";
import { inTransaction, type Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { accessOfPassword } from "../credentials/passwords";
import { recordEvent, type SecurityEvent } from "../credentials/security-events";
import { count, tooManyAttempts } from "../credentials/throttle";
import { managedAccount, ownAccount } from "../rights/whose-account";
import { createLink } from "./one-time-links";
import { findLink, linkIsVoid } from "./redeem-link";

const MOST_REQUESTS = 3;

async function markConfirmed(tx: Transaction, event: Omit<SecurityEvent, "kind">): Promise<void> {
  const { userId } = event;
  const confirmed = await query(
    tx,
    sql`UPDATE "User" SET "isEmailTrusted" = true WHERE id = ${userId} AND NOT "isEmailTrusted" RETURNING 1`,
  );
  await query(tx, sql`DELETE FROM "OneTimeLink" WHERE "userId" = ${userId} AND purpose = 'confirmation'`);
  if (confirmed.length > 0) await recordEvent({ ...event, kind: "emailConfirmed" }, tx);
}

/** The link shows whose the email is, and the password that they registered. A click alone could confirm a stranger's account. */
export async function confirmEmail(input: unknown, { address }: Client): Promise<void> {
  const { pool } = runtime();
  const password = String(parseFields(confirmationFields, input, ["token"]).password);
  const { token } = asObject(input);
  const link = await findLink(pool, token, ["confirmation"]);
  if (!link?.mailedTo) throw linkIsVoid();
  if (!(await accessOfPassword({ emailAddress: link.mailedTo, password, address })))
    throw fieldProblem(422, [["password", message("identity.wrongPassword")]]);
  await inTransaction(pool, async (tx) => {
    await lockForRules(tx, [users]);
    if (!(await findLink(tx, token, ["confirmation"]))) throw linkIsVoid();
    await markConfirmed(tx, { userId: link.userId, address });
  });
}

/** Mails the caller a new link. */
export async function requestConfirmation(access: Access): Promise<void> {
  const userId = ownAccount(access);
  const { prisma, settings } = runtime();
  const { isEmailTrusted } = await prisma.user.findUniqueOrThrow({ where: { id: userId } });
  if (isEmailTrusted) throw new Problem(409, message("identity.confirmation.done"));
  if (!settings.mail) throw new Problem(409, message("identity.confirmation.noMail"));
  if ((await count([`confirm ${userId}`])) > MOST_REQUESTS) throw tooManyAttempts();
  if ((await createLink(userId, "confirmation")).mailError) {
    const detail = message("identity.confirmation.mailFailed");
    throw new Problem(503, detail, {}, { "Retry-After": "60" });
  }
}

/** Whoever may set a user's email may also say that it is theirs. */
export async function vouchForEmail(access: Access, userId: number): Promise<void> {
  const user = await managedAccount(access, userId);
  if (!access.allows(users, "update", user, fieldOf(users, "emailAddress")))
    throw new Problem(403, message("access.fieldDenied", { label: t("users.fields.emailAddress") }));
  await inTransaction(runtime().pool, (tx) => markConfirmed(tx, { userId, by: access }));
}
