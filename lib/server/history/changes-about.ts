import type { Resource } from "@/lib/resources/resource";
import { allOf, anyOf, identifier, joinSql, sql, type Sql } from "../db/sql";
import type { Access } from "../identity/access";
import { containing, fold, wordsOf } from "../records/list/conditions";
import { whereSeen } from "../records/list/visibility";
import { tableOf } from "../records/table";
import { isVisibleChange } from "./visible-changes";

function idsNamed(access: Access, resource: Resource, text: string): Sql {
  const fields = access
    .visiblePart(resource)
    .fields.filter(({ name }) => resource.title.includes(name) || name === resource.labelledBy);
  const named = allOf(
    wordsOf(text).flatMap((word) => [
      sql`"searchText" LIKE ${containing(word)}`,
      anyOf(fields.map(({ name }) => sql`${fold(identifier(name))} LIKE ${containing(word)}`)),
    ]),
  );
  const select = sql`SELECT id FROM ${tableOf(resource)} WHERE ${named} AND ${whereSeen(access, resource)}`;
  // Live records and those in the trash have different indexes.
  return sql`${select} AND "deletedAt" IS NULL UNION ALL ${select} AND "deletedAt" IS NOT NULL`;
}

/**
 * Selects the keys of the visible changes to the records whose name has all the words, in the trash or not. It goes from
 * the records to their changes, so its cost does not grow with the rest of the history.
 */
export function changesAbout(access: Access, text: string, only?: string): Sql {
  const select = sql`SELECT c."changeSetId", c.resource, c."recordId", c.version FROM "Change" c`;
  const parts = access.readable
    .filter(({ name, isReadOnly }) => !isReadOnly && name === (only ?? name))
    .map(
      (resource) => sql`${select} WHERE c.resource = ${resource.name}
        AND c."recordId" IN (${idsNamed(access, resource, text)}) AND ${isVisibleChange(access)}`,
    );
  return parts.length > 0 ? joinSql(parts, " UNION ALL ") : sql`${select} WHERE false`;
}
