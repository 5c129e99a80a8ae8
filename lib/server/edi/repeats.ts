// How messages bear on each other: an order may repeat one that was delivered, or replace one that was suspended.
import { fingerprintOf } from "@/lib/formats/x12/identify-order";
import { firstOrderIn } from "@/lib/formats/x12/order";
import { PARTNER_FIELDS } from "@/lib/resources/edi";
import { allOf, identifier, query, raw, sql, type Queryable, type Sql } from "../db/sql";
import type { Transaction } from "../db/transaction";
import type { Outcome } from "./translate";

export const IS_OPEN = sql`m.status = 'suspended' AND m."closedAs" IS NULL`;

/** Not by its status: until the statistics have caught up with a large file, an index on that would be read for every order. */
const IS_DELIVERED = sql`"outFile" IS NOT NULL`;

export const samePartners = (one: string, other: string): Sql =>
  allOf(PARTNER_FIELDS.map(identifier).map((name) => sql`upper(${raw(one)}.${name}) = upper(${raw(other)}.${name})`));

/** Deliveries from before there were fingerprints get theirs when their order number comes again. */
async function addFingerprints(db: Queryable, orderNumbers: string[]): Promise<void> {
  const lacking = await query<{ id: number }>(
    db,
    sql`SELECT id FROM "EdiMessage" WHERE ${IS_DELIVERED} AND "orderNumber" = ANY(${orderNumbers}) AND fingerprint IS NULL ORDER BY id`,
  );
  for (const { id } of lacking) {
    const [message] = await query<{ segments: string }>(db, sql`SELECT segments FROM "EdiMessage" WHERE id = ${id}`);
    const order = await firstOrderIn(message?.segments ?? "");
    const fingerprint = typeof order === "string" ? "" : await fingerprintOf(order);
    await query(db, sql`UPDATE "EdiMessage" SET fingerprint = ${fingerprint} WHERE id = ${id}`);
  }
}

export interface Delivery {
  id: number;
  /** No other version of the order has been delivered since. */
  isLatest: boolean;
}

/** The deliveries that these outcomes would repeat, by fingerprint. */
export async function findDeliveries(db: Queryable, outcomes: readonly Outcome[]): Promise<Map<string, Delivery>> {
  const ready = outcomes.filter(({ status }) => status === "delivered");
  if (ready.length === 0) return new Map();
  await addFingerprints(
    db,
    ready.map(({ orderNumber }) => orderNumber ?? ""),
  );
  const found = await query<Delivery & { fingerprint: string }>(
    db,
    sql`SELECT m.id, m.fingerprint, NOT EXISTS (
          SELECT FROM "EdiMessage" d WHERE ${IS_DELIVERED} AND d."orderNumber" = m."orderNumber" AND d.id > m.id AND ${samePartners("d", "m")} OFFSET 0
        ) AS "isLatest"
        FROM "EdiMessage" m WHERE m.id = ANY(ARRAY(
          SELECT max(id) FROM "EdiMessage" WHERE ${IS_DELIVERED} AND fingerprint = ANY(${ready.map(({ fingerprint }) => fingerprint)}) GROUP BY fingerprint
        ))`,
  );
  return new Map(found.map((delivery) => [delivery.fingerprint, delivery]));
}

/** A repeat needs nobody's attention, unless the order has changed in between: then the sender may mean to go back to it. */
export function asRepeat(outcome: Outcome, { id, isLatest }: Delivery): Outcome {
  const doubt = isLatest ? "" : " Another version has been delivered since, so ask the sender which one holds.";
  return {
    ...outcome,
    status: "suspended",
    cause: "duplicate",
    error: `Duplicate order: it has been delivered unchanged as message ${id}, and was not delivered again.${doubt}`,
    closedAs: isLatest ? "repeated" : undefined,
    relatedId: id,
    xml: undefined,
    outFile: null,
  };
}

/** Closes each open message all of whose orders have come again in a later file, unless someone has reopened it. */
export async function closeReplaced(tx: Transaction): Promise<void> {
  await query(
    tx,
    sql`UPDATE "EdiMessage" SET "closedAs" = 'replaced', "relatedId" = found."laterId" FROM (
          SELECT m.id, min(later.id) AS "laterId" FROM "EdiMessage" m CROSS JOIN unnest(m."orderKeys") AS key
          LEFT JOIN LATERAL (
            SELECT d.id FROM "EdiMessage" d WHERE (d.status = 'delivered' OR d."closedAs" = 'repeated')
              AND d."orderKeys"[1] = key AND d."fileId" > m."fileId" AND ${samePartners("d", "m")} ORDER BY d."fileId" LIMIT 1
          ) AS later ON true
          WHERE ${IS_OPEN} AND NOT EXISTS (SELECT FROM "EdiAction" WHERE "messageId" = m.id AND kind = 'reopened')
          GROUP BY m.id HAVING count(later.id) = count(*)
        ) AS found WHERE found.id = "EdiMessage".id`,
  );
}
