// Where a message's segments are read from: its latest correction, or else the file as it came.
import type { EdiMessage } from "@/lib/contracts/edi";
import { inLines, readCorrection } from "@/lib/formats/x12/correction";
import { readInterchanges, type Interchange } from "@/lib/formats/x12/read-interchanges";
import { decodeX12 } from "@/lib/formats/x12/x12";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { limits } from "@/lib/resources/values/limits";
import { BATCH_BYTES } from "@/lib/server/platform/db/batches-by-size";
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";

export const LONGEST_CORRECTION = 200_000;

export interface Origin {
  fileId: number;
  interchange: number;
  correctionId: number | null;
}

export interface StoredMessage extends Origin, Pick<EdiMessage, "id" | "status" | "cause" | "error" | "orderNumber"> {
  orderKeys: string[] | null;
  set: number | null;
  closedAs: string | null;
  segments: string;
  /** The order is too large, and `segments` has only its start. */
  isAbridged: boolean | null;
}

export interface Source {
  interchange: Interchange;
  /** Which of its orders the message is, if not all. */
  position: number | null;
}

export const noMessage = (): Problem => new Problem(404, message("edi.message.notFound"));

export async function loadMessage(db: Queryable, id: number): Promise<StoredMessage> {
  const [message] = await query<StoredMessage>(
    db,
    sql`SELECT id, "fileId", interchange, "correctionId", set, status, cause, error, "closedAs", "orderNumber", "orderKeys", segments,
          "isAbridged"
        FROM "EdiMessage" WHERE id = ${id}`,
  );
  if (!message) throw noMessage();
  return message;
}

/** Null where the message holds only the start of its segments, or more than a person would edit. */
export function correctableText({
  segments,
  isAbridged,
}: Pick<StoredMessage, "segments" | "isAbridged">): string | null {
  if (!segments || segments.length > LONGEST_CORRECTION || isAbridged) return null;
  const text = inLines(segments);
  return text.length > LONGEST_CORRECTION ? null : text;
}

/** In parts, since the driver decodes each value in one go. */
export async function readFileBytes(db: Queryable, fileId: number): Promise<Buffer> {
  const parts: Buffer[] = [];
  do {
    const [found] = await query<{ part: Buffer }>(
      db,
      sql`SELECT substring(bytes FROM ${parts.length * BATCH_BYTES + 1}::int FOR ${BATCH_BYTES}::int) AS part FROM "EdiFile" WHERE id = ${fileId}`,
    );
    parts.push(found?.part ?? Buffer.alloc(0));
  } while (parts.at(-1)?.length === BATCH_BYTES);
  return Buffer.concat(parts);
}

export async function sourceOf(db: Queryable, message: StoredMessage): Promise<Source | undefined> {
  const { correctionId, set, cause, segments } = message;
  if (correctionId) {
    const [{ after, isOneOrder } = { after: "", isOneOrder: false }] = await query<{
      after: string;
      isOneOrder: boolean;
    }>(db, sql`SELECT after, "isOneOrder" FROM "EdiAction" WHERE id = ${correctionId}`);
    return { interchange: await readCorrection(after, isOneOrder), position: isOneOrder ? 0 : set };
  }
  // This spares a file of many interchanges from being read once for each.
  const holdsAll = set === null && cause !== "syntax" && segments.length < limits.recordBytes;
  const text = holdsAll ? segments : await decodeX12(await readFileBytes(db, message.fileId));
  if (!text) return undefined;
  let toSkip = holdsAll ? 0 : message.interchange;
  for await (const interchange of readInterchanges(text)) if (toSkip-- === 0) return { interchange, position: set };
  return undefined;
}
