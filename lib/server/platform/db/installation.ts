import { createHmac, randomBytes } from "node:crypto";
import { identifier, query, sql, type Queryable, type Sql } from "./sql";

/** Tells this database's exports from those of any other. It starts with a letter, so no spreadsheet takes it for a number. */
export async function installationMark(db: Queryable): Promise<string> {
  const fresh = `m${randomBytes(5).toString("hex")}`;
  await query(db, sql`INSERT INTO "Installation" (mark) VALUES (${fresh}) ON CONFLICT DO NOTHING`);
  const [stored] = await query<{ mark: string }>(db, sql`SELECT mark FROM "Installation"`);
  return stored?.mark ?? fresh;
}

/** The sequence that holds the least version a change may give. It is 1 until a restore raises it. */
export const VERSION_FLOOR = "VersionFloor";

/** The version to store where counting on would give `counted`. */
export const unusedVersion = (counted: Sql): Sql =>
  sql`greatest(${counted}, (SELECT last_value::int FROM ${identifier(VERSION_FLOOR)}))`;

const checkOf = (secret: string): string =>
  createHmac("sha256", secret).update("muster secret check").digest("base64url");

/** The first server to start says what the database's secret is. Only `replace` changes that. */
export async function adoptSecret(db: Queryable, secret: string, { replace = false } = {}): Promise<void> {
  await query(
    db,
    sql`UPDATE "Installation" SET "secretCheck" = ${checkOf(secret)} WHERE "secretCheck" IS NULL OR ${replace}`,
  );
}

export async function isOwnSecret(db: Queryable, secret: string): Promise<boolean> {
  return (await query(db, sql`SELECT FROM "Installation" WHERE "secretCheck" <> ${checkOf(secret)}`)).length === 0;
}
