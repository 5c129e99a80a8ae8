import type { Question } from "@/lib/contracts/portal";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { roles } from "@/lib/resources/declared/roles";
import { users } from "@/lib/resources/declared/users";
import type { Access } from "@/lib/server/core/access/access";
import type { Draft } from "@/lib/server/core/draft";
import { query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { roleIdsOf } from "./role-grants";

function aboutOwnAccount({ actor }: Access, draft: Draft): Question | undefined {
  const change = actor.userId === null ? undefined : draft.find(users, actor.userId);
  if (!change) return undefined;
  const { edit, before, after } = change;
  if (edit.action === "delete")
    return {
      title: t("identity.questions.deleteOwn"),
      consequence: t("identity.questions.lockedOut"),
      action: t("common.delete"),
    };
  if (!after.isActive)
    return {
      title: t("identity.questions.switchOffOwn"),
      consequence: t("identity.questions.lockedOut"),
      action: t("identity.questions.switchOff"),
    };
  if (roleIdsOf(before).every((id) => roleIdsOf(after).includes(id))) return undefined;
  return {
    title: t("identity.questions.giveUpRole"),
    consequence: t("identity.questions.roleLost"),
    action: t("identity.questions.giveUp"),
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
  return {
    title: t("identity.questions.deleteRoles", { count: deleted.length, name: quote(String(deleted[0]?.name)) }),
    consequence: t(held.isOwn ? "identity.questions.youLoseRoles" : "identity.questions.usersLoseRoles", {
      users: held.count,
      roles: deleted.length,
    }),
    action: t("common.delete"),
  };
}

/**
 * Stops a write that locks someone out, for a caller who wants to be asked. It runs once the write is known to be
 * possible, and in the write path, so that a form, a cell, a paste, a selection and an undo all ask alike.
 */
export async function askFirst(tx: Transaction, access: Access, draft: Draft): Promise<void> {
  if (!access.actor.asksFirst) return;
  const question = aboutOwnAccount(access, draft) ?? (await aboutDeletedRoles(tx, access, draft));
  if (question)
    throw new Problem(428, message("identity.askFirst", { title: question.title, consequence: question.consequence }), {
      question,
    });
}
