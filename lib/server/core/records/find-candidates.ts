import { FITS, WORD_BREAKS, wordsIn, type Candidates } from "@/lib/contracts/candidates";
import { readingsOfName } from "@/lib/resources/headers/personal-names";
import { allowOnly, readText, readWholeNumber } from "@/lib/resources/lists/parameters";
import { columnsOf } from "@/lib/resources/model/columns";
import type { Field } from "@/lib/resources/model/field";
import { fieldOf, titleOf, type Resource } from "@/lib/resources/model/resource";
import { allOf, anyOf, identifier, joinSql, query, raw, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { caseless, matchKey, sourceOf, titleSql } from "../tables/table";
import { whereVisible } from "../tables/visibility";
import { fold, whereSelected } from "./list/conditions";
import { listRecords } from "./list-records";

interface Search {
  q: string;
  pageSize: number;
}

export const CANDIDATES = { usual: 20, most: 100 };

export function parseSearch(parameters: URLSearchParams): Search {
  allowOnly(parameters.keys(), ["q", "pageSize"]);
  return {
    q: readText(parameters, "q").trim().replace(/\s+/g, " "),
    pageSize: readWholeNumber(parameters, "pageSize", CANDIDATES.most) ?? CANDIDATES.usual,
  };
}

/** With nothing typed there is nothing to rank, and the list's own index gives the first. */
async function firstRecords(access: Access, resource: Resource, pageSize: number): Promise<Candidates> {
  const sort = columnsOf(resource).flatMap((column) =>
    column.name === resource.sortedBy ? { column, descending: false } : [],
  );
  const { items, total } = await listRecords(access, resource, { q: "", filters: [], sort, page: 1, pageSize });
  return {
    total,
    items: items.map((record) => {
      const subtitle = resource.subtitle && record[resource.subtitle];
      return {
        id: record.id,
        name: titleOf(resource, record),
        subtitle: typeof subtitle === "string" ? subtitle : null,
        fit: "other",
      };
    }),
  };
}

/** The records that a search finds, with the one that its words most likely name first. A key counts as a name. */
export async function findCandidates(access: Access, resource: Resource, { q, pageSize }: Search): Promise<Candidates> {
  access.require(resource, "read");
  if (q === "") return firstRecords(access, resource, pageSize);
  const ifVisible = (field: Field, value: Sql): Sql =>
    sql`CASE WHEN ${whereVisible(access, resource, field) ?? sql`true`} THEN ${value} END`;
  const keys = resource.matchedBy.map((name) => fieldOf(resource, name));
  const hasKey = keys.map((key) => ifVisible(key, sql`${matchKey(key)} = ${matchKey(key, sql`${q}::text`)}`));
  const subtitle = resource.subtitle && ifVisible(fieldOf(resource, resource.subtitle), identifier(resource.subtitle));
  const names = resource.isPerson ? readingsOfName(q) : [q];
  const isOneOf = (form: (text: Sql) => Sql, subject: Sql): Sql =>
    sql`${subject} IN (${joinSql(names.map((name) => form(sql`${name}::text`)))})`;
  const words = wordsIn(q);
  const hasWords = (ending: string): Sql =>
    words.length > 0
      ? allOf(words.map((word) => sql`words LIKE '% ' || muster_literal(${word}) || ${ending}`))
      : sql`false`;
  const selection = { q: q.replaceAll(",", " ").trim() || q, filters: [] };

  const rows = await query<{ id: number; name: string; subtitle: string | null; fit: number; total: number }>(
    runtime().pool,
    sql`WITH hits AS (
          SELECT id, ${titleSql(resource)} AS name, ${fold(titleSql(resource))} AS folded, ${identifier(resource.sortedBy)} AS place,
            ${subtitle || sql`NULL`}::text AS subtitle, ${anyOf(hasKey)} IS TRUE AS "hasKey"
          FROM ${sourceOf(resource)} WHERE ${whereSelected(access, resource, selection)} OFFSET 0
        ), split AS (
          SELECT *, ' ' || regexp_replace(folded, ${`[${WORD_BREAKS}]`}, ' ', 'g') || ' ' AS words FROM hits OFFSET 0
        )
        SELECT id, name, subtitle, count(*) OVER () AS total,
          CASE WHEN "hasKey" OR ${isOneOf(fold, sql`folded`)} THEN 0 WHEN folded LIKE muster_literal(${q}) || '%' THEN 1
               WHEN ${hasWords("%")} THEN 2 ELSE 3 END AS fit
        FROM split
        ORDER BY fit, "hasKey" DESC, ${isOneOf(fold, sql`folded`)} AND ${isOneOf(caseless, caseless(sql`name`))} DESC,
          ${hasWords(" %")} AND true DESC, place, id
        LIMIT ${raw(String(pageSize))}`,
  );
  return {
    items: rows.map(({ id, name, subtitle, fit }) => ({ id, name, subtitle, fit: FITS[fit] ?? "other" })),
    total: rows[0]?.total ?? 0,
  };
}
