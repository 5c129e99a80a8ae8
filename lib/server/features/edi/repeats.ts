// How messages bear on each other: an order may repeat one that was delivered, or replace one that was suspended.
import { fingerprintOf } from "@/lib/formats/x12/identify-order";
import { firstOrderIn } from "@/lib/formats/x12/order";
import { t } from "@/lib/messages/translate";
import { PARTNER_FIELDS } from "@/lib/resources/declared/edi";
import { allOf, identifier, query, raw, sql, type Queryable, type Sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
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
  /**
   * How an order stands to it: the `same`; the same, though another version has been delivered since (`overtaken`); or
   * different, and either older than it (`outdated`) or what it was corrected from by hand (`corrected`).
   */
  kind: "same" | "overtaken" | "outdated" | "corrected";
}

/** The names of outgoing files sort by the time of delivery, which ids do not once a message has been resumed. */
const LATEST_FIRST = sql`"outFile" COLLATE "C" DESC`;

/** The deliveries that these outcomes of one file would repeat or undo, by fingerprint. */
export async function findDeliveries(
  db: Queryable,
  fileId: number,
  outcomes: readonly Outcome[],
): Promise<Map<string, Delivery>> {
  const ready = outcomes.filter(({ status }) => status === "delivered");
  if (ready.length === 0) return new Map();
  await addFingerprints(
    db,
    ready.map(({ orderNumber }) => orderNumber ?? ""),
  );
  const given = ready.map((outcome) => ({ ...outcome, segments: undefined, xml: undefined }));
  const found = await query<Delivery & { fingerprint: string }>(
    db,
    sql`SELECT m.fingerprint, coalesce(same.id, latest.id) AS id, CASE
          WHEN same.id = latest.id THEN 'same' WHEN same.id IS NOT NULL THEN 'overtaken'
          WHEN latest."fileId" > ${fileId} THEN 'outdated' ELSE 'corrected' END AS kind
        FROM json_populate_recordset(NULL::"EdiMessage", ${JSON.stringify(given)}::json) AS m
        CROSS JOIN LATERAL (
          SELECT id, "fileId", "correctionId", "orderKeys" FROM (
            SELECT * FROM "EdiMessage" d WHERE ${IS_DELIVERED} AND d."orderNumber" = m."orderNumber" AND ${samePartners("d", "m")}
              AND split_part(d."orderKeys"[1], ' ', 1) = split_part(m."orderKeys"[1], ' ', 1) OFFSET 0
          ) AS versions ORDER BY ${LATEST_FIRST} LIMIT 1
        ) AS latest
        LEFT JOIN LATERAL (
          SELECT id FROM "EdiMessage" WHERE ${IS_DELIVERED} AND fingerprint = m.fingerprint ORDER BY ${LATEST_FIRST} LIMIT 1
        ) AS same ON true
        WHERE same.id IS NOT NULL OR latest."fileId" > ${fileId}
          OR (latest."correctionId" IS NOT NULL AND latest."fileId" < ${fileId} AND latest."orderKeys" = m."orderKeys")`,
  );
  return new Map(found.map((delivery) => [delivery.fingerprint, delivery]));
}

/** A plain repeat needs nobody's attention. With any other, the sender may mean this version or that. */
export function asRepeat(outcome: Outcome, { id, kind }: Delivery): Outcome {
  return {
    ...outcome,
    status: "suspended",
    cause: "duplicate",
    error: t(`edi.repeats.${kind}`, { id }),
    closedAs: kind === "same" ? "repeated" : undefined,
    relatedId: id,
    xml: undefined,
    outFile: null,
  };
}

/** Closes each open message all of whose orders have been delivered from a later file, unless someone has reopened it. */
export async function closeReplaced(tx: Transaction): Promise<void> {
  await query(
    tx,
    sql`UPDATE "EdiMessage" SET "closedAs" = 'replaced', "relatedId" = found."laterId" FROM (
          SELECT m.id, min(later.id) AS "laterId" FROM "EdiMessage" m CROSS JOIN unnest(m."orderKeys") AS key
          LEFT JOIN LATERAL (
            SELECT d.id FROM "EdiMessage" d WHERE d.status = 'delivered'
              AND d."orderKeys"[1] = key AND d."fileId" > m."fileId" AND ${samePartners("d", "m")} ORDER BY d."fileId" LIMIT 1
          ) AS later ON true
          WHERE ${IS_OPEN} AND NOT EXISTS (SELECT FROM "EdiAction" WHERE "messageId" = m.id AND kind = 'reopened')
          GROUP BY m.id HAVING count(later.id) = count(*)
        ) AS found WHERE found.id = "EdiMessage".id`,
  );
}
