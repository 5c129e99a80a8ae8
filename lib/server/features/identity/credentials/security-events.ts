import identity from "@/lib/messages/en/identity";
import { t } from "@/lib/messages/translate";
import type { Access } from "@/lib/server/core/access/access";
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import { noteInExchange } from "@/lib/server/platform/log/exchange";
import { runtime } from "@/lib/server/platform/runtime";

type Kind = keyof typeof identity.events;
type Detail = keyof typeof identity.eventDetails;

export interface SecurityEvent {
  /** Whose account it concerns. Null for a failure under an unknown email, which is not kept: it may be a password. */
  userId: number | null;
  kind: Kind;
  detail?: Detail;
  /** Of a key or a provider. It is stored in place of a detail. */
  name?: string;
  by?: Access;
  address?: string;
}

/** Records what happens to an account beside its fields, whose changes are change sets. */
export async function recordEvent(event: SecurityEvent, db?: Queryable): Promise<void> {
  const { userId, kind, detail, name, by, address } = event;
  if (kind === "signInFailed") noteInExchange({ signInFailed: true });
  await query(
    db ?? runtime().pool,
    sql`INSERT INTO "SecurityEvent" ("userId", kind, detail, "actorName", address)
        VALUES (${userId}, ${kind}, ${detail ?? name ?? null}, ${by?.actor.name ?? null}, ${address ?? null})`,
  );
}

/** Their detail is always a name, even one that reads like a code. */
const NAMING: string[] = ["keyCreated", "keyRevoked", "loginLinked", "loginUnlinked"] satisfies Kind[];

const isKind = (code: string): code is Kind => Object.hasOwn(identity.events, code);
const isDetail = (code: string): code is Detail => Object.hasOwn(identity.eventDetails, code);

/** A stored event as it is read. What is no code shows as it is. */
export const eventInWords = (kind: string, detail: string | null): { kind: string; detail: string | null } => ({
  kind: isKind(kind) ? t(`identity.events.${kind}`) : kind,
  detail: detail !== null && !NAMING.includes(kind) && isDetail(detail) ? t(`identity.eventDetails.${detail}`) : detail,
});
