// A change set stores what it did as counts, so that it holds no person's data and can be read in any language.
import type { Authorship } from "@/lib/contracts/history";
import { t } from "@/lib/messages/translate";
import type { Resource } from "@/lib/resources/model/resource";
import { findResource } from "@/lib/resources/registry";
import { sql } from "../../platform/db/sql";
import { actorInWords } from "../access/access";

const ACTIONS = ["create", "update", "delete", "restore", "erase"] as const;

export type Occasion = "import" | "undo" | "fhir";

export type Tally = { resource: Resource; action: (typeof ACTIONS)[number]; count: number }[];

/** The column `summary` of a ChangeSet. */
export interface Summary {
  occasion?: Occasion;
  /** An erasure has no changes to go by, and names no field. */
  isErasure?: true;
  counts?: (Omit<Tally[number], "resource"> & { resource: string })[];
  /** In place of the counts, an English summary of an earlier version that the migration could not take apart. */
  text?: string;
}

export function summarise(tally: Tally, occasion: Occasion | undefined): Summary {
  const counts = ACTIONS.flatMap((action) =>
    tally
      .filter((one) => one.action === action && one.count > 0)
      .map(({ resource, count }) => ({ resource: resource.name, action, count })),
  );
  return { occasion, ...(counts[0]?.action === "erase" && { isErasure: true }), counts };
}

function summaryInWords({ occasion, counts = [], text }: Summary): string {
  if (text !== undefined) return text;
  const parts = counts.map(({ resource, action, count }, at) => {
    const records = findResource(resource)?.counted(count) ?? t("history.summary.undeclared", { count, resource });
    return t(at === 0 && !occasion ? "history.summary.opening" : "history.summary.part", { action, records });
  });
  if (!occasion) return parts.join(", ") || t("history.summary.nothing");
  return t(`history.occasions.${occasion}`, { changes: parts.join(", ") || t("history.summary.nothingPart") });
}

/** Of the ChangeSet `s`. It is read as a `StoredAuthorship`. */
export const AUTHORSHIP = sql`json_build_object('id', s."actorId", 'name', s."actorName") AS actor, s.source, s."createdAt", s.summary`;

export type StoredAuthorship = Omit<Authorship, "summary"> & { summary: Summary };

export const presentAuthorship = ({ actor, source, createdAt, summary }: StoredAuthorship): Authorship => ({
  actor: actor.id === null ? { id: null, name: actorInWords(actor.name) } : actor,
  source,
  createdAt,
  summary: summaryInWords(summary),
});
