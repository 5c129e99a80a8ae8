import { Problem } from "@/lib/resources/problem";
import { users } from "@/lib/resources/users";
import type { Queryable } from "../../db/sql";
import { notFound, selectRows, type Row } from "../../records/table";
import { runtime } from "../../runtime";
import { Access, plainGrant } from "../access";
import { NOT_BY_KEY, STRONGER_USER } from "../rights/check-identities";
import { holdsAllOf } from "../rights/compare-rights";
import { loadRoles, strengthOf } from "../rights/role-grants";

export function userIdOf({ actor }: Access): number {
  if (actor.userId === null) throw new Problem(403, "The operator has no account.");
  return actor.userId;
}

/** The caller's own account, for a change to how it signs in. A key that could do that could outlive its revoking. */
export function ownAccount(access: Access): number {
  if (access.actor.credential.kind === "key") throw new Problem(403, NOT_BY_KEY);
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

export async function mayManage(db: Queryable, access: Access, user: Row): Promise<boolean> {
  return access.can(users.view, "update") && holdsAllOf(access, strengthOf(user, await loadRoles(db)));
}

/** Another user's account, which the caller must be allowed to update, and be at least as strong as. */
export async function managedAccount(access: Access, id: number): Promise<Row> {
  access.require(users, "update");
  if (id === access.actor.userId) ownAccount(access);
  const user = await liveUser(runtime().pool, id);
  if (!(await mayManage(runtime().pool, access, user))) throw new Problem(403, STRONGER_USER);
  return user;
}

/** The caller's own account, or one that they manage. */
export async function requireOwnOrManaged(access: Access, id: number): Promise<void> {
  if (id === access.actor.userId) ownAccount(access);
  else await managedAccount(access, id);
}

export async function mayManageUser(access: Access, id: number): Promise<boolean> {
  return mayManage(runtime().pool, access, await liveUser(runtime().pool, id));
}
