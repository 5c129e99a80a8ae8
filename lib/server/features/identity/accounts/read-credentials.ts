import type { Credentials } from "@/lib/contracts/account";
import { users } from "@/lib/resources/declared/users";
import type { Access } from "@/lib/server/core/access/access";
import { isVisibleChange } from "@/lib/server/core/history/visible-changes";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { statusesOf } from "../credentials/account-status";
import { providerName } from "../credentials/providers";
import { newRecoveryCodes } from "../credentials/recovery-codes";
import { eventInWords } from "../credentials/security-events";
import { isInForce, loadRoles, roleIdsOf, rolesAmong } from "../rights/role-grants";
import { liveUser } from "../rights/whose-account";

const EVENTS_SHOWN = 20;

/** Changes are named by their fields alone, and only by those that the reader may see. One of hidden fields alone is left out. */
async function latestEvents(access: Access, id: number, isOwn: boolean): Promise<Credentials["events"]> {
  const visible = users.fields.filter(({ name }) => isOwn || access.abilities(users).fields.read.includes(name));
  const rows = await query<Credentials["events"][number] & { changed: string[] | null }>(
    runtime().pool,
    sql`(SELECT kind, detail, "actorName", address, "createdAt", NULL::text[] AS changed FROM "SecurityEvent"
         WHERE "userId" = ${id} ORDER BY id DESC LIMIT ${EVENTS_SHOWN})
        UNION ALL
        (SELECT action || 'Account', NULL, "actorName", NULL, "createdAt",
           CASE WHEN action = 'update' THEN ARRAY(SELECT jsonb_object_keys(after)) END
         FROM "Change" c JOIN "ChangeSet" s ON s.id = "changeSetId"
         WHERE resource = ${users.name} AND "recordId" = ${id} AND (${isOwn} OR ${isVisibleChange(access)}) ORDER BY version DESC LIMIT ${EVENTS_SHOWN})
        ORDER BY "createdAt" DESC LIMIT ${EVENTS_SHOWN}`,
  );
  return rows.flatMap(({ changed, ...stored }) => {
    const event = { ...stored, ...eventInWords(stored.kind, stored.detail) };
    const labels = changed && visible.filter(({ name }) => changed.includes(name)).map(({ label }) => label);
    if (!labels) return event;
    return labels.length > 0 ? { ...event, detail: labels.join(", ") } : [];
  });
}

/** How a user can sign in and where they are signed in, for themselves and for whoever may read users. */
export async function readCredentials(access: Access, id: number): Promise<Credentials> {
  const { userId, credential } = access.actor;
  if (id !== userId) access.require(users, "read");
  const { pool, prisma } = runtime();
  const roles = rolesAmong(await loadRoles(pool), roleIdsOf(await liveUser(pool, id))).filter(isInForce);
  const newestFirst = { orderBy: { createdAt: "desc" } } as const;
  const { passwordHash, secondFactor, logins, sessions, keys } = await prisma.user.findUniqueOrThrow({
    where: { id },
    include: {
      secondFactor: true,
      logins: newestFirst,
      keys: newestFirst,
      sessions: { where: { expiresAt: { gt: new Date() } }, ...newestFirst },
    },
  });
  const [{ status } = { status: "ready" as const }] = await statusesOf([id]);
  return {
    status,
    hasPassword: passwordHash !== null,
    recoveryCodesLeft: secondFactor?.confirmedAt ? secondFactor.recoveryHashes.length : null,
    newRecoveryCodes: id === userId ? await newRecoveryCodes(access) : null,
    needsSecondFactor: roles.some((role) => role.requiresSecondFactor),
    logins: logins.map(({ id, provider, label, createdAt }) => ({
      id,
      provider: providerName(provider),
      label,
      createdAt: createdAt.toISOString(),
    })),
    sessions: sessions.map(({ id, address, browser, createdAt }) => ({
      id,
      isCurrent: credential.kind === "session" && credential.id === id,
      address,
      browser,
      createdAt: createdAt.toISOString(),
    })),
    keys: keys.map(({ id, name, isReadOnly, expiresAt, lastUsedAt, createdAt }) => ({
      id,
      name,
      isReadOnly,
      expiresAt: expiresAt?.toISOString() ?? null,
      lastUsedAt: lastUsedAt?.toISOString() ?? null,
      createdAt: createdAt.toISOString(),
    })),
    events: await latestEvents(access, id, id === userId),
  };
}
