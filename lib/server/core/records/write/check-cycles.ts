import type { ReferenceField } from "@/lib/resources/model/field";
import { referencesOf, type Resource } from "@/lib/resources/model/resource";
import { introduces, type Draft, type Edit } from "@/lib/server/core/draft";
import { tableOf } from "@/lib/server/core/tables/table";
import { identifier, lockByName, query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";

export const hierarchiesOf = (resource: Resource): ReferenceField[] =>
  referencesOf(resource).filter((field) => field.target === resource.name);

/**
 * Two requests that each look harmless can close a circle together, so those that move a stored record in a hierarchy
 * take turns. This lock comes before any row's, or the two would wait for each other.
 */
export const lockHierarchy = (tx: Transaction, resource: Resource, field: ReferenceField): Promise<void> =>
  lockByName(tx, `hierarchy ${resource.name}.${field.name}`);

export async function lockHierarchies(tx: Transaction, resource: Resource, edits: readonly Edit[]): Promise<void> {
  for (const field of hierarchiesOf(resource)) {
    const moves = edits.some(
      ({ action, values }) => action === "restore" || (action === "update" && values?.[field.name]),
    );
    if (moves) await lockHierarchy(tx, resource, field);
  }
}

/** The ids that lie on a circle. Each is visited once, however many chains lead through it. */
function findCircles(starts: Iterable<number>, parentOf: (id: number) => unknown): Set<number> {
  const visited = new Set<number>();
  const circling = new Set<number>();
  for (const start of starts) {
    const path: number[] = [];
    let id: unknown = start;
    for (; typeof id === "number" && !visited.has(id); id = parentOf(id)) {
      visited.add(id);
      path.push(id);
    }
    const closesAt = path.findIndex((step) => step === id);
    if (closesAt >= 0) for (const step of path.slice(closesAt)) circling.add(step);
  }
  return circling;
}

export const describeCycle = ({ label }: ReferenceField): string =>
  `This would make a cycle: nobody can be their own ${label.toLowerCase()}, directly or through others.`;

/** The records that would lie on a circle if those in `moves` got these parents. */
export async function findCircling(
  tx: Transaction,
  resource: Resource,
  field: ReferenceField,
  moves: ReadonlyMap<number, number | null>,
): Promise<Set<number>> {
  const [table, parent] = [tableOf(resource), identifier(field.name)];
  const newParents = [...new Set(moves.values())].filter((id) => id !== null && id > 0);
  const chain = sql`WITH RECURSIVE chain AS (
      SELECT id, ${parent} AS parent FROM ${table} WHERE id = ANY(${newParents}::int[])
      UNION
      SELECT chain.parent, (SELECT ${parent} FROM ${table} WHERE id = chain.parent) FROM chain WHERE chain.parent IS NOT NULL
    ) SELECT * FROM chain`;
  const ancestors = newParents.length > 0 ? await query<{ id: number; parent: number | null }>(tx, chain) : [];
  const stored = new Map(ancestors.map(({ id, parent }) => [id, parent]));
  return findCircles(moves.keys(), (id) => (moves.has(id) ? moves.get(id) : stored.get(id)));
}

export async function checkCycles(
  tx: Transaction,
  draft: Draft,
  resource: Resource,
  field: ReferenceField,
): Promise<void> {
  const changes = draft.changesOf(resource);
  const moved = changes.filter((change) => introduces(change, field));
  if (moved.length === 0) return;
  const parents = changes.filter((change) => introduces(change, field) || change.fields.includes(field));
  const circling = await findCircling(
    tx,
    resource,
    field,
    new Map(parents.map(({ edit, after }) => [edit.id, after[field.name] as number | null])),
  );
  for (const { edit } of moved.filter(({ edit }) => circling.has(edit.id))) {
    draft.refuse(edit, edit.action === "restore" ? 409 : 422, describeCycle(field), field);
  }
}
