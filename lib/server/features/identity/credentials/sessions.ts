import { getToken } from "next-auth/jwt";
import type { Access } from "@/lib/server/core/access/access";
import { accessOfSession, SECOND_FACTOR_DUE } from "@/lib/server/core/access/load-access";
import { originOf, type Client } from "@/lib/server/http/client";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { hashToken, newToken } from "@/lib/server/platform/secrets";
import { providerName } from "./providers";
import { recordEvent } from "./security-events";

export const SESSION_SECONDS = 14 * 24 * 60 * 60;

/** Who has been let in, and through what. */
export interface Entry {
  userId: number;
  /** As next-auth names it. */
  provider: string;
  /** The external login, with which the session ends. */
  loginId?: number;
}

/** Gives the session's token. A user with a second factor has signed in only once they have given a code. */
export async function startSession(entry: Entry, { address, browser }: Client): Promise<string> {
  const { userId, provider, loginId } = entry;
  const { session } = runtime().prisma;
  await session.deleteMany({ where: { userId, expiresAt: { lt: new Date() } } });
  const token = newToken();
  const expiresAt = new Date(Date.now() + SESSION_SECONDS * 1000);
  await session.create({ data: { id: hashToken(token), ...entry, address, browser, expiresAt } });
  const access = await accessOfSession(hashToken(token));
  const way = loginId ? { name: providerName(provider) } : { detail: "byPassword" as const };
  if (access?.awaits !== "code") await recordEvent({ userId, kind: "signedIn", ...way, address });
  return token;
}

export async function endSession(token: string): Promise<void> {
  await runtime().prisma.session.deleteMany({ where: { id: hashToken(token) } });
}

async function sessionIdIn(cookie: string | null, origin: string): Promise<string | undefined> {
  if (!cookie) return undefined;
  const token = await getToken({
    req: { headers: { cookie } },
    secret: runtime().secret,
    secureCookie: origin.startsWith("https:"),
  });
  return typeof token?.sessionId === "string" ? hashToken(token.sessionId) : undefined;
}

/** The cookie holds only a session's token. Who the user is and what they may do comes from the database. */
export async function accessOfCookie(cookie: string | null, origin: string): Promise<Access | undefined> {
  const id = await sessionIdIn(cookie, origin);
  return id ? accessOfSession(id) : undefined;
}

/** The seconds that the cookie's session has left to give a second factor, should it owe one. Undefined if it has ended. */
export async function secondsToSignIn(headers: Headers): Promise<number | undefined> {
  const id = await sessionIdIn(headers.get("cookie"), originOf(headers));
  if (!id) return undefined;
  const [session] = await query<{ seconds: number }>(
    runtime().pool,
    sql`SELECT greatest(0, floor(extract(epoch FROM ${SECOND_FACTOR_DUE} - now())))::int AS seconds
        FROM "Session" s JOIN "User" u ON u.id = s."userId" WHERE s.id = ${id} AND s."expiresAt" > now() AND u."isActive"`,
  );
  return session?.seconds;
}
