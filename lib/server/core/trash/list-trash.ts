import type { TrashedRecord, TrashList } from "@/lib/contracts/history";
import { readChoice, readPaging, readText, type Paging } from "@/lib/resources/lists/parameters";
import { fieldOf, type Resource } from "@/lib/resources/model/resource";
import { resources } from "@/lib/resources/registry";
import { identifier, joinSql, query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { enabledResources } from "../feature";
import { whereMatching } from "../records/list/conditions";
import { selectPage } from "../tables/select-page";
import { tableOf, titleSql } from "../tables/table";
import { whereSeen } from "../tables/visibility";

export interface TrashQuery extends Paging {
  resource: string | undefined;
  q: string;
}

export const parseTrashQuery = (parameters: URLSearchParams): TrashQuery => ({
  ...readPaging(parameters, ["resource", "q"]),
  resource: readChoice(
    parameters,
    "resource",
    resources.map(({ name }) => name),
  ),
  q: readText(parameters, "q"),
});

export const trashedResources = (access: Access, only: string | undefined): Resource[] =>
  enabledResources(access).filter(({ name, isReadOnly }) => !isReadOnly && name === (only ?? name));

const whereTrashed = (access: Access, resource: Resource, q: string): Sql =>
  sql`"deletedAt" IS NOT NULL AND ${whereMatching(access, resource, { q, filters: [] })}`;

const mayRestore = (access: Access, resource: Resource): Sql => whereSeen(access, resource, undefined, "delete");

export const whereRestorable = (access: Access, resource: Resource, q: string): Sql =>
  sql`${whereTrashed(access, resource, q)} AND ${mayRestore(access, resource)}`;

function trashOf(access: Access, resource: Resource, q: string): Sql {
  const field = resource.subtitle && fieldOf(resource, resource.subtitle);
  const subtitle = field
    ? sql`CASE WHEN ${whereSeen(access, resource, field)} THEN ${identifier(field.name)} END`
    : sql`NULL::text`;
  const name = titleSql(resource);
  const label = access.visiblePart(resource).fields.find((one) => one.name === resource.labelledBy);
  return sql`SELECT ${resource.name}::text AS resource, id, ${name} AS name, ${label ? sql`coalesce(${identifier(label.name)}, ${name})` : name} AS title,
               ${subtitle} AS subtitle, "deletedAt", (${mayRestore(access, resource)}) IS TRUE AS "mayRestore"
             FROM ${tableOf(resource)} WHERE ${whereTrashed(access, resource, q)}`;
}

/** What is in the trash and the caller may read, the latest first. */
export async function listTrash(access: Access, { resource, q, page, pageSize }: TrashQuery): Promise<TrashList> {
  access.requireView("/trash", "read");
  const parts = trashedResources(access, resource);
  if (parts.length === 0) return { items: [], total: 0, page, pageSize, restorable: 0 };
  const from = sql`(${joinSql(
    parts.map((part) => trashOf(access, part, q)),
    " UNION ALL ",
  )}) AS t`;
  const list = await selectPage<TrashedRecord>(
    runtime().pool,
    { page, pageSize },
    {
      select: sql`resource, id, name, title, subtitle, "deletedAt", "mayRestore", (
      SELECT "actorName" FROM "Change" c JOIN "ChangeSet" s ON s.id = c."changeSetId"
      WHERE c.resource = t.resource AND c."recordId" = t.id AND c.action = 'delete' ORDER BY c.version DESC LIMIT 1
    ) AS "deletedBy"`,
      from,
      order: sql`"deletedAt" DESC, id DESC, resource`,
    },
  );
  const [counted] = parts.every((part) => access.scope(part, "delete") === "all")
    ? []
    : await query<{ count: number }>(runtime().pool, sql`SELECT count(*) FROM ${from} WHERE "mayRestore"`);
  return { ...list, restorable: counted?.count ?? list.total };
}
