import type { Access } from "@/lib/server/core/access/access";
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import { noteInExchange } from "@/lib/server/platform/log/exchange";
import { runtime } from "@/lib/server/platform/runtime";

export interface SecurityEvent {
  /** Whose account it concerns. Null for a failure under an unknown email, which is not kept: it may be a password. */
  userId: number | null;
  kind:
    | "Signed in"
    | "Sign-in failed"
    | "Sessions ended"
    | "Link issued"
    | "Link used"
    | "Mail not sent"
    | "Email confirmed"
    | "Keys and logins removed"
    | "Login linked"
    | "Login unlinked"
    | "Key created"
    | "Key revoked"
    | "Second factor added"
    | "Second factor removed"
    | "Recovery codes renewed"
    | "Recovery code used";
  detail?: string;
  by?: Access;
  address?: string;
}

/** Records what happens to an account beside its fields, whose changes are change sets. */
export async function recordEvent({ userId, kind, detail, by, address }: SecurityEvent, db?: Queryable): Promise<void> {
  if (kind === "Sign-in failed") noteInExchange({ signInFailed: true });
  await query(
    db ?? runtime().pool,
    sql`INSERT INTO "SecurityEvent" ("userId", kind, detail, "actorName", address)
        VALUES (${userId}, ${kind}, ${detail ?? null}, ${by?.actor.name ?? null}, ${address ?? null})`,
  );
}
