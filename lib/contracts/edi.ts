import type { Partners } from "@/lib/resources/declared/edi";
import { declareField } from "@/lib/resources/model/declare";
import type { Field } from "@/lib/resources/model/field";

/** The last three are suspended messages that need no more attention. */
export const EDI_STATES = ["delivered", "suspended", "closed", "replaced", "repeated"] as const;

export const EDI_CAUSES = ["agreement", "duplicate", "syntax"] as const;

export const closingFields: Field[] = [
  declareField({ name: "reason", type: "text", label: "edi-page.closing.reason", required: true }),
];

/** An order, or a whole interchange that could not be taken apart into its orders. */
export interface EdiMessage extends Partial<Partners> {
  id: number;
  status: "delivered" | "suspended";
  state: (typeof EDI_STATES)[number];
  /** The message that has replaced it, or that it repeats. */
  relatedId: number | null;
  /** Why someone closed it. */
  reason: string | null;
  /** What is wrong, where, and how to mend it. */
  error: string | null;
  cause: (typeof EDI_CAUSES)[number] | null;
  fileName: string;
  receivedAt: string;
  controlNumber: string | null;
  orderNumber: string | null;
  /** Its name in `out`. */
  outFile: string | null;
}

/** An order as people read it. */
export interface OrderSummary {
  facts: [label: string, text: string][];
  lines: { quantity: string; item: string; description: string }[];
}

/** What someone did to a message. With `repeated`, they chose to deliver it once more. */
export interface EdiAction {
  kind: "corrected" | "resumed" | "repeated" | "closed" | "reopened";
  actorName: string;
  createdAt: string;
  reason: string | null;
  /** The segments that a correction changed. */
  removed: string[];
  added: string[];
}

export interface EdiMessageDetail extends EdiMessage {
  segments: string;
  xml: string | null;
  order: OrderSummary | null;
  /** Its file has yet to reach `out`. */
  isWaiting: boolean;
  /** Its partners' agreement, active or not. */
  agreementId: number | null;
  /** The segments to start a correction from, if it can have one. */
  correctable: string | null;
  actions: EdiAction[];
}

/** How many messages came of some work. */
export interface EdiResumed {
  delivered: number;
  suspended: number;
  /** Those of the suspended that only repeat a delivered order. */
  repeated: number;
}

export interface EdiReceipt extends EdiResumed {
  /** The first 1,000. */
  items: EdiMessage[];
}

/** What would come of resuming or correcting a message. */
export interface EdiForecast {
  items: Pick<EdiMessage, "orderNumber" | "state" | "error">[];
  hasMore: boolean;
}

/** All but `xml` are given for a message only. */
export interface EdiPreview {
  xml: string;
  orders?: number;
  segments?: string;
  fault?: string | null;
}
