import { x12 } from "@/lib/formats/x12/x12";
import { t } from "@/lib/messages/translate";
import { EDI_VIEW, type EdiMap, type MapField } from "@/lib/resources/declared/edi";
import { ACTOR_NAMES } from "@/lib/server/core/access/access";
import type { Feature, Wording } from "@/lib/server/core/feature";
import { query, sql } from "@/lib/server/platform/db/sql";
import { checkAgreements } from "./agreements";
import { sendFiles } from "./send-files";
import { takeFiles } from "./take-files";

const mapParts = (fields: MapField[] = [], within = ""): [string, string][] =>
  fields.flatMap(({ to, from, each, where, format, fields: inner }) => [
    [
      within + to,
      t("edi.map.field", {
        kind: from ? "value" : "group",
        source: from ?? each ?? "",
        where: where ?? "none",
        format: format ?? "none",
      }),
    ],
    ...mapParts(inner, `${within}${to}/`),
  ]);

const map: Wording = {
  parts: ({ root, namespace, prefix, fields }: EdiMap) => [
    [t("edi.map.root"), root],
    [t("edi.map.namespace"), namespace ?? ""],
    [t("edi.map.prefix"), prefix ?? ""],
    ...mapParts(fields),
  ],
};

export const edi: Feature = {
  name: "edi",
  writeRules: [{ locks: ["edi-agreements"], check: checkAgreements }],
  onErase: {
    users: (tx, ids) =>
      query(tx, sql`UPDATE "EdiAction" SET "actorName" = ${ACTOR_NAMES.erased} WHERE "actorId" = ANY(${ids})`),
  },
  wordings: { "edi-agreements": { map } },
  paths: [EDI_VIEW, "/api/edi"],
  periodicTasks: [
    { name: "taking EDI files", restMs: 1_000, run: takeFiles },
    { name: "sending EDI files", restMs: 5_000, run: sendFiles },
  ],
  formatters: [x12],
};
