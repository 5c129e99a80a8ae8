// The ways on for a suspended message: it is resumed, corrected or closed.
import * as z from "zod/mini";
import { closingFields, type EdiForecast, type EdiMessageDetail, type EdiResumed } from "@/lib/contracts/edi";
import { lookAhead } from "@/lib/formats/text/decode";
import { readCorrection } from "@/lib/formats/x12/correction";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { EDI_VIEW } from "@/lib/resources/declared/edi";
import { parseFields, parseShape } from "@/lib/resources/schemas/schema";
import { unstorable } from "@/lib/resources/values/unicode";
import type { Access } from "@/lib/server/core/access/access";
import { batchesBySize } from "@/lib/server/platform/db/batches-by-size";
import { query, sql, type Queryable } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { reserveMemory } from "@/lib/server/platform/fair-share/caller";
import { MEDIUM } from "@/lib/server/platform/fair-share/shares";
import { runtime } from "@/lib/server/platform/runtime";
import { recordAction } from "./actions";
import { readMessage } from "./messages";
import { loadCircumstances, sizeOf, store, withMutex } from "./receive";
import { asRepeat, findDeliveries, IS_OPEN, samePartners } from "./repeats";
import { trySending } from "./send-files";
import { correctableText, loadMessage, LONGEST_CORRECTION, sourceOf, type Source, type StoredMessage } from "./source";
import { translate, type Circumstances, type Outcome, type Translation } from "./translate";

export interface ResumeOptions {
  /** Passes over a used control number, and delivers a repeat where the message has nothing but repeats. */
  allowDuplicate?: boolean;
  /** Passes over a used control number, and delivers no repeat. */
  onlyNew?: boolean;
  /** Resumes every open message of the same partners that waits for their agreement. */
  all?: boolean;
}

function requireSuspended({ status }: StoredMessage): void {
  if (status !== "suspended") throw new Problem(409, message("edi.message.alreadyDelivered"));
}

function requireOpen(stored: StoredMessage): void {
  requireSuspended(stored);
  if (stored.closedAs) throw new Problem(409, message("edi.message.isClosed"));
}

/** What the message comes to now. */
async function translateAgain(
  { set, cause, orderNumber, orderKeys, segments, isAbridged }: StoredMessage,
  { interchange, position }: Source,
  circumstances: Circumstances,
  passesOverNumber: boolean,
): Promise<Translation | undefined> {
  // An order is no duplicate of the others in its own interchange.
  const { outcomes, acknowledgments } = await translate(
    interchange,
    passesOverNumber || set !== null
      ? { ...circumstances, findEarlier: () => Promise.resolve(undefined) }
      : circumstances,
  );
  async function* own(): AsyncGenerator<Outcome, void, undefined> {
    for await (const outcome of outcomes) {
      if (set === null) yield outcome;
      else if (outcome.set === position) return yield { ...outcome, set };
      // Its agreement has gone. It waits for one, and stays the one order that it is.
      else if (outcome.set === undefined)
        return yield { ...outcome, set, orderNumber, orderKeys: orderKeys ?? undefined, segments, isAbridged };
    }
  }
  const { head, whole } = await lookAhead(own(), (taken) => taken.length > 0);
  if (!head[0]) return undefined;
  const isAnswered = set !== null || (head[0].set === undefined && head[0].cause === cause);
  return { outcomes: whole, acknowledgments: isAnswered ? [] : acknowledgments };
}

async function hasOnlyRepeats(db: Queryable, fileId: number, translation: Translation | undefined): Promise<boolean> {
  for await (const some of batchesBySize(translation?.outcomes ?? [], sizeOf)) {
    const deliveries = await findDeliveries(db, fileId, some);
    if (some.some(({ fingerprint = "" }) => !deliveries.has(fingerprint))) return false;
  }
  return true;
}

async function resume(
  tx: Transaction,
  access: Access,
  stored: StoredMessage,
  circumstances: Circumstances,
  { allowDuplicate = false, onlyNew = false }: ResumeOptions,
): Promise<EdiResumed> {
  const source = await sourceOf(tx, stored);
  const again = async (): Promise<Translation | undefined> =>
    source && translateAgain(stored, source, circumstances, allowDuplicate || onlyNew);
  const allowsRepeats = allowDuplicate && !onlyNew && (await hasOnlyRepeats(tx, stored.fileId, await again()));
  const translation = await again();
  if (!translation) return { delivered: 0, suspended: 1, repeated: 0 };
  const counts = await store(tx, stored, translation, { id: stored.id, allowsRepeats });
  if (counts.delivered > 0) await recordAction(tx, access, stored.id, allowsRepeats ? "repeated" : "resumed");
  return counts;
}

/** Oldest first, since a change to an order must not overtake the order. */
async function waitingWith(tx: Transaction, id: number): Promise<number[]> {
  const waiting = await query<{ id: number }>(
    tx,
    sql`SELECT m.id FROM "EdiMessage" m JOIN "EdiMessage" given ON given.id = ${id}
        WHERE ${IS_OPEN} AND m.cause = 'agreement' AND ${samePartners("m", "given")} ORDER BY m."fileId", m.interchange, m.set`,
  );
  return waiting.map((stored) => stored.id);
}

/** Takes a suspended message through everything again. One that stands for an interchange becomes its orders. */
export async function resumeMessage(
  access: Access,
  id: number,
  options: ResumeOptions = {},
): Promise<EdiMessageDetail & { resumed: EdiResumed }> {
  access.requireView(EDI_VIEW, "update");
  const resumed = await withMutex(async (tx, circumstances) => {
    const total = { delivered: 0, suspended: 0, repeated: 0 };
    for (const each of options.all ? await waitingWith(tx, id) : [id]) {
      const stored = await loadMessage(tx, each);
      // A program that resumes whatever is suspended must not undo a person's decision, or send an outdated order.
      if (stored.closedAs === "closed") requireOpen(stored);
      if (stored.closedAs && !options.allowDuplicate) continue;
      requireSuspended(stored);
      const counts = await resume(tx, access, stored, circumstances, options);
      for (const name of ["delivered", "suspended", "repeated"] as const) total[name] += counts[name];
    }
    return total;
  });
  await trySending();
  return { ...(await readMessage(access, id)), resumed };
}

async function forecast(stored: StoredMessage, source: Source | undefined, onlyNew: boolean): Promise<EdiForecast> {
  const { pool } = runtime();
  const translation = source && (await translateAgain(stored, source, await loadCircumstances(pool), onlyNew));
  const { head } = await lookAhead(batchesBySize(translation?.outcomes ?? [], sizeOf), (taken) => taken.length > 1);
  const [some = []] = head;
  const deliveries = await findDeliveries(pool, stored.fileId, some);
  const items = some.map((outcome) => {
    const earlier = outcome.status === "delivered" && deliveries.get(outcome.fingerprint ?? "");
    const { orderNumber = null, status, closedAs, error = null } = earlier ? asRepeat(outcome, earlier) : outcome;
    return { orderNumber, state: closedAs ?? status, error };
  });
  return { items, hasMore: head.length > 1 };
}

export async function tryResuming(
  access: Access,
  id: number,
  { onlyNew = false, all, allowDuplicate }: ResumeOptions,
): Promise<EdiForecast> {
  access.requireView(EDI_VIEW, "update");
  if (all || allowDuplicate) throw new Problem(400, message("edi.message.dryRunOptions"));
  await reserveMemory(MEDIUM);
  const stored = await loadMessage(runtime().pool, id);
  requireSuspended(stored);
  return forecast(stored, await sourceOf(runtime().pool, stored), onlyNew);
}

const correctionShape = z.strictObject({
  segments: z.string().check(
    z.maxLength(LONGEST_CORRECTION, { error: () => t("edi.input.tooLong", { limit: LONGEST_CORRECTION }) }),
    z.refine((text) => !unstorable(text), { error: () => t("edi.input.unstorable") }),
  ),
});

async function parseCorrection(
  stored: StoredMessage,
  input: unknown,
): Promise<{ source: Source; before: string; after: string; isOneOrder: boolean }> {
  requireOpen(stored);
  const [before, isOneOrder] = [correctableText(stored), stored.set !== null];
  if (before === null) throw new Problem(409, message("edi.message.tooLargeToCorrect"));
  const after = parseShape(correctionShape, input).segments.replace(/\r\n?/g, "\n");
  const interchange = await readCorrection(after, isOneOrder);
  if (isOneOrder && after.split("\n", 1)[0] !== before.split("\n", 1)[0])
    throw fieldProblem(422, [["segments", message("edi.message.isaChanged")]]);
  return { source: { interchange, position: 0 }, before, after, isOneOrder };
}

export async function tryCorrection(access: Access, id: number, input: unknown): Promise<EdiForecast> {
  access.requireView(EDI_VIEW, "update");
  await reserveMemory(MEDIUM);
  const stored = await loadMessage(runtime().pool, id);
  return forecast(stored, (await parseCorrection(stored, input)).source, false);
}

/** Keeps the correction beside the file, which stays as it came, and resumes the message from it. */
export async function correctMessage(
  access: Access,
  id: number,
  input: unknown,
): Promise<EdiMessageDetail & { resumed: EdiResumed }> {
  access.requireView(EDI_VIEW, "update");
  const resumed = await withMutex(async (tx, circumstances) => {
    const stored = await loadMessage(tx, id);
    const { source, ...texts } = await parseCorrection(stored, input);
    const correctionId = await recordAction(tx, access, id, "corrected", texts);
    const translation = await translateAgain({ ...stored, segments: texts.after }, source, circumstances, false);
    return store(tx, { ...stored, correctionId }, translation ?? { outcomes: [], acknowledgments: [] }, { id });
  });
  await trySending();
  return { ...(await readMessage(access, id)), resumed };
}

const stateShape = z.strictObject({ state: z.enum(["closed", "suspended"]), reason: z.nullish(z.string()) });

/** Closes a message with a reason, or reopens it. */
export async function changeState(access: Access, id: number, input: unknown): Promise<EdiMessageDetail> {
  access.requireView(EDI_VIEW, "update");
  const { state, reason: given } = parseShape(stateShape, input);
  const closes = state === "closed";
  const reason = closes || given ? String(parseFields(closingFields, { reason: given ?? null }).reason) : undefined;
  await withMutex(async (tx) => {
    const stored = await loadMessage(tx, id);
    requireSuspended(stored);
    if (closes === !!stored.closedAs)
      throw new Problem(409, message(closes ? "edi.message.alreadyClosed" : "edi.message.alreadyOpen"));
    await query(tx, sql`UPDATE "EdiMessage" SET "closedAs" = ${closes ? "closed" : null} WHERE id = ${id}`);
    await recordAction(tx, access, id, closes ? "closed" : "reopened", { reason });
  });
  return readMessage(access, id);
}
