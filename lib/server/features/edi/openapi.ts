import { EDI_CAUSES, EDI_STATES, type EdiMessage, type EdiMessageDetail, type EdiReceipt } from "@/lib/contracts/edi";
import {
  ANY_OBJECT,
  flag,
  ID,
  NOW,
  objectOf,
  orNull,
  pageOf,
  pageWith,
  PAGING,
  TEXT,
  type ParametersByName,
} from "@/lib/contracts/openapi";
import { PARTNER_FIELDS, type Partners } from "@/lib/resources/declared/edi";
import type { Tag } from "@/lib/server/http/description";

export const EDI: Tag = { name: "EDI", position: 60 };

export const MESSAGE_PARAMETERS: ParametersByName = {
  ...PAGING,
  status: "delivered or suspended",
  state: { description: "Here suspended means still open", schema: { type: "string", enum: EDI_STATES } },
  cause: { description: "Why it was suspended", schema: { type: "string", enum: EDI_CAUSES } },
  ...Object.fromEntries(PARTNER_FIELDS.map((name) => [name, "As in the ISA, in any case"])),
};

export const DRY_RUN = { dryRun: flag("Only says what would come of each order, as {items, hasMore}") };

const PARTNERS: Partners = {
  senderQualifier: "ZZ",
  senderId: "ACME",
  receiverQualifier: "ZZ",
  receiverId: "WAREHOUSE",
};

export const INTERCHANGE = `ISA*00*          *00*          *ZZ*ACME           *ZZ*WAREHOUSE      *240531*0900*U*00401*000000001*0*T*>~
GS*OW*ACME*WAREHOUSE*20240531*0900*1*X*004010~
ST*940*0001~
W05*N*A1001~
N1*ST*Example Ltd~
LX*1~
W01*12*CA**VN*TEA~
W76*12~
SE*7*0001~
GE*1*1~
IEA*1*000000001~
`;
const MAP = { root: "Order", fields: [{ from: "W0502", to: "Number" }] };
const ORDER_XML = '<?xml version="1.0" encoding="utf-8"?><Order><Number>A1001</Number></Order>';
const MESSAGE: EdiMessage = {
  ...{ id: 12, status: "delivered", error: null, cause: null, ...PARTNERS, fileName: "order.edi", receivedAt: NOW },
  ...{ controlNumber: "000000001", orderNumber: "A1001", outFile: "order-12.xml" },
  ...{ state: "delivered", relatedId: null, reason: null },
};
const MESSAGE_DETAIL: EdiMessageDetail = {
  ...{
    ...MESSAGE,
    segments: INTERCHANGE,
    xml: ORDER_XML,
    isWaiting: false,
    agreementId: 1,
    correctable: null,
    actions: [],
  },
  order: { facts: [["Order", "A1001"]], lines: [{ quantity: "12 CA", item: "TEA", description: "" }] },
};

export const RECEIPT: EdiReceipt = { delivered: 1, suspended: 0, repeated: 0, items: [MESSAGE] };

export const MESSAGES = { description: "A page", schema: pageOf(ANY_OBJECT), example: pageWith(MESSAGE) };

export const DELIVERED = { description: "The message", example: MESSAGE_DETAIL };

export const CLOSING = {
  schema: objectOf({ state: { type: "string", enum: ["closed", "suspended"] }, "reason?": TEXT }),
  example: { state: "closed", reason: "Cancelled by phone" },
};

export const CLOSED = {
  description: "The message",
  example: {
    ...MESSAGE_DETAIL,
    ...{ status: "suspended", state: "closed", reason: "Cancelled by phone", xml: null, outFile: null },
    ...{ cause: "syntax", error: "The required segment SE is missing at the end of the order." },
  } satisfies EdiMessageDetail,
};

export const SAMPLE = {
  schema: objectOf({ "sample?": TEXT, "messageId?": ID, "position?": ID, "map?": orNull(ANY_OBJECT) }),
  example: { sample: INTERCHANGE, map: MAP },
};

export const PREVIEW = {
  description: "The XML",
  schema: objectOf({ xml: TEXT, "orders?": ID, "segments?": TEXT, "fault?": orNull(TEXT) }),
  example: { xml: ORDER_XML },
};
