import { isMergeable, type Both, type Mergeable } from "@/lib/contracts/duplicates";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { nounsOf, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { isLive, type Row } from "@/lib/server/core/draft";
import { notFound, selectRows } from "@/lib/server/core/tables/table";
import type { Queryable, Sql } from "@/lib/server/platform/db/sql";

export function requireMergeable(resource: Resource): Mergeable {
  if (isMergeable(resource.name)) return resource.name;
  throw new Problem(404, message("duplicates.notMergeable", nounsOf(resource)));
}

/** Two live records that the caller may read, in the order of `ids`. */
export async function selectPair(
  db: Queryable,
  access: Access,
  resource: Resource,
  ids: Both<number>,
  lock?: Sql,
): Promise<Both<Row>> {
  if (ids[0] === ids[1]) throw fieldProblem(422, [["from", message("duplicates.sameRecord", nounsOf(resource))]]);
  const rows = await selectRows(db, resource, ids, lock);
  const [first, second] = ids.map((id) =>
    rows.find((row) => row.id === id && isLive(row) && access.allows(resource, "read", row)),
  );
  if (!first) throw notFound(resource);
  if (!second) throw new Problem(404, message("duplicates.otherNotFound", { ...nounsOf(resource), id: ids[1] }));
  return [first, second];
}

/** It goes by the caller's rights alone: a refusal that depended on the hidden values would tell of them. */
export function requireEveryField(access: Access, resource: Resource, rows: readonly Row[]): void {
  if (rows.every((row) => resource.fields.every((field) => access.allows(resource, "read", row, field)))) return;
  throw new Problem(403, message("duplicates.hiddenFields", nounsOf(resource)));
}
