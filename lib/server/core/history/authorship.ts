// Who made a change set, and what it did, in the reader's words.
import type { Authorship } from "@/lib/contracts/history";
import { t } from "@/lib/messages/translate";
import { findResource } from "@/lib/resources/registry";
import { sql } from "../../platform/db/sql";
import { actorInWords } from "../access/access";
import type { Summary } from "../records/write/record-change-set";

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
