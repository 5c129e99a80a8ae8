import { createHash } from "node:crypto";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { nounsOf, type Resource } from "@/lib/resources/model/resource";
import { lockByName, query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";

export const noPhotos = (resource: Resource): Problem =>
  new Problem(404, message("records.noPhotos", nounsOf(resource)));

/** The digest must come from a record that was presented to the caller. */
export async function loadPhoto(digest: string): Promise<Buffer | undefined> {
  const [photo] = await query<{ jpeg: Buffer }>(runtime().pool, sql`SELECT jpeg FROM "Photo" WHERE digest = ${digest}`);
  return photo?.jpeg;
}

export const digestOf = (jpeg: Buffer): string => createHash("sha256").update(jpeg).digest("hex").slice(0, 32);

export async function storePhoto(tx: Transaction, jpeg: Buffer): Promise<void> {
  // Erasing removes the photos that nothing needs, and must not take one that is just being given to someone else.
  await lockByName(tx, "photos");
  await query(tx, sql`INSERT INTO "Photo" VALUES (${digestOf(jpeg)}, ${jpeg}) ON CONFLICT DO NOTHING`);
}
