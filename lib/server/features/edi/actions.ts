// What people have done to a message.
import type { EdiAction } from "@/lib/contracts/edi";
import type { Access } from "@/lib/server/core/access/access";
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";

const MOST_SHOWN = 50;

interface Details {
  reason?: string | undefined;
  before?: string;
  after?: string;
  isOneOrder?: boolean;
}

export async function recordAction(
  tx: Transaction,
  { actor }: Access,
  messageId: number,
  kind: EdiAction["kind"],
  { reason, before, after, isOneOrder = false }: Details = {},
): Promise<number> {
  const [action] = await query<{ id: number }>(
    tx,
    sql`INSERT INTO "EdiAction" ("messageId", kind, reason, before, after, "isOneOrder", "actorId", "actorName")
        VALUES (${messageId}, ${kind}, ${reason ?? null}, ${before ?? null}, ${after ?? null}, ${isOneOrder}, ${actor.userId}, ${actor.name}) RETURNING id`,
  );
  return action?.id ?? 0;
}

function without(lines: string[], others: string[]): string[] {
  const left = new Map<string, number>();
  for (const line of others) left.set(line, (left.get(line) ?? 0) + 1);
  return lines.filter((line) => {
    const count = left.get(line) ?? 0;
    left.set(line, count - 1);
    return count <= 0;
  });
}

function changedLines(before: string, after: string): Pick<EdiAction, "removed" | "added"> {
  const [old, now] = [before.split("\n").filter(Boolean), after.split("\n").filter(Boolean)];
  const [removed, added] = [without(old, now), without(now, old)];
  if (removed.length + added.length > 0) return { removed, added };
  // Lines have only changed places.
  return { removed: old.filter((line, at) => line !== now[at]), added: now.filter((line, at) => line !== old[at]) };
}

/** Newest first. An order also shows the corrections of the interchange that it came out of. */
export async function readActions(db: Queryable, messageId: number): Promise<EdiAction[]> {
  const actions = await query<Omit<EdiAction, "removed" | "added"> & Record<"before" | "after", string | null>>(
    db,
    sql`SELECT kind, reason, before, after, "actorName", "createdAt" FROM "EdiAction" WHERE id IN (
          SELECT id FROM "EdiAction" WHERE "messageId" = ${messageId}
          UNION SELECT a.id FROM "EdiMessage" own
            JOIN "EdiMessage" sibling USING ("fileId", interchange) JOIN "EdiAction" a ON a."messageId" = sibling.id
            WHERE own.id = ${messageId} AND kind = 'corrected' AND NOT "isOneOrder"
        ) ORDER BY id DESC LIMIT ${MOST_SHOWN}`,
  );
  return actions.map(({ before, after, ...action }) => ({ ...action, ...changedLines(before ?? "", after ?? "") }));
}
