import { registrationFields } from "@/lib/contracts/account-fields";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";
import { parseFields } from "@/lib/resources/schemas/schema";
import { Access, ACTOR_NAMES, operatorAccess, plainGrant } from "@/lib/server/core/access/access";
import { writeRow } from "@/lib/server/core/records/write-record";
import type { Client } from "@/lib/server/http/client";
import { query, sql } from "@/lib/server/platform/db/sql";
import { inTransaction } from "@/lib/server/platform/db/transaction";
import { logError } from "@/lib/server/platform/log/log";
import { runtime } from "@/lib/server/platform/runtime";
import { isCommonPassword } from "../credentials/common-passwords";
import { hashPassword } from "../credentials/passwords";
import { count, tooManyAttempts } from "../credentials/throttle";
import { needsSetup } from "./first-administrator";
import { createLink } from "./one-time-links";

const MOST_OF_ADDRESS = 10;

/** It may create users and holds no other right, so it could not give a role. */
const registrar = (): Access =>
  new Access({ ...operatorAccess().actor, name: ACTOR_NAMES.registration, source: "portal" }, [
    plainGrant("Registrar", [{ view: users.view, actions: ["create"] }]),
  ]);

/**
 * Makes a user with no role, whose email is not confirmed yet. An email that is taken gets the same answer, and changes
 * nothing. So the answer does not wait for the mail.
 */
export async function register(input: unknown, { address }: Client): Promise<void> {
  const { settings, pool } = runtime();
  if (!settings.selfRegistration || (await needsSetup())) throw new Problem(403, message("identity.registrationOff"));
  const values = parseFields(registrationFields, input);
  // The write path would refuse it only where the email is free, and so tell which are taken.
  if (await isCommonPassword(String(values.password)))
    throw fieldProblem(422, [["password", message("identity.commonPassword")]]);
  if ((await count([`register ${address}`])) > MOST_OF_ADDRESS) throw tooManyAttempts();
  const userId = await inTransaction(pool, async (tx) => {
    const { row } = await writeRow(tx, registrar(), { action: "create", resource: users, id: -1, values });
    await query(tx, sql`UPDATE "User" SET "isEmailTrusted" = false WHERE id = ${row.id}`);
    return row.id;
  }).catch(async (error: unknown) => {
    if (!(error instanceof Problem && error.status === 409)) throw error;
    await hashPassword(String(values.password));
    return undefined;
  });
  if (userId && settings.mail)
    createLink(userId, "confirmation").catch((error: unknown) => logError("confirming an email", error));
}
