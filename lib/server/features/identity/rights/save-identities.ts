import { roles } from "@/lib/resources/declared/roles";
import { users } from "@/lib/resources/declared/users";
import type { Access } from "@/lib/server/core/access/access";
import { changesAnything, type Change, type Draft } from "@/lib/server/core/draft";
import { selectRows } from "@/lib/server/core/tables/table";
import { identifier, query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { hashPassword } from "../credentials/passwords";
import { forgetFailures } from "../credentials/throttle";
import { askFirst } from "./ask-first";
import { grantOf, roleIdsOf } from "./role-grants";

const touches = ({ fields }: Change, name: string): boolean => fields.some((field) => field.name === name);

export async function dropCredentials(
  tx: Transaction,
  userId: number,
  tables: ("Session" | "OneTimeLink" | "ApiKey" | "ExternalLogin" | "UnlinkedProvider" | "SecondFactor")[],
): Promise<void> {
  for (const table of tables) await query(tx, sql`DELETE FROM ${identifier(table)} WHERE "userId" = ${userId}`);
}

async function savePermissions(tx: Transaction, { after }: Change): Promise<void> {
  await query(tx, sql`DELETE FROM "RolePermission" WHERE "roleId" = ${after.id}`);
  await query(
    tx,
    sql`INSERT INTO "RolePermission" ("roleId", "viewId", actions)
        SELECT ${after.id}, v.id, given.actions FROM "View" v
        JOIN json_to_recordset(${JSON.stringify(grantOf(after).permissions)}::json) AS given (view text, actions text[])
        ON given.view = v."viewQualifiedName"`,
  );
}

/** Memberships of roles in the trash stay, so that restoring a role gives it back to its users. */
async function saveRoles(tx: Transaction, { after }: Change): Promise<void> {
  await query(
    tx,
    sql`DELETE FROM "UserRole" WHERE "userId" = ${after.id} AND "roleId" IN (SELECT id FROM "Role" WHERE "deletedAt" IS NULL)`,
  );
  await query(
    tx,
    sql`INSERT INTO "UserRole" ("userId", "roleId") SELECT ${after.id}, unnest(${roleIdsOf(after)}::int[])`,
  );
}

async function savePassword(tx: Transaction, { actor: { credential } }: Access, { after }: Change): Promise<void> {
  const [user] = await query<{ key: string }>(
    tx,
    sql`UPDATE "User" SET "passwordHash" = ${await hashPassword(String(after.password))} WHERE id = ${after.id}
        RETURNING muster_caseless("emailAddress") AS key`,
  );
  const ownSession = credential.kind === "session" ? credential.id : "";
  await query(tx, sql`DELETE FROM "Session" WHERE "userId" = ${after.id} AND id <> ${ownSession}`);
  await dropCredentials(tx, after.id, ["OneTimeLink"]);
  if (user) await forgetFailures(tx, user.key);
}

async function saveUser(tx: Transaction, access: Access, change: Change): Promise<void> {
  const { id, isActive } = change.after;
  if (touches(change, "roleIds")) await saveRoles(tx, change);
  if (touches(change, "password")) await savePassword(tx, access, change);
  if (change.before && touches(change, "emailAddress")) {
    await query(tx, sql`UPDATE "User" SET "isEmailTrusted" = true WHERE id = ${id}`);
    await dropCredentials(tx, id, ["OneTimeLink"]);
  }
  if (!isActive || change.edit.action === "delete") await dropCredentials(tx, id, ["Session", "OneTimeLink"]);
}

/** Writes the parts of users and roles that lie in other tables, and ends what a change makes void. */
export async function saveIdentities(tx: Transaction, access: Access, draft: Draft): Promise<void> {
  await askFirst(tx, access, draft);
  for (const change of draft.changesOf(roles)) if (touches(change, "permissions")) await savePermissions(tx, change);
  const changes = draft.changesOf(users).filter(changesAnything);
  if (changes.length === 0) return;
  for (const change of changes) await saveUser(tx, access, change);
  // Reading them back gives the roles' names, and takes the password out of the row.
  const stored = new Map(
    (
      await selectRows(
        tx,
        users,
        changes.map(({ after }) => after.id),
      )
    ).map((row) => [row.id, row]),
  );
  for (const { after } of changes) Object.assign(after, stored.get(after.id));
}
