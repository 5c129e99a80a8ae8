// A file, its messages and the files that they send are stored in one transaction, and one such runs at a time.
import type { EdiReceipt, EdiResumed } from "@/lib/contracts/edi";
import { readInterchanges, type Interchange } from "@/lib/formats/x12/read-interchanges";
import { decodeX12 } from "@/lib/formats/x12/x12";
import { EDI_VIEW } from "@/lib/resources/declared/edi";
import type { Access } from "@/lib/server/core/access/access";
import { batchesBySize } from "@/lib/server/platform/db/batches-by-size";
import { lockByName, query, raw, sql, type Queryable } from "@/lib/server/platform/db/sql";
import { inLongTransaction, type Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { loadAgreements, partnersKey } from "./agreements";
import { readReceipt } from "./messages";
import { asRepeat, closeReplaced, findDeliveries } from "./repeats";
import { trySending } from "./send-files";
import type { Origin } from "./source";
import { freshName, translate, type Circumstances, type Outcome, type Translation } from "./translate";

const NAMES = `"fileId", interchange, "correctionId", set, status, cause, error, "closedAs", "relatedId", "senderQualifier", "senderId",
  "receiverQualifier", "receiverId", "controlNumber", "orderNumber", "orderKeys", fingerprint, segments, "isAbridged", xml, "outFile"`;
const [COLUMNS, NEW_VALUES] = [raw(NAMES), raw(NAMES.replace(/[\w"]+/g, "excluded.$&"))];

export async function loadCircumstances(db: Queryable): Promise<Circumstances> {
  const agreements = new Map((await loadAgreements(db)).map((agreement) => [partnersKey(agreement), agreement]));
  // A number counts as used once it has delivered something, so a corrected interchange may come under its old one.
  const findEarlier: Circumstances["findEarlier"] = async ({ senderQualifier, senderId }, controlNumber) => {
    const [earlier] = await query<{ id: number }>(
      db,
      sql`SELECT id FROM "EdiMessage" WHERE status = 'delivered' AND upper("senderId") = upper(${senderId})
          AND ltrim("controlNumber", '0') = ltrim(${controlNumber}, '0') AND upper("senderQualifier") = upper(${senderQualifier}) LIMIT 1`,
    );
    return earlier?.id;
  };
  return { agreements, findEarlier };
}

export function withMutex<Result>(
  work: (tx: Transaction, circumstances: Circumstances) => Promise<Result>,
): Promise<Result> {
  return inLongTransaction(runtime().pool, undefined, async (tx) => {
    await lockByName(tx, "edi");
    const result = await work(tx, await loadCircumstances(tx));
    await closeReplaced(tx);
    return result;
  });
}

export const sizeOf = ({ segments, xml = "" }: Outcome): number => segments.length + xml.length;

async function drawIds(tx: Transaction, count: number): Promise<number[]> {
  const drawn = await query<{ id: number }>(
    tx,
    sql`SELECT nextval('"EdiMessage_id_seq"') AS id FROM generate_series(1, ${count}::int) ORDER BY 1`,
  );
  return drawn.map(({ id }) => id);
}

/** Every delivery passes here, so this is where repeats are held back. One outcome takes the place of the message `id`. */
export async function store(
  tx: Transaction,
  { fileId, interchange, correctionId }: Origin,
  { outcomes, acknowledgments }: Translation,
  { id: givenId, allowsRepeats = false }: { id?: number; allowsRepeats?: boolean } = {},
): Promise<EdiResumed> {
  const counts = { delivered: 0, suspended: 0, repeated: 0 };
  let spareId = givenId;
  for await (const some of batchesBySize(outcomes, sizeOf)) {
    const deliveries = await findDeliveries(tx, fileId, allowsRepeats ? [] : some);
    const ids = await drawIds(tx, some.length - (spareId ? 1 : 0));
    // Not a repeat, if that can be helped: whoever resumed the message looks there to see what came of it.
    const heir = some.findIndex(({ fingerprint = "" }) => !deliveries.has(fingerprint));
    if (spareId) ids.splice(Math.max(0, heir), 0, spareId);
    spareId = undefined;
    // By order number, of those that this batch delivers.
    const latest = new Map<Outcome["orderNumber"], number>();
    const batch = some.map((found, at) => {
      const [id = 0, { fingerprint, orderNumber }] = [ids[at], found];
      const earlier = fingerprint && deliveries.get(fingerprint);
      if (fingerprint && !earlier && !allowsRepeats) {
        deliveries.set(fingerprint, { id, kind: "same" });
        latest.set(orderNumber, id);
      }
      const isOvertaken = earlier && earlier.kind === "same" && (latest.get(orderNumber) ?? earlier.id) !== earlier.id;
      const outcome = earlier ? asRepeat(found, isOvertaken ? { ...earlier, kind: "overtaken" } : earlier) : found;
      counts[outcome.status]++;
      if (outcome.closedAs) counts.repeated++;
      return { ...outcome, id, fileId, interchange, correctionId };
    });
    await query(
      tx,
      sql`WITH stored AS (
            INSERT INTO "EdiMessage" (id, ${COLUMNS}) SELECT id, ${COLUMNS}
            FROM json_populate_recordset(NULL::"EdiMessage", ${JSON.stringify(batch)}::json)
            ON CONFLICT (id) DO UPDATE SET (${COLUMNS}) = (${NEW_VALUES}) RETURNING "outFile", xml
          ) INSERT INTO "EdiOutgoing" (path, content) SELECT "outFile", xml FROM stored WHERE xml IS NOT NULL`,
    );
  }
  for (const { kind, write } of acknowledgments) {
    const [drawn] = await query<{ control: number }>(tx, sql`SELECT nextval('"EdiControlNumber"') AS control`);
    const content = write({ control: drawn?.control ?? 0, now: new Date() });
    await query(
      tx,
      sql`INSERT INTO "EdiOutgoing" (path, content) VALUES (${`acks/${freshName(kind, "edi")}`}, ${content})`,
    );
  }
  return counts;
}

export interface Arrival {
  name: string;
  bytes: Buffer;
  /** With a claim that has been seen, nothing is done. */
  claim?: string;
  /** Why the file was not even read. */
  refusal?: string;
}

export async function receiveFile(access: Access, { name, bytes, claim, refusal }: Arrival): Promise<EdiReceipt> {
  access.requireView(EDI_VIEW, "create");
  const fileId = await withMutex(async (tx, circumstances) => {
    const [file] = await query<{ id: number }>(
      tx,
      sql`INSERT INTO "EdiFile" (claim, name, bytes) VALUES (${claim ?? null}, ${name}, ${bytes}) ON CONFLICT DO NOTHING RETURNING id`,
    );
    if (!file) return 0;
    const interchanges: AsyncIterable<Interchange> | Interchange[] = refusal
      ? [{ text: "", groups: [], fault: { code: "", message: refusal } }]
      : readInterchanges(await decodeX12(bytes));
    let at = 0;
    for await (const interchange of interchanges)
      await store(
        tx,
        { fileId: file.id, interchange: at++, correctionId: null },
        await translate(interchange, circumstances),
      );
    return file.id;
  });
  await trySending();
  return readReceipt(fileId);
}
