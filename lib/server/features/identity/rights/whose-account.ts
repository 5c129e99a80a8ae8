import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";
import { fieldOf } from "@/lib/resources/model/resource";
import { Access, plainGrant, userIdOf } from "@/lib/server/core/access/access";
import type { Row } from "@/lib/server/core/draft";
import { notFound, selectRows } from "@/lib/server/core/tables/table";
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { HAS_NO_WAY_IN } from "../credentials/account-status";
import { holdsAllOf } from "./compare-rights";
import { loadRoles, strengthOf } from "./role-grants";

/** The caller's own account, for a change to how it signs in. A key that could do that could outlive its revoking. */
export function ownAccount(access: Access): number {
  if (access.actor.credential.kind === "key") throw new Problem(403, message("identity.notByKey"));
  return userIdOf(access);
}

/** The right to change a user's own record, for the few fields that a use case passes on. */
export const asOwner = ({ actor }: Access): Access =>
  new Access(actor, [plainGrant("Owner", [{ view: users.view, actions: ["read", "update"] }])]);

export async function liveUser(db: Queryable, id: number): Promise<Row> {
  const [user] = await selectRows(db, users, [id]);
  if (user?.deletedAt !== null) throw notFound(users);
  return user;
}

async function mayManage(db: Queryable, access: Access, user: Row): Promise<boolean> {
  return access.can(users.view, "update") && holdsAllOf(access, strengthOf(user, await loadRoles(db)));
}

/** Whoever has added a user could have given them a password, so they may invite them until there is a way in. */
async function mayInvite(db: Queryable, access: Access, user: Row): Promise<boolean> {
  if (!access.allows(users, "create", user, fieldOf(users, "password"))) return false;
  const added = await query(
    db,
    sql`SELECT FROM "User" u JOIN "Change" c ON c.resource = ${users.name} AND c."recordId" = u.id AND c.action = 'create'
        JOIN "ChangeSet" s ON s.id = c."changeSetId"
        WHERE u.id = ${user.id} AND s."actorId" = ${access.actor.userId} AND ${HAS_NO_WAY_IN}`,
  );
  return added.length > 0 && holdsAllOf(access, strengthOf(user, await loadRoles(db)));
}

export async function mayIssueLink(db: Queryable, access: Access, user: Row): Promise<boolean> {
  const maySetPassword = access.allows(users, "update", user, fieldOf(users, "password"));
  return (maySetPassword && (await mayManage(db, access, user))) || mayInvite(db, access, user);
}

/** Another user's account, which the caller must be allowed to update, and be at least as strong as. */
export async function managedAccount(access: Access, id: number): Promise<Row> {
  access.require(users, "update");
  if (id === access.actor.userId) ownAccount(access);
  const user = await liveUser(runtime().pool, id);
  if (!(await mayManage(runtime().pool, access, user))) throw new Problem(403, message("identity.strongerUser"));
  return user;
}

/** The caller's own account, or one that they manage. */
export async function requireOwnOrManaged(access: Access, id: number): Promise<void> {
  if (id === access.actor.userId) ownAccount(access);
  else await managedAccount(access, id);
}

/** What a user's page may offer its reader. */
export async function powersOver(access: Access, id: number): Promise<{ mayManage: boolean; mayIssueLink: boolean }> {
  const { pool } = runtime();
  const user = await liveUser(pool, id);
  return { mayManage: await mayManage(pool, access, user), mayIssueLink: await mayIssueLink(pool, access, user) };
}
