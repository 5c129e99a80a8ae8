import type { AccountStatus } from "@/lib/contracts/account";
import { message } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";
import { allowOnly, refuseParameter } from "@/lib/resources/lists/parameters";
import { limits } from "@/lib/resources/values/limits";
import type { Access } from "@/lib/server/core/access/access";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";

/** Of the user `u`. */
export const HAS_NO_WAY_IN = sql`(u."passwordHash" IS NULL AND NOT EXISTS (SELECT FROM "ExternalLogin" WHERE "userId" = u.id))`;

interface Item {
  id: number;
  status: AccountStatus;
}

/** It changes with time and without a change set, so it is no field of the user's record. */
export const statusesOf = (ids: readonly number[]): Promise<Item[]> =>
  query<Item>(
    runtime().pool,
    sql`SELECT id, CASE
          WHEN NOT ${HAS_NO_WAY_IN} THEN CASE WHEN "isEmailTrusted" THEN 'ready' ELSE 'unconfirmed' END
          WHEN link."expiresAt" > now() THEN 'invited'
          WHEN link."expiresAt" IS NOT NULL THEN 'invitation-expired'
          ELSE 'not-invited' END AS status
        FROM "User" u
        LEFT JOIN (SELECT "userId", max("expiresAt") AS "expiresAt" FROM "OneTimeLink" GROUP BY 1) link ON "userId" = u.id
        WHERE id = ANY(${ids}::int[]) AND "deletedAt" IS NULL ORDER BY id`,
  );

export function parseUserIds(parameters: URLSearchParams): number[] {
  allowOnly(parameters.keys(), ["ids"]);
  const ids = parameters.get("ids")?.split(",").map(Number) ?? [];
  const isId = (id: number): boolean => Number.isInteger(id) && id >= 1 && id <= limits.id;
  return ids.length > 0 && ids.length <= limits.pageSize && ids.every(isId)
    ? ids
    : refuseParameter("ids", message("identity.invalidUserIds", { max: limits.pageSize }));
}

export async function listStatuses(access: Access, ids: readonly number[]): Promise<{ items: Item[] }> {
  access.require(users, "read");
  return { items: await statusesOf(ids) };
}
