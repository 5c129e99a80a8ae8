import { message } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";
import { operatorAccess } from "@/lib/server/core/access/access";
import type { Change, Draft, Row } from "@/lib/server/core/draft";
import { columnList, sourceOf } from "@/lib/server/core/tables/table";
import { query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { holdsAllOf } from "./compare-rights";
import { accessThrough, isInForce, roleIdsOf } from "./role-grants";

type Roles = ReadonlyMap<number, Row>;

const almightyAmong = (roles: Roles): number[] =>
  [...roles]
    .filter(([, role]) => isInForce(role) && holdsAllOf(accessThrough([role]), operatorAccess()))
    .map(([id]) => id);

const isAdministrator = (user: Row | null, almighty: number[]): boolean =>
  isInForce(user ?? undefined) && roleIdsOf(user).some((id) => almighty.includes(id));

/**
 * An administrator is an active user, with a way of signing in, in an active role that allows everything. Since nobody
 * grants more than they hold, only the command line could make another once the last has gone.
 */
export async function keepAnAdministrator(
  tx: Transaction,
  draft: Draft,
  { rolesBefore, rolesAfter, changes }: { rolesBefore: Roles; rolesAfter: Roles; changes: Change[] },
): Promise<void> {
  const [before, after] = [almightyAmong(rolesBefore), almightyAmong(rolesAfter)];
  const changedUsers = draft.changesOf(users);
  const able = await query<Row>(
    tx,
    sql`SELECT ${columnList(users)} FROM ${sourceOf(users)}
        WHERE ("passwordHash" IS NOT NULL OR id IN (SELECT "userId" FROM "ExternalLogin")) AND (
          id = ANY(${changedUsers.map(({ edit }) => edit.id)}::int[])
          OR id IN (SELECT "userId" FROM "UserRole" WHERE "roleId" = ANY(${[...before, ...after]}::int[]))
        )`,
  );
  const ableAfterwards = [
    ...able.map((user) => draft.find(users, user.id)?.after ?? user),
    ...changedUsers.map((change) => change.after).filter(({ password }) => password),
  ];
  if (
    !able.some((user) => isAdministrator(user, before)) ||
    ableAfterwards.some((user) => isAdministrator(user, after))
  )
    return;
  for (const { edit, before: row } of changes) {
    const isToBlame =
      edit.resource.name === users.name
        ? isAdministrator(row, before)
        : before.includes(edit.id) && !after.includes(edit.id);
    if (isToBlame) draft.refuse(edit, 409, message("identity.lastAdministrator"));
  }
}
