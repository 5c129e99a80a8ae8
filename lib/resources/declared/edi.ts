import * as z from "zod/mini";
import { t } from "@/lib/messages/translate";
import { declareResource, declareView } from "../model/declare";
import { allButImport, INTEGRATIONS } from "../model/view";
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

const matching = (pattern: RegExp, demand: () => string): z.ZodMiniString<string> =>
  shortText.check(z.regex(pattern, { error: demand }));
const xmlName = matching(new RegExp(`^${NAME}$`), () => t("edi.input.xmlName"));

const own = {
  to: matching(new RegExp(`^${NAME}(?:/${NAME}){0,7}$`), () => t("edi.input.xmlPath")),
  from: z.optional(matching(ELEMENT, () => t("edi.input.element"))),
  where: z.optional(matching(/^[A-Z][A-Z\d]{1,2}\d\d=./, () => t("edi.input.condition"))),
  format: z.optional(z.literal("date")),
};

function fieldList(depth: number): z.ZodMiniType<MapField[]> {
  const each = z.optional(matching(/^[A-Z][A-Z\d]{1,2}$/, () => t("edi.input.segment")));
  const field: z.ZodMiniType<MapField> = z.strictObject(
    depth > 0 ? { ...own, each, fields: z.optional(fieldList(depth - 1)) } : own,
  );
  const isOneKind = ({ from, each, fields }: MapField): boolean => (from ? !each && !fields : !!each && !!fields);
  return z
    .array(field.check(z.refine(isOneKind, { error: () => t("edi.input.valueOrGroup") })))
    .check(z.maxLength(MOST_FIELDS));
}

const countOf = (fields: MapField[] = []): number => fields.reduce((sum, field) => sum + 1 + countOf(field.fields), 0);

export const ediMap = z
  .strictObject({
    root: xmlName,
    namespace: z.nullish(z.union([z.literal(""), matching(/^[!-~]+$/, () => t("edi.input.namespace"))])),
    prefix: z.nullish(z.union([z.literal(""), xmlName])),
    fields: fieldList(2),
  })
  .check(
    z.refine(({ prefix, namespace }) => !prefix || !!namespace, { error: () => t("edi.input.prefixNeedsNamespace") }),
    z.refine(({ fields }) => countOf(fields) <= MOST_FIELDS, {
      error: () => t("edi.input.tooManyFields", { limit: MOST_FIELDS }),
    }),
  );

const qualifier = {
  source: "^[A-Za-z0-9]{2}$",
  message: (label: string): string => t("edi-agreements.patterns.qualifier", { label }),
};
const partnerId = {
  source: "^.{1,15}$",
  message: (label: string): string => t("edi-agreements.patterns.partnerId", { label }),
};

// prettier-ignore
export const ediAgreements = declareResource({
  name: "edi-agreements",
  model: "EdiAgreement",
  view: EDI_VIEW,
  path: "/edi/agreements",
  title: ["name"],
  sortedBy: "name",
  example: {
    created: { name: "Acme", senderQualifier: "ZZ", senderId: "ACME", receiverQualifier: "ZZ", receiverId: "WAREHOUSE" },
  },
  matchedBy: [],
  fields: [
    { name: "name", type: "text", label: "edi-agreements.fields.name", required: true, searched: true, width: 240 },
    { name: "isActive", type: "boolean", label: "edi-agreements.fields.isActive", initial: true, width: 100 },
    { name: "senderQualifier", type: "text", label: "edi-agreements.fields.senderQualifier", section: "sections.partners", required: true, pattern: qualifier, hint: "edi-agreements.hints.senderQualifier" },
    { name: "senderId", type: "text", label: "edi-agreements.fields.senderId", section: "sections.partners", required: true, searched: true, pattern: partnerId, hint: "edi-agreements.hints.senderId" },
    { name: "receiverQualifier", type: "text", label: "edi-agreements.fields.receiverQualifier", section: "sections.partners", required: true, pattern: qualifier, hint: "edi-agreements.hints.receiverQualifier" },
    { name: "receiverId", type: "text", label: "edi-agreements.fields.receiverId", section: "sections.partners", required: true, searched: true, pattern: partnerId, hint: "edi-agreements.hints.receiverId" },
    { name: "map", type: "structure", label: "edi-agreements.fields.map", section: "sections.xml", schema: ediMap, initial: null },
  ],
});

/** To create is also to hand in a file, and to update is also to resume a message. */
export const ediView = declareView({
  path: EDI_VIEW,
  name: "edi-agreements.view",
  icon: "truck",
  actions: allButImport,
  under: INTEGRATIONS,
  position: 10,
});

export const PARTNER_FIELDS = ["senderQualifier", "senderId", "receiverQualifier", "receiverId"] as const;
export type Partners = Record<(typeof PARTNER_FIELDS)[number], string>;
