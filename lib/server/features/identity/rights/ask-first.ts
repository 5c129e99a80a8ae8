import type { Question } from "@/lib/contracts/portal";
import { Problem } from "@/lib/messages/problem";
import { countOf, quote } from "@/lib/messages/wording";
import { roles } from "@/lib/resources/declared/roles";
import { users } from "@/lib/resources/declared/users";
import type { Access } from "@/lib/server/core/access/access";
import type { Draft } from "@/lib/server/core/draft";
import { query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { roleIdsOf } from "./role-grants";

const LOCKED_OUT = "You will be signed out at once, and only another administrator can let you back in.";

function aboutOwnAccount({ actor }: Access, draft: Draft): Question | undefined {
  const change = actor.userId === null ? undefined : draft.find(users, actor.userId);
  if (!change) return undefined;
  const { edit, before, after } = change;
  if (edit.action === "delete") return { title: "Delete your own account?", consequence: LOCKED_OUT, action: "Delete" };
  if (!after.isActive) return { title: "Switch off your own account?", consequence: LOCKED_OUT, action: "Switch off" };
  if (roleIdsOf(before).every((id) => roleIdsOf(after).includes(id))) return undefined;
  return {
    title: "Give up a role of your own?",
    consequence: "You lose what it allows at once, and may not be able to take it back yourself.",
    action: "Give it up",
  };
}

async function aboutDeletedRoles(tx: Transaction, { actor }: Access, draft: Draft): Promise<Question | undefined> {
  const deleted = draft.changesOf(roles).flatMap(({ edit, after }) => (edit.action === "delete" ? after : []));
  if (deleted.length === 0) return undefined;
  const [held] = await query<{ count: number; isOwn: boolean }>(
    tx,
    sql`SELECT count(DISTINCT u.id) AS count, bool_or(u.id = ${actor.userId}::int) AS "isOwn"
        FROM "UserRole" JOIN "User" u ON u.id = "userId"
        WHERE u."deletedAt" IS NULL AND "roleId" = ANY(${deleted.map(({ id }) => id)}::int[])`,
  );
  if (!held?.count) return undefined;
  const [what, allows] =
    deleted.length === 1
      ? [`the role ${quote(String(deleted[0]?.name))}`, "it allows"]
      : [countOf(deleted.length, roles), "they allow"];
  return {
    title: `Delete ${what}?`,
    consequence: `${countOf(held.count, users)}${held.isOwn ? ", you included," : ""} will lose what ${allows} at once.`,
    action: "Delete",
  };
}

/**
 * Stops a write that locks someone out, for a caller who wants to be asked. It runs once the write is known to be
 * possible, and in the write path, so that a form, a cell, a paste, a selection and an undo all ask alike.
 */
export async function askFirst(tx: Transaction, access: Access, draft: Draft): Promise<void> {
  if (!access.actor.asksFirst) return;
  const question = aboutOwnAccount(access, draft) ?? (await aboutDeletedRoles(tx, access, draft));
  if (question) throw new Problem(428, `${question.title} ${question.consequence}`, { question });
}
