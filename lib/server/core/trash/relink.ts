// Restoring a record can bring back the references that its deletion took from others. The history says whose they were.
import { referenceName, type Relinked } from "@/lib/contracts/bulk";
import type { ReferenceField } from "@/lib/resources/model/field";
import { referencesOf, type Resource } from "@/lib/resources/model/resource";
import { resourceNamed } from "@/lib/resources/registry";
import { identifier, query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding, mapYielding } from "@/lib/yielding";
import type { Access } from "../access/access";
import type { Edit } from "../draft";
import { findCircling, lockHierarchy } from "../records/write/check-cycles";
import { tableOf } from "../tables/table";

/** The edits that restore, by resource and id. */
export type Restores = ReadonlyMap<string, ReadonlyMap<number, Edit>>;

/** A change that took a reference from a record. */
interface Loss {
  id: number;
  version: number;
  changeSetId: number;
  /** What it referred to. */
  lost: number;
  /** The deletion unlinked it, and nobody chose that. */
  isConsequence: boolean;
}

interface LostLink extends Loss {
  /** What it refers to now. */
  held: number | null;
  department: number | null;
}

/**
 * The records that are live once the restore is done, and that lost the reference when a record which is live by then was
 * deleted. One of the two is among the restored. Of several such losses, a record's last counts.
 */
async function findLostLinks(
  tx: Transaction,
  resource: Resource,
  field: ReferenceField,
  own: readonly number[],
  targets: readonly number[],
): Promise<LostLink[]> {
  // Plain lookups, put together here. After a large deletion the statistics are stale, and a join would be planned badly.
  const deletions = await query<{ id: number; changeSetId: number | null }>(
    tx,
    sql`SELECT id, (
          SELECT "changeSetId" FROM "Change" WHERE resource = ${field.target} AND "recordId" = restored.id AND action = 'delete'
          ORDER BY version DESC LIMIT 1
        ) FROM unnest(${targets}::int[]) AS restored (id)`,
  );
  const deletedIn = new Map(await mapYielding(deletions, ({ id, changeSetId }) => [id, changeSetId] as const));
  const loss = sql`"recordId" AS id, (before ->> ${field.name})::int AS lost, "isConsequence" IS TRUE AS "isConsequence", version, "changeSetId"`;
  const toRestored = await query<Loss>(
    tx,
    sql`SELECT ${loss} FROM "Change" WHERE "changeSetId" = ANY(${[...new Set(deletedIn.values())]}::int[])
        AND resource = ${resource.name} AND action = 'update' AND before ->> ${field.name} IS NOT NULL`,
  );
  const ofRestored = await query<Loss>(
    tx,
    sql`SELECT last.* FROM unnest(${own}::int[]) AS restored (id) CROSS JOIN LATERAL (
          SELECT ${loss} FROM "Change" WHERE resource = ${resource.name} AND "recordId" = restored.id AND after ? ${field.name}
          ORDER BY version DESC LIMIT 1
        ) AS last WHERE "isConsequence" AND (
          SELECT "deletedAt" IS NULL FROM ${tableOf(resourceNamed(field.target))} t WHERE t.id = last.lost
        )`,
  );
  const latest = new Map<number, Loss>();
  function note(one: Loss): void {
    if (one.version > (latest.get(one.id)?.version ?? 0)) latest.set(one.id, one);
  }
  await forEachYielding(toRestored, (one) => deletedIn.get(one.lost) === one.changeSetId && note(one));
  await forEachYielding(ofRestored, note);

  const department = resource.scopedBy ? identifier(resource.scopedBy) : sql`NULL::int`;
  const rows = await query<Pick<LostLink, "id" | "held" | "department">>(
    tx,
    sql`SELECT id, ${identifier(field.name)} AS held, ${department} AS department FROM ${tableOf(resource)}
        WHERE id = ANY(${[...latest.keys()]}::int[]) AND ("deletedAt" IS NULL OR id = ANY(${own}::int[]))
        ORDER BY id FOR NO KEY UPDATE`,
  );
  const links: LostLink[] = [];
  await forEachYielding(rows, (row) => {
    const found = latest.get(row.id);
    if (found) links.push({ ...found, ...row });
  });
  return links;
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
      await forEachYielding(links, ({ id, lost, held }) => held === null && wanted.set(id, lost));
      const circling = isHierarchy ? await findCircling(tx, resource, field, wanted) : new Set<number>();

      const tally = { reference: referenceName(resource, field), linked: 0, moved: 0, skipped: 0 };
      await forEachYielding(links, ({ id, lost, held, isConsequence, department }) => {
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
    await forEachYielding(updates.values(), (edit) => edits.push(edit));
  }
  return { edits, relinked };
}
