import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { Column } from "@/lib/resources/model/columns";
import type { Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import type { Action } from "@/lib/resources/model/view";
import { identifier, sql, type Sql } from "@/lib/server/platform/db/sql";
import { isEmptyScope, type Access, type Scope } from "../access/access";
import { nameColumn } from "./table";

export function scopeCondition(resource: Resource, scope: Scope): Sql {
  if (scope === "all") return sql`true`;
  return resource.scopedBy ? sql`${identifier(resource.scopedBy)} = ANY(${[...scope]}::int[])` : sql`false`;
}

/** The rows on which the caller sees this field, or with no field, the rows that they may read. */
export const whereSeen = (access: Access, resource: Resource, field?: Field, action: Action = "read"): Sql =>
  scopeCondition(resource, access.scope(resource, action, field));

export function whereListed(access: Access, resource: Resource, isExport = false): Sql {
  const readable = whereSeen(access, resource);
  return isExport ? sql`${readable} AND ${scopeCondition(resource, access.scope(resource, "export"))}` : readable;
}

/** The rows among those the caller reads on which they also see this field, or undefined if that is all of them. */
export function whereVisible(access: Access, resource: Resource, field: Field | undefined): Sql | undefined {
  const rows = access.scope(resource, "read");
  const visible = access.scope(resource, "read", field);
  return visible === "all" || (rows !== "all" && rows.size === visible.size)
    ? undefined
    : scopeCondition(resource, visible);
}

export function requireVisible(access: Access, resource: Resource, { field, label }: Column): void {
  if (isEmptyScope(access.scope(resource, "read", field)) && whereVisible(access, resource, field)) {
    throw new Problem(403, message("access.columnDenied", { label }));
  }
}

export const storedName = ({ name, field }: Column): string =>
  field && name !== field.name ? nameColumn(field) : name;

export const storedAs = (column: Column): Sql => identifier(storedName(column));
