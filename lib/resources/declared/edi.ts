import * as z from "zod/mini";
import type { Field } from "../model/field";
import type { Resource } from "../model/resource";
import { shortText } from "../schemas/structures";

export const EDI_VIEW = "/edi";

/** An element such as `W0502`, or with `-1` its first component. */
export const ELEMENT = /^([A-Z][A-Z\d]{1,2})(\d\d)(?:-(\d\d?))?$/;
const NAME = String.raw`(?![Xx][Mm][Ll])[A-Za-z_][\w.-]*`;
const MOST_FIELDS = 200;

/** A value that `from` names, or else a group that is written for `each` segment of a kind. */
export interface MapField {
  to: string;
  from?: string | undefined;
  each?: string | undefined;
  /** `N101=ST`. */
  where?: string | undefined;
  format?: "date" | undefined;
  fields?: MapField[] | undefined;
}

export interface EdiMap {
  root: string;
  namespace?: string | null | undefined;
  prefix?: string | null | undefined;
  fields: MapField[];
}

const matching = (pattern: RegExp, demand: string): z.ZodMiniString<string> =>
  shortText.check(z.regex(pattern, demand));
const xmlName = matching(new RegExp(`^${NAME}$`), "Give an XML name, such as Order");

const own = {
  to: matching(new RegExp(`^${NAME}(?:/${NAME}){0,7}$`), "Give an XML name or a path of them, such as ShipTo/Name"),
  from: z.optional(matching(ELEMENT, "Give an element, such as W0502")),
  where: z.optional(matching(/^[A-Z][A-Z\d]{1,2}\d\d=./, "Give a condition, such as N101=ST")),
  format: z.optional(z.literal("date")),
};

function fieldList(depth: number): z.ZodMiniType<MapField[]> {
  const each = z.optional(matching(/^[A-Z][A-Z\d]{1,2}$/, "Give a segment, such as W01"));
  const field: z.ZodMiniType<MapField> = z.strictObject(
    depth > 0 ? { ...own, each, fields: z.optional(fieldList(depth - 1)) } : own,
  );
  const isOneKind = ({ from, each, fields }: MapField): boolean => (from ? !each && !fields : !!each && !!fields);
  return z
    .array(field.check(z.refine(isOneKind, "Give either from, or each with fields")))
    .check(z.maxLength(MOST_FIELDS));
}

const countOf = (fields: MapField[] = []): number => fields.reduce((sum, field) => sum + 1 + countOf(field.fields), 0);

export const ediMap = z
  .strictObject({
    root: xmlName,
    namespace: z.nullish(z.union([z.literal(""), matching(/^[!-~]+$/, "Give a URI without spaces")])),
    prefix: z.nullish(z.union([z.literal(""), xmlName])),
    fields: fieldList(2),
  })
  .check(
    z.refine(({ prefix, namespace }) => !prefix || !!namespace, "A prefix needs a namespace"),
    z.refine(({ fields }) => countOf(fields) <= MOST_FIELDS, `A map has at most ${MOST_FIELDS} fields`),
  );

const qualifier = { source: "^[A-Za-z0-9]{2}$", demand: "have two letters or digits, such as ZZ" };
const partnerId = { source: "^.{1,15}$", demand: "have at most 15 characters" };

// prettier-ignore
export const ediAgreements: Resource = {
  name: "edi-agreements",
  model: "EdiAgreement",
  singular: "Agreement",
  plural: "Agreements",
  view: EDI_VIEW,
  path: "/edi/agreements",
  title: ["name"],
  sortedBy: "name",
  matchedBy: [],
  fields: [
    { name: "name", type: "text", label: "Name", required: true, searched: true, width: 240 },
    { name: "isActive", type: "boolean", label: "Active", initial: true, width: 100 },
    { name: "senderQualifier", type: "text", label: "Sender qualifier", section: "Partners", required: true, pattern: qualifier, hint: "ISA05" },
    { name: "senderId", type: "text", label: "Sender id", section: "Partners", required: true, searched: true, pattern: partnerId, hint: "ISA06" },
    { name: "receiverQualifier", type: "text", label: "Receiver qualifier", section: "Partners", required: true, pattern: qualifier, hint: "ISA07" },
    { name: "receiverId", type: "text", label: "Receiver id", section: "Partners", required: true, searched: true, pattern: partnerId, hint: "ISA08" },
    { name: "map", type: "structure", label: "Map", section: "XML", schema: ediMap, initial: null },
  ],
};

export const PARTNER_FIELDS = ["senderQualifier", "senderId", "receiverQualifier", "receiverId"] as const;
export type Partners = Record<(typeof PARTNER_FIELDS)[number], string>;

/** The last three are suspended messages that need no more attention. */
export const EDI_STATES = ["delivered", "suspended", "closed", "replaced", "repeated"] as const;
export const EDI_CAUSES = ["agreement", "duplicate", "syntax"] as const;

export const closingFields: Field[] = [{ name: "reason", type: "text", label: "Reason", required: true }];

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
