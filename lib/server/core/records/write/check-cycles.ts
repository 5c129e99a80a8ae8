import { message, type Message } from "@/lib/messages/translate";
import { nounOf, type ReferenceField } from "@/lib/resources/model/field";
import { hierarchiesOf, type Resource } from "@/lib/resources/model/resource";
import { introduces } from "@/lib/server/core/draft";
import { tableOf } from "@/lib/server/core/tables/table";
import { identifier, lockByName, query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { allChecks, type SetCheck, type SetRule } from "./set-rule";

/**
 * Two requests that each look harmless can close a circle together, so those that move a stored record in a hierarchy
 * take turns. This lock comes before any row's, or the two would wait for each other.
 */
export const lockHierarchy = (tx: Transaction, resource: Resource, field: ReferenceField): Promise<void> =>
  lockByName(tx, `hierarchy ${resource.name}.${field.name}`);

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

const describeCycle = (field: ReferenceField): Message => message("records.cycle", { noun: nounOf(field) });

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

/** Notes the new parents in one hierarchy. A restored record is refused as a conflict, since its values are not new. */
function checkHierarchy(resource: Resource, field: ReferenceField): SetCheck {
  const [moves, restored] = [new Map<number, number | null>(), new Set<number>()];
  const arrivals: number[] = [];
  return {
    add(draft) {
      for (const change of draft.changesOf(resource)) {
        const { edit, after, fields } = change;
        const arrives = introduces(change, field);
        if (arrives || fields.includes(field)) moves.set(edit.id, after[field.name] as number | null);
        if (arrives) arrivals.push(edit.id);
        if (edit.action === "restore") restored.add(edit.id);
      }
    },
    async breaches(tx) {
      if (arrivals.length === 0) return [];
      const circling = await findCircling(tx, resource, field, moves);
      return arrivals
        .filter((id) => circling.has(id))
        .map((id) => ({ resource, id, status: restored.has(id) ? 409 : 422, message: describeCycle(field), field }));
    },
  };
}

export const noCycles: SetRule = {
  async lock(tx, resource, changes) {
    for (const field of hierarchiesOf(resource).filter(changes)) await lockHierarchy(tx, resource, field);
  },
  begin: (catalog) =>
    allChecks(catalog.flatMap((resource) => hierarchiesOf(resource).map((field) => checkHierarchy(resource, field)))),
};
