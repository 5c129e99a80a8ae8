import { newAccountFields } from "@/lib/contracts/account-fields";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";
import { asObject, parseFields } from "@/lib/resources/schemas/schema";
import { operatorAccess } from "@/lib/server/core/access/access";
import { ADMINISTRATOR } from "@/lib/server/core/access/synchronise-views";
import { lockForRules } from "@/lib/server/core/records/write/write-rules";
import { writeRow } from "@/lib/server/core/records/write-record";
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import { inTransaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { hashToken, newToken } from "@/lib/server/platform/secrets";

export const SETUP_LINK_HOURS = 24;
const purpose = "setup";

export async function needsSetup(db: Queryable = runtime().pool): Promise<boolean> {
  return (await query(db, sql`SELECT FROM "User" LIMIT 1`)).length === 0;
}

/** Gives false if there is a user already. */
export function createFirstAdministrator(account: unknown): Promise<boolean> {
  const values = parseFields(newAccountFields, account, ["token"]);
  return inTransaction(runtime().pool, async (tx) => {
    await lockForRules(tx, [users]);
    if (!(await needsSetup(tx))) return false;
    const roles = await query<{ id: number }>(tx, sql`SELECT id FROM "Role" WHERE "builtIn" = ${ADMINISTRATOR}`);
    const roleIds = roles.map(({ id }) => id);
    await writeRow(tx, operatorAccess(), { action: "create", resource: users, id: -1, values: { ...values, roleIds } });
    await query(tx, sql`DELETE FROM "OneTimeLink" WHERE purpose = ${purpose}`);
    return true;
  });
}

export async function issueSetupToken(): Promise<string> {
  const token = newToken();
  const expiresAt = new Date(Date.now() + SETUP_LINK_HOURS * 3_600_000);
  await runtime().prisma.oneTimeLink.create({ data: { tokenHash: hashToken(token), purpose, expiresAt } });
  return token;
}

export async function isSetupToken(token: unknown): Promise<boolean> {
  if (typeof token !== "string") return false;
  const where = { tokenHash: hashToken(token), purpose, expiresAt: { gt: new Date() } };
  return (await runtime().prisma.oneTimeLink.count({ where })) > 0;
}

export async function completeSetup(input: unknown): Promise<void> {
  if ((await isSetupToken(asObject(input).token)) && (await createFirstAdministrator(input))) return;
  throw new Problem(403, message("identity.setupLinkVoid"));
}
