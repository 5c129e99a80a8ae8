import { actions } from "@/lib/resources/model/view";
import { normalised } from "@/lib/resources/values/unicode";
import { shareRead } from "@/lib/server/platform/db/share-reads";
import { prepared, query, sql, type Queryable, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { Access, type Actor, type Credential, type Grant } from "./access";
import { catalogOf, DEFINITIONS } from "./catalog";

/** The permissions of the role `r`, in the order that their schema gives them. */
export const PERMISSIONS_OF_ROLE = sql`(
  SELECT coalesce(jsonb_agg(
    jsonb_build_object('view', v."viewQualifiedName", 'actions', p.actions) ORDER BY v."viewQualifiedName" COLLATE "C"
  ), '[]')
  FROM "RolePermission" p JOIN "View" v ON v.id = p."viewId" WHERE p."roleId" = r.id AND cardinality(p.actions) > 0
)`;

interface UserRow extends Pick<Actor, "name" | "emailAddress" | "claims"> {
  userId: number;
  passwordHash: string | null;
  hasSecondFactor: boolean;
  definitions: string;
  grants: (Grant & { requiresSecondFactor: boolean })[];
}

/** The active user who meets a condition on `u`. It runs on every request, so a right is gone once it is taken away. */
const activeUser = (condition: Sql): Sql => sql`
  SELECT u.id AS "userId", u.name, u."emailAddress", u.claims, u."passwordHash", ${DEFINITIONS} AS definitions,
    EXISTS (SELECT FROM "SecondFactor" WHERE "userId" = u.id AND "confirmedAt" IS NOT NULL) AS "hasSecondFactor",
    (
      SELECT coalesce(json_agg(json_build_object(
        'role', r.name,
        'requiresSecondFactor', r."requiresSecondFactor",
        'departmentIds', r."departmentIds",
        'hiddenFields', r."hiddenFields",
        'readOnlyFields', r."readOnlyFields",
        'permissions', ${PERMISSIONS_OF_ROLE}
      ) ORDER BY r.id), '[]')
      FROM "UserRole" ur JOIN "Role" r ON r.id = ur."roleId"
      WHERE ur."userId" = u.id AND r."isActive" AND r."deletedAt" IS NULL
    ) AS grants
  FROM "User" u WHERE u."isActive" AND u."deletedAt" IS NULL AND ${condition}`;

const needsSecondFactor = (user: UserRow): boolean => user.grants.some((grant) => grant.requiresSecondFactor);

function accessOf(user: UserRow, credential: Credential, grants: readonly Grant[] = user.grants): Access {
  const { userId, name, emailAddress, claims } = user;
  const source = credential.kind === "session" || credential.kind === "link" ? "portal" : "api";
  return new Access({ userId, name, emailAddress, claims, source, credential }, grants, catalogOf(user.definitions));
}

/** Until when the session `s` may give its second factor. */
export const SECOND_FACTOR_DUE = sql`(s."createdAt" + interval '10 minutes')`;

/** Whether the keys and logins of the user `u` wait for a code. */
export const IS_HELD = sql`EXISTS (SELECT FROM "SecondFactor" WHERE "userId" = u.id AND "demandedAt" IS NOT NULL)`;

/** A session that still owes its second factor has no rights, and only a short time to give it. */
export const accessOfSession = (id: string): Promise<Access | undefined> =>
  shareRead(`session ${id}`, () => readSession(id));

async function readSession(id: string): Promise<Access | undefined> {
  const [user] = await prepared<UserRow & { hasPassed: boolean; isFresh: boolean }>(
    runtime().pool,
    sql`SELECT account.*, s."secondFactorAt" IS NOT NULL AS "hasPassed",
          ${SECOND_FACTOR_DUE} > now() AS "isFresh"
        FROM "Session" s, LATERAL (${activeUser(sql`u.id = s."userId"`)}) AS account
        WHERE s.id = ${id} AND s."expiresAt" > now()`,
  );
  if (!user) return undefined;
  if (user.hasSecondFactor ? user.hasPassed : !needsSecondFactor(user)) return accessOf(user, { kind: "session", id });
  return user.isFresh
    ? accessOf(user, { kind: "session", id, awaits: user.hasSecondFactor ? "code" : "enrolment" }, [])
    : undefined;
}

const READING = actions.filter((action) => action === "read" || action === "export");

/** A key has its owner's rights as they are now. Its last use is kept to the minute, so that reads rarely write. */
export const accessOfKeyHash = (keyHash: string): Promise<Access | undefined> =>
  shareRead(`key ${keyHash}`, () => readKey(keyHash));

async function readKey(keyHash: string): Promise<Access | undefined> {
  const [user] = await prepared<UserRow & { isReadOnly: boolean }>(
    runtime().pool,
    sql`WITH found AS (
          SELECT account.*, k.id AS "keyId", k."isReadOnly"
          FROM "ApiKey" k, LATERAL (${activeUser(sql`u.id = k."userId" AND NOT ${IS_HELD}`)}) AS account
          WHERE k."keyHash" = ${keyHash} AND coalesce(k."expiresAt" > now(), true)
        ), used AS (
          UPDATE "ApiKey" SET "lastUsedAt" = now()
          WHERE id = (SELECT "keyId" FROM found) AND coalesce("lastUsedAt" < now() - interval '1 minute', true)
        ) SELECT * FROM found`,
  );
  if (!user) return undefined;
  const { isReadOnly } = user;
  const reading = (grant: Grant): Grant => ({
    ...grant,
    permissions: grant.permissions.map(({ view, actions }) => ({
      view,
      actions: READING.filter((a) => actions.includes(a)),
    })),
  });
  return accessOf(user, { kind: "key", isReadOnly }, isReadOnly ? user.grants.map(reading) : user.grants);
}

interface Account {
  /** The email as the database compares it. */
  key: string;
  /** As its user has it, also where they are suspended. */
  emailAddress: string | null;
  user?: { access: Access; passwordHash: string | null; usesSecondFactor: boolean };
}

export const accountOfEmail = (email: string): Promise<Account> =>
  shareRead(`email ${email}`, () => readAccount(email));

async function readAccount(emailAddress: string): Promise<Account> {
  const given = normalised(emailAddress.replaceAll("\0", "\ufffd"), "NFC").trim();
  const [row] = await prepared<{ key: string; knownEmail: string | null } & (UserRow | { userId: null })>(
    runtime().pool,
    sql`SELECT *, (
          SELECT "emailAddress" FROM "User" WHERE "deletedAt" IS NULL AND muster_caseless("emailAddress") COLLATE "C" = key
        ) AS "knownEmail" FROM muster_caseless(${given}) AS key
        LEFT JOIN LATERAL (${activeUser(sql`muster_caseless(u."emailAddress") COLLATE "C" = key`)}) AS account ON true`,
  );
  if (!row?.userId) return { key: row?.key ?? given, emailAddress: row?.knownEmail ?? null };
  const usesSecondFactor = row.hasSecondFactor || needsSecondFactor(row);
  return {
    key: row.key,
    emailAddress: row.knownEmail,
    user: { access: accessOf(row, { kind: "password" }), passwordHash: row.passwordHash, usesSecondFactor },
  };
}

/** The rights of an active user who is not the caller. */
export async function accessOfUser(db: Queryable, id: number): Promise<Access | undefined> {
  const [user] = await query<UserRow>(db, activeUser(sql`u.id = ${id}`));
  return user && accessOf(user, { kind: "link" });
}
