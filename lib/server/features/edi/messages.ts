import * as z from "zod/mini";
import {
  EDI_CAUSES,
  EDI_STATES,
  type EdiMessage,
  type EdiMessageDetail,
  type EdiPreview,
  type EdiReceipt,
} from "@/lib/contracts/edi";
import { FULL_MAP } from "@/lib/contracts/edi-defaults";
import type { Paged } from "@/lib/contracts/history";
import { checkOrder } from "@/lib/formats/x12/check-order";
import { mapOrder } from "@/lib/formats/x12/map-order";
import { firstOrderIn, readOrder, sizeFault, type Order } from "@/lib/formats/x12/order";
import type { Fault } from "@/lib/formats/x12/read-interchanges";
import { summariseOrder } from "@/lib/formats/x12/summarise-order";
import { fieldProblem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { EDI_VIEW, ediAgreements, PARTNER_FIELDS, type EdiMap } from "@/lib/resources/declared/edi";
import { readChoice, readPaging, readText, type Paging } from "@/lib/resources/lists/parameters";
import { fieldOf } from "@/lib/resources/model/resource";
import { parseFields, parseShape } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import type { Access } from "@/lib/server/core/access/access";
import { containing, fold } from "@/lib/server/core/records/list/conditions";
import { selectPage } from "@/lib/server/core/tables/select-page";
import { allOf, identifier, query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { reserveMemory } from "@/lib/server/platform/fair-share/caller";
import { MEDIUM } from "@/lib/server/platform/fair-share/shares";
import { runtime } from "@/lib/server/platform/runtime";
import { readActions } from "./actions";
import { IS_OPEN, samePartners } from "./repeats";
import { correctableText, loadMessage, noMessage, readFileBytes, sourceOf, type StoredMessage } from "./source";

const STATE = sql`coalesce("closedAs", status)`;
const SHOWN = sql`m.id, status, ${STATE} AS state, "relatedId", error, cause, name AS "fileName", "receivedAt", "senderQualifier", "senderId", "receiverQualifier",
  "receiverId", "controlNumber", "orderNumber", "outFile", CASE "closedAs" WHEN 'closed' THEN (
    SELECT reason FROM "EdiAction" WHERE "messageId" = m.id AND kind = 'closed' ORDER BY id DESC LIMIT 1
  ) END AS reason`;
const MESSAGES = sql`"EdiMessage" m JOIN "EdiFile" f ON f.id = "fileId"`;

const FILTERS = ["status", "state", "cause", ...PARTNER_FIELDS] as const;

type MessageQuery = Paging & { q: string; filters: Partial<Record<(typeof FILTERS)[number], string | undefined>> };

export const parseMessageQuery = (parameters: URLSearchParams): MessageQuery => ({
  ...readPaging(parameters, [...FILTERS, "q"]),
  q: readText(parameters, "q").trim(),
  filters: {
    status: readChoice(parameters, "status", ["delivered", "suspended"]),
    state: readChoice(parameters, "state", EDI_STATES),
    cause: readChoice(parameters, "cause", EDI_CAUSES),
    ...Object.fromEntries(PARTNER_FIELDS.map((name) => [name, readText(parameters, name).trim()])),
  },
});

function condition(name: (typeof FILTERS)[number], value: string): Sql {
  if (name === "state") return value === "suspended" ? IS_OPEN : sql`${STATE} = ${value}`;
  if (name === "status" || name === "cause") return sql`${identifier(name)} = ${value}`;
  return sql`upper(${identifier(name)}) = upper(${value})`;
}

/** Newest first. */
export function listMessages(access: Access, { filters, q, ...paging }: MessageQuery): Promise<Paged<EdiMessage>> {
  access.requireView(EDI_VIEW, "read");
  const text = fold(sql`concat_ws(' ', "orderNumber", "senderId", "controlNumber", name)`);
  const conditions = FILTERS.flatMap((name) => (filters[name] ? [condition(name, filters[name])] : []));
  return selectPage<EdiMessage>(runtime().pool, paging, {
    select: SHOWN,
    from: sql`${MESSAGES} WHERE ${allOf(conditions)} AND ${q ? sql`${text} LIKE ${containing(q)}` : sql`true`}`,
    order: sql`m.id DESC`,
  });
}

export async function readReceipt(fileId: number): Promise<EdiReceipt> {
  const { pool, prisma } = runtime();
  const { items, total } = await selectPage<EdiMessage>(
    pool,
    { page: 1, pageSize: limits.pageSize },
    { select: SHOWN, from: sql`${MESSAGES} WHERE f.id = ${fileId}`, order: sql`m.id` },
  );
  const suspended = await prisma.ediMessage.count({ where: { fileId, status: "suspended" } });
  const repeated = await prisma.ediMessage.count({ where: { fileId, closedAs: "repeated" } });
  return { delivered: total - suspended, suspended, repeated, items };
}

export async function readMessage(access: Access, id: number): Promise<EdiMessageDetail> {
  access.requireView(EDI_VIEW, "read");
  const { pool } = runtime();
  const [found] = await query<EdiMessageDetail & Pick<StoredMessage, "isAbridged">>(
    pool,
    sql`SELECT ${SHOWN}, segments, "isAbridged", xml, EXISTS (SELECT FROM "EdiOutgoing" WHERE path = "outFile") AS "isWaiting", (
          SELECT a.id FROM "EdiAgreement" a WHERE "deletedAt" IS NULL AND ${samePartners("a", "m")} ORDER BY "isActive" DESC, a.id DESC LIMIT 1
        ) AS "agreementId" FROM ${MESSAGES} WHERE m.id = ${id}`,
  );
  if (!found) throw noMessage();
  const { isAbridged, ...message } = found;
  const order = message.orderNumber ? await firstOrderIn(message.segments) : "";
  return {
    ...message,
    order: typeof order === "string" ? null : await summariseOrder(order),
    correctable: message.state === "suspended" ? correctableText({ segments: message.segments, isAbridged }) : null,
    actions: await readActions(pool, id),
  };
}

/** The whole file that a message came in, byte for byte. */
export async function readOriginal(access: Access, id: number): Promise<Uint8Array> {
  access.requireView(EDI_VIEW, "read");
  const message = await runtime().prisma.ediMessage.findUnique({
    where: { id },
    select: { fileId: true },
  });
  if (!message) throw noMessage();
  return readFileBytes(runtime().pool, message.fileId);
}

const previewShape = z
  .strictObject({
    sample: z.optional(z.string()),
    messageId: z.optional(z.int().check(z.minimum(1), z.maximum(limits.id))),
    position: z.optional(z.int().check(z.minimum(1))),
    map: z.nullish(z.unknown()),
  })
  .check(
    z.refine(({ sample, messageId }) => (sample === undefined) !== (messageId === undefined), {
      error: () => t("edi.input.sampleOrMessage"),
      path: ["sample"],
    }),
  );

/** One of a message's orders, as resuming would read it, and how many it has. */
async function orderOf(
  messageId: number,
  position: number,
): Promise<[Order | string, number, aroundIt?: Fault | undefined]> {
  const { pool } = runtime();
  const source = await sourceOf(pool, await loadMessage(pool, messageId));
  const { header, groups = [] } = source?.interchange ?? {};
  const all = groups.flatMap(({ gs, sets, fault }) => sets.map(({ segments }) => ({ gs, segments, fault })));
  const own = typeof source?.position === "number" ? all.slice(source.position, source.position + 1) : all;
  const set = own[position - 1];
  if (!header || !set) return [t("edi.preview.noSuchOrder", { position }), own.length];
  return [
    sizeFault(set.segments) ?? (await readOrder(header, set.gs, set.segments)),
    own.length,
    source?.interchange.fault ?? set.fault,
  ];
}

const SEGMENTS_SHOWN = 2_000;

/** The XML that a map makes of the first order in a sample, or of an order in a message. Nothing is stored. */
export async function previewMap(access: Access, input: unknown): Promise<EdiPreview> {
  access.requireView(EDI_VIEW, "read");
  const { sample = "", messageId, position = 1, ...rest } = parseShape(previewShape, input);
  const { map } = parseFields([fieldOf(ediAgreements, "map")], { map: rest.map ?? null });
  await reserveMemory(MEDIUM);
  const [order, orders, aroundIt] = messageId
    ? await orderOf(messageId, position)
    : [await firstOrderIn(sample.toWellFormed()), 1];
  if (typeof order === "string")
    throw fieldProblem(422, [["sample", message("edi.preview.unreadable", { fault: order })]]);
  const xml = await mapOrder((map as EdiMap | null) ?? FULL_MAP, order);
  if (!messageId) return { xml };
  const lines = order.segments.slice(0, SEGMENTS_SHOWN).map((one) => one.join(order.header.delimiters.element));
  return {
    xml,
    orders,
    segments: lines.join("\n"),
    fault: (aroundIt ?? checkOrder(order.segments)[0])?.message ?? null,
  };
}
