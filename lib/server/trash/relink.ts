// Restoring a record can bring back the references that its deletion took from others. The history says whose they were.
import { forEachInTurns } from "@/lib/formats/in-turns";
import { referenceName, type Relinked } from "@/lib/resources/bulk";
import type { ReferenceField } from "@/lib/resources/field";
import { resourceNamed } from "@/lib/resources/registry";
import { referencesOf, type Resource } from "@/lib/resources/resource";
import { identifier, query, sql } from "../db/sql";
import type { Transaction } from "../db/transaction";
import type { Access } from "../identity/access";
import { tableOf } from "../records/table";
import { findCircling, lockHierarchy } from "../records/write/check-cycles";
import type { Edit } from "../records/write/draft";

/** The edits that restore, by resource and id. */
export type Restores = ReadonlyMap<string, ReadonlyMap<number, Edit>>;

interface LostLink {
  id: number;
  /** What it referred to. */
  lost: number;
  /** What it refers to now. */
  held: number | null;
  /** The deletion unlinked it, and nobody chose that. */
  isConsequence: boolean;
  department: number | null;
}

/**
 * The records that are live once the restore is done, and that lost the reference when a record which is live by then was
 * deleted. One of the two is among the restored. Of several such losses, a record's last counts.
 */
function findLostLinks(
  tx: Transaction,
  resource: Resource,
  field: ReferenceField,
  own: readonly number[],
  targets: readonly number[],
): Promise<LostLink[]> {
  const [table, targetTable] = [tableOf(resource), tableOf(resourceNamed(field.target))];
  const [column, lost] = [identifier(field.name), sql`(c.before ->> ${field.name})::int`];
  return query<LostLink>(
    tx,
    sql`WITH deletion AS MATERIALIZED (
          SELECT t.id, d."changeSetId" FROM ${targetTable} t
          JOIN "Change" d ON d.resource = ${field.target} AND d."recordId" = t.id AND d.version = t.version
          WHERE t.id = ANY(${targets}::int[])
        ), loss AS (
          SELECT c."recordId", c.version, ${lost} AS lost, c."isConsequence" FROM "Change" c
          WHERE c."changeSetId" = ANY(ARRAY(SELECT DISTINCT "changeSetId" FROM deletion))
            AND c.resource = ${resource.name} AND c.action = 'update' AND c.before ? ${field.name}
            AND (c."changeSetId", ${lost}) IN (SELECT "changeSetId", id FROM deletion)
          UNION ALL
          SELECT last.* FROM ${table} r CROSS JOIN LATERAL (
            SELECT c."recordId", c.version, ${lost} AS lost, c."isConsequence" FROM "Change" c
            WHERE c.resource = ${resource.name} AND c."recordId" = r.id AND c.after ? ${field.name}
            ORDER BY c.version DESC LIMIT 1
          ) AS last JOIN ${targetTable} t ON t.id = last.lost AND t."deletedAt" IS NULL
          WHERE r.id = ANY(${own}::int[]) AND r.${column} IS NULL AND last."isConsequence"
        )
        SELECT r.id, lost, r.${column} AS held, "isConsequence" IS TRUE AS "isConsequence",
               ${resource.scopedBy ? sql`r.${identifier(resource.scopedBy)}` : sql`NULL::int`} AS department
        FROM (SELECT DISTINCT ON ("recordId") * FROM loss ORDER BY "recordId", version DESC) AS last
        JOIN ${table} r ON r.id = last."recordId"
        WHERE r."deletedAt" IS NULL OR r.id = ANY(${own}::int[])
        ORDER BY r.id FOR NO KEY UPDATE OF r`,
  );
}

/** Gives the edits that link records again. One that is being restored itself gets the reference in its own edit. */
export async function relink(
  tx: Transaction,
  access: Access,
  restores: Restores,
): Promise<{ edits: Edit[]; relinked: Relinked[] }> {
  const edits: Edit[] = [];
  const relinked: Relinked[] = [];
  const idsOf = (name: string): number[] => [...(restores.get(name)?.keys() ?? [])];
  for (const resource of access.catalog) {
    const updates = new Map<number, Edit>();
    for (const field of referencesOf(resource).filter(({ onDelete }) => onDelete === "unlink")) {
      const [own, targets] = [idsOf(resource.name), idsOf(field.target)];
      if (own.length + targets.length === 0) continue;
      const isHierarchy = field.target === resource.name;
      if (isHierarchy) await lockHierarchy(tx, resource, field);
      const links = await findLostLinks(tx, resource, field, own, targets);
      const wanted = new Map<number, number>();
      await forEachInTurns(links, ({ id, lost, held }) => held === null && wanted.set(id, lost));
      const circling = isHierarchy ? await findCircling(tx, resource, field, wanted) : new Set<number>();

      const tally = { reference: referenceName(resource, field), linked: 0, moved: 0, skipped: 0 };
      await forEachInTurns(links, ({ id, lost, held, isConsequence, department }) => {
        const may = (action: "read" | "update" | "delete"): boolean =>
          access.allows(resource, action, { [resource.scopedBy ?? ""]: department }, field);
        const restore = restores.get(resource.name)?.get(id);
        // As in an undo, the permission to restore covers only the links that the deletion cut by itself.
        const isAllowed = restore ? may("read") && may("delete") : isConsequence || (isHierarchy && may("update"));
        const outcome = held !== null ? "moved" : isAllowed && !circling.has(id) ? "linked" : "skipped";
        if (may("read")) tally[outcome]++;
        if (outcome !== "linked") return;
        const edit = restore ?? updates.get(id) ?? { action: "update", resource, id, isConsequence: true };
        edit.values = { ...edit.values, [field.name]: lost };
        if (!restore) updates.set(id, edit);
      });
      if (tally.linked + tally.moved + tally.skipped > 0) relinked.push(tally);
    }
    await forEachInTurns(updates.values(), (edit) => edits.push(edit));
  }
  return { edits, relinked };
}
