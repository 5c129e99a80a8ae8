import { randomBytes } from "node:crypto";
import { query, sql, type Queryable } from "./sql";

/** Tells this database's exports from those of any other. It starts with a letter, so no spreadsheet takes it for a number. */
export async function installationMark(db: Queryable): Promise<string> {
  const fresh = `m${randomBytes(5).toString("hex")}`;
  await query(db, sql`INSERT INTO "Installation" (mark) VALUES (${fresh}) ON CONFLICT DO NOTHING`);
  const [stored] = await query<{ mark: string }>(db, sql`SELECT mark FROM "Installation"`);
  return stored?.mark ?? fresh;
}
