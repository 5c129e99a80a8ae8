// A caller's rights as conditions on the Change `c`. They go by its record as that is now.
import type { Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import type { Action } from "@/lib/resources/model/view";
import { allOf, anyOf, sql, type Sql } from "@/lib/server/platform/db/sql";
import { isEmptyScope, type Access, type Scope } from "../access/access";
import { historyKey } from "../tables/custom-values";
import { tableOf } from "../tables/table";
import { scopeCondition } from "../tables/visibility";

export function isOnRecordIn(resource: Resource, scope: Scope): Sql {
  if (scope === "all") return sql`true`;
  if (isEmptyScope(scope)) return sql`false`;
  return sql`EXISTS (SELECT FROM ${tableOf(resource)} WHERE id = c."recordId" AND ${scopeCondition(resource, scope)})`;
}

const nameOf = (scope: Scope): string => (scope === "all" ? scope : [...scope].join());

/** The change sets one of the fields on which the action is allowed, or denied. */
export function touchesField(
  access: Access,
  resource: Resource,
  action: Action,
  fields: readonly Field[],
  those: "allowed" | "denied",
): Sql {
  // Fields mostly share their scope, and then share one look at the record.
  const groups = new Map<string, { scope: Scope; keys: string[] }>();
  for (const field of fields) {
    const scope = access.scope(resource, action, field);
    const name = nameOf(scope);
    groups.set(name, { scope, keys: [...(groups.get(name)?.keys ?? []), historyKey(field)] });
  }
  return anyOf(
    Array.from(
      groups.values(),
      ({ scope, keys }) =>
        sql`(c.after ?| ${keys}::text[] AND ${isOnRecordIn(resource, scope)} = ${those === "allowed"})`,
    ),
  );
}

/** A condition on the ChangeSet `s`. With a range and an order, it goes by the index even where one import makes up most of the table. */
export const hasChange = (condition: Sql): Sql => sql`((
  SELECT true FROM "Change" c WHERE c."changeSetId" BETWEEN s.id AND s.id AND ${condition} ORDER BY c."changeSetId" LIMIT 1
) IS NOT NULL)`;

/** The action is allowed on every field of the change's record. */
export function isFreeOfLimits(access: Access, resource: Resource, action: Action): Sql {
  const scopes = resource.fields.map((field) => access.scope(resource, action, field));
  const distinct = new Map(scopes.map((scope) => [nameOf(scope), scope]));
  return allOf(Array.from(distinct.values(), (scope) => isOnRecordIn(resource, scope)));
}

export const opaqueFields = ({ fields }: Resource): Field[] => fields.filter(({ type }) => type === "opaque");
