import type { Namesakes } from "@/lib/contracts/duplicates";
import { allowOnly, readText } from "@/lib/resources/lists/parameters";
import { fieldOf, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { tableOf, titleSql } from "@/lib/server/core/tables/table";
import { whereSeen } from "@/lib/server/core/tables/visibility";
import { anyOf, identifier, joinSql, query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import { HAS_SAME_NAME, LACKS_MIDDLE_PART, nameTraits } from "./likeness";
import { requireMergeable } from "./mergeable";
import { wordsOf } from "./name-keys";

const MOST_NAMED = 3;

export function parseName(parameters: URLSearchParams): string {
  allowOnly(parameters.keys(), ["name"]);
  return readText(parameters, "name");
}

const TRAITS = joinSql(Object.entries(nameTraits).map(([name, value]) => sql`${value} AS ${identifier(name)}`));

const described = (source: Sql): Sql => sql`(SELECT *, ${TRAITS} FROM (${source} OFFSET 0) AS named OFFSET 0)`;

/** The records that someone who is about to add one of this name may have overlooked. */
export async function findNamesakes(access: Access, resource: Resource, name: string): Promise<Namesakes> {
  access.require(resource, "read");
  requireMergeable(resource);
  // The search index narrows it down to the rows that have one of the two longest words. The name alone decides.
  const longest = (name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).sort((a, b) => b.length - a.length).slice(0, 2);
  const spellings = [
    ...new Set(longest.flatMap((word) => [word, word.replace(/([aou])e/gi, "$1"), word.replace(/[äöü]/gi, "$&e")])),
  ];
  const mayMatch = anyOf(spellings.map((word) => sql`"searchText" LIKE '%' || muster_literal(${word}) || '%'`));
  const subtitle = resource.subtitle
    ? sql`CASE WHEN ${whereSeen(access, resource, fieldOf(resource, resource.subtitle))} THEN ${identifier(resource.subtitle)} END`
    : sql`NULL`;
  const stored = sql`SELECT id, ${titleSql(resource)} AS name, ${subtitle} AS subtitle, ${wordsOf(titleSql(resource))} AS words
    FROM ${tableOf(resource)} WHERE "deletedAt" IS NULL AND ${whereSeen(access, resource)} AND ${mayMatch}`;
  const rows = await query<Namesakes["items"][number] & { total: number }>(
    runtime().pool,
    sql`SELECT b.id, btrim(b.name) AS name, b.subtitle, count(*) OVER () AS total
        FROM ${described(sql`SELECT ${wordsOf(sql`${name}::text`)} AS words`)} AS a, ${described(stored)} AS b
        WHERE ${HAS_SAME_NAME} OR ${resource.isPerson ? LACKS_MIDDLE_PART : sql`false`}
        ORDER BY ${HAS_SAME_NAME} DESC, b.id DESC LIMIT ${MOST_NAMED}`,
  );
  return { items: rows.map(({ id, name, subtitle }) => ({ id, name, subtitle })), total: rows[0]?.total ?? 0 };
}
