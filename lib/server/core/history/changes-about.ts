import type { Resource } from "@/lib/resources/model/resource";
import { allOf, anyOf, identifier, joinSql, query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { enabledResources } from "../feature";
import { containing, fold, wordsOf } from "../records/list/conditions";
import { tableOf } from "../tables/table";
import { whereSeen } from "../tables/visibility";
import { isVisibleChange } from "./visible-changes";

/** The changes of a few records are found from those records. With more, any change set soon shows one of them. */
const FEW_RECORDS = 2_000;

export interface Sought {
  /** On the Change `c`. */
  condition: Sql;
  isFew: boolean;
}

function whereNamed(access: Access, resource: Resource, text: string): Sql {
  const fields = access
    .visiblePart(resource)
    .fields.filter(({ name }) => resource.title.includes(name) || name === resource.labelledBy);
  return allOf([
    whereSeen(access, resource),
    ...wordsOf(text).flatMap((word) => [
      sql`"searchText" LIKE ${containing(word)}`,
      anyOf(fields.map(({ name }) => sql`${fold(identifier(name))} LIKE ${containing(word)}`)),
    ]),
  ]);
}

/** The visible changes to the records whose name has all the words, in the trash or not. */
export async function changesAbout(access: Access, text: string, only?: string): Promise<Sought> {
  const searched = enabledResources(access)
    .filter(({ name, isReadOnly }) => !isReadOnly && name === (only ?? name))
    .map((resource) => ({
      name: resource.name,
      from: sql`${tableOf(resource)} WHERE ${whereNamed(access, resource, text)}`,
    }));
  if (searched.length === 0) return { condition: sql`false`, isFew: true };
  // Live records and those in the trash have different indexes.
  const selects = searched.flatMap(({ name, from }) =>
    [sql`IS NULL`, sql`IS NOT NULL`].map(
      (is) => sql`SELECT ${name}::text AS resource, id FROM ${from} AND "deletedAt" ${is}`,
    ),
  );
  const found = await query<{ resource: string; id: number }>(
    runtime().pool,
    sql`${joinSql(selects, " UNION ALL ")} LIMIT ${FEW_RECORDS + 1}`,
  );
  const isFew = found.length <= FEW_RECORDS;
  const conditions = searched.map(({ name, from }) => {
    const ids = found.filter(({ resource }) => resource === name).map(({ id }) => id);
    const isNamed = isFew
      ? sql`c."recordId" = ANY(${ids}::int[])`
      : sql`(SELECT true FROM ${from} AND id = c."recordId")`;
    return sql`(c.resource = ${name} AND ${isNamed})`;
  });
  return { condition: allOf([anyOf(conditions), isVisibleChange(access)]), isFew };
}
