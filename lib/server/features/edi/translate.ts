// Works out what an interchange comes to: its messages, and the files to send. It stores nothing.
import { createHash, randomBytes } from "node:crypto";
import type { EdiMessage } from "@/lib/contracts/edi";
import { FULL_MAP } from "@/lib/contracts/edi-defaults";
import { verdictOn, write997, writeTa1, type Stamp, type Verdict } from "@/lib/formats/x12/acknowledgments";
import { checkOrder } from "@/lib/formats/x12/check-order";
import type { Header } from "@/lib/formats/x12/header";
import { fingerprintOf, orderKey, orderKeysIn } from "@/lib/formats/x12/identify-order";
import { mapOrder } from "@/lib/formats/x12/map-order";
import { readOrder, sizeFault, type Order } from "@/lib/formats/x12/order";
import type { Fault, Interchange } from "@/lib/formats/x12/read-interchanges";
import { Problem } from "@/lib/messages/problem";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { EdiMap, Partners } from "@/lib/resources/declared/edi";
import { limits } from "@/lib/resources/values/limits";
import { yieldIfDue } from "@/lib/yielding";
import { partnersKey, type Agreement } from "./agreements";

export interface Outcome extends Partial<
  Pick<EdiMessage, keyof Partners | "cause" | "error" | "controlNumber" | "orderNumber" | "outFile">
> {
  set?: number;
  status: EdiMessage["status"];
  segments: string;
  isAbridged?: boolean | null;
  xml?: string | undefined;
  orderKeys?: string[] | undefined;
  fingerprint?: string;
  closedAs?: "repeated" | undefined;
  relatedId?: number;
}

export interface Translation {
  /** They are worked out as they are taken, since all of their XML may not fit in memory. */
  outcomes: AsyncIterable<Outcome> | Outcome[];
  /** Complete once the outcomes have been taken. */
  acknowledgments: { kind: "997" | "ta1"; write: (stamp: Stamp) => string }[];
}

export interface Circumstances {
  agreements: ReadonlyMap<string, Agreement>;
  /** The message that has delivered an order under this sender's control number, if any has. */
  findEarlier: (partners: Partners, controlNumber: string) => Promise<number | undefined>;
}

let latestName = 0;

/** A name that has nothing of the input, and that no other file has had. Names sort in the order that they were given. */
export function freshName(kind: string, extension: string): string {
  latestName = Math.max(latestName + 1, Date.now());
  return `${kind}-${new Date(latestName).toISOString().replace(/\D/g, "")}-${randomBytes(6).toString("hex")}.${extension}`;
}

function partnersOf({ isa }: Header): Partners {
  const [senderQualifier = "", senderId = "", receiverQualifier = "", receiverId = ""] = isa.slice(5, 9);
  return { senderQualifier, senderId, receiverQualifier, receiverId };
}

function noAgreement(
  { senderQualifier, senderId, receiverQualifier, receiverId }: Partners,
  inactive: Agreement | undefined,
): string {
  const remedy = inactive
    ? t("edi.remedies.switchOn", { name: quote(inactive.name) })
    : t("edi.remedies.createAgreement");
  return t("edi.errors.noAgreement", {
    senderId: quote(senderId),
    senderQualifier: quote(senderQualifier),
    receiverId: quote(receiverId),
    receiverQualifier: quote(receiverQualifier),
    remedy,
  });
}

/** An order that its map cannot cope with is suspended, and can be resumed under another map. */
const inOrder = ({ head }: Order, faults: string, remedy: string): string =>
  t("edi.errors.inOrder", { group: quote(head.value("GS06")), set: quote(head.value("ST02")), faults, remedy });

async function delivery(map: EdiMap, order: Order): Promise<Omit<Outcome, "segments">> {
  try {
    const [xml, fingerprint] = [await mapOrder(map, order), await fingerprintOf(order)];
    return { status: "delivered", xml, fingerprint, outFile: freshName("order", "xml") };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;

    return {
      status: "suspended",
      cause: "agreement",
      error: inOrder(order, error.message, t("edi.remedies.smallerMap")),
    };
  }
}

async function* translateOrders(
  { groups }: Interchange,
  header: Header,
  { map }: Agreement,
  common: Partial<Outcome>,
  acknowledgments: Translation["acknowledgments"],
): AsyncIterable<Outcome> {
  const { element, segment: terminator } = header.delimiters;
  const lineEnd = `${terminator.trim()}\n`;
  let set = 0;
  for (const group of groups) {
    const verdicts: Verdict[] = [];
    const seen = new Set<string>();
    for (const { segments: all, isStray } of group.sets) {
      const tooLarge = sizeFault(all);
      // Its ST and its W05 say which order it is. The rest is in the original file.
      const texts = tooLarge ? all.slice(0, 2) : all;
      const order = await readOrder(header, group.gs, texts);
      const faults = tooLarge ? [{ code: "5", message: tooLarge }] : checkOrder(order.segments);
      await yieldIfDue();
      const segments = [header.isa.join(element), group.gs.join(element), ...texts, ""].join(lineEnd);
      if (!tooLarge && seen.size === seen.add(createHash("sha256").update(segments).digest("base64")).size)
        faults.push({ code: "23", message: t("edi.errors.orderTwice") });
      const orderNumber = order.head.value("W0502").slice(0, limits.shortText).toWellFormed() || null;
      const key = orderKey(header, { segments: texts });
      const own = {
        ...common,
        set: set++,
        orderNumber,
        orderKeys: key ? [key] : undefined,
        segments,
        isAbridged: !!tooLarge,
      };
      const said = [group.fault ?? [], faults]
        .flat()
        .map(({ message }) => message)
        .join(" ");
      const remedy = faults[0]?.code === "1" ? "sendElsewhere" : "resend";

      if (!isStray) verdicts.push(verdictOn(header, order.segments[0] ?? [], faults));
      yield said
        ? { ...own, status: "suspended", cause: "syntax", error: inOrder(order, said, t(`edi.remedies.${remedy}`)) }
        : { ...own, ...(await delivery(map ?? FULL_MAP, order)) };
    }
    // An acknowledgment is not acknowledged.
    if (group.gs[1] !== "FA" && group.fault?.code !== "6")
      acknowledgments.push({ kind: "997", write: (stamp) => write997(header, group, verdicts, stamp) });
  }
}

/** A sender whom no agreement names gets no answer. */
export async function translate(
  interchange: Interchange,
  { agreements, findEarlier }: Circumstances,
): Promise<Translation> {
  const { header, fault, text } = interchange;
  const partners = header && partnersOf(header);
  const common = { ...partners, controlNumber: header?.isa[13] };
  const ta1 = (verdict?: Fault): Translation["acknowledgments"] =>
    header?.isa[14] === "1" ? [{ kind: "ta1", write: (stamp) => writeTa1(header, verdict, stamp) }] : [];
  const held = (cause: Outcome["cause"], error: string, verdict?: Fault): Translation => ({
    outcomes: [
      {
        ...common,
        status: "suspended",
        cause,
        error,
        orderKeys: orderKeysIn(interchange),
        segments: text.slice(0, limits.recordBytes).toWellFormed(),
      },
    ],
    acknowledgments: verdict ? ta1(verdict) : [],
  });
  if (!header || !partners) return held("syntax", `${fault?.message ?? ""} ${t("edi.remedies.resend")}`);
  const agreement = agreements.get(partnersKey(partners));
  if (!agreement?.isActive) return held("agreement", noAgreement(partners, agreement));
  if (fault) return held("syntax", `${fault.message} ${t("edi.remedies.resend")}`, fault);
  const earlier = await findEarlier(partners, common.controlNumber ?? "");
  if (earlier) {
    const message = t("edi.errors.duplicateInterchange", { controlNumber: common.controlNumber ?? "", id: earlier });
    return held("duplicate", `${message} ${t("edi.remedies.deliverNew")}`, {
      code: "025",
      message,
    });
  }
  const acknowledgments = ta1();
  const orders = translateOrders(interchange, header, agreement, common, acknowledgments);
  async function* outcomes(): AsyncIterable<Outcome> {
    yield* orders;
    if (interchange.groups.every(({ sets }) => sets.length === 0))
      yield* held("syntax", `${t("edi.errors.noSet")} ${t("edi.remedies.resend")}`).outcomes;
  }
  return { outcomes: outcomes(), acknowledgments };
}
