// A change is visible to whoever may read its record as that is now, in the trash or not.
import { anyOf, sql, type Sql } from "../db/sql";
import type { Access } from "../identity/access";
import { whereSeen } from "../records/list/visibility";
import { tableOf } from "../records/table";

/** The resources of which the caller reads every row. */
export const whollySeen = (access: Access): string[] =>
  access.readable.flatMap((resource) => (access.scope(resource, "read") === "all" ? resource.name : []));

function inLimitedScope(access: Access): Sql[] {
  return access.readable
    .filter((resource) => access.scope(resource, "read") !== "all")
    .map(
      (resource) => sql`(c.resource = ${resource.name} AND EXISTS (
      SELECT FROM ${tableOf(resource)} WHERE id = c."recordId" AND ${whereSeen(access, resource)}))`,
    );
}

/** A condition on the Change `c`. */
export const isVisibleChange = (access: Access): Sql =>
  anyOf([sql`c.resource = ANY(${whollySeen(access)}::text[])`, ...inLimitedScope(access)]);

/** A condition on the ChangeSet `s`: some part of it is visible. */
export function isVisibleChangeSet(access: Access): Sql {
  const scoped = inLimitedScope(access).map(
    (seen) => sql`EXISTS (SELECT FROM "Change" c WHERE c."changeSetId" = s.id AND ${seen})`,
  );
  return anyOf([sql`s.resources && ${whollySeen(access)}::text[]`, ...scoped]);
}
