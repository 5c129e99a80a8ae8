// Tells a list where to offer Undo. The undo itself is checked on the write path, and may still meet conflicts.
import { customFields } from "@/lib/resources/declared/custom-fields";
import type { Resource } from "@/lib/resources/model/resource";
import { allOf, anyOf, sql, type Sql } from "@/lib/server/platform/db/sql";
import type { Access } from "../access/access";
import { mayRename } from "../custom-fields/rename-options";
import { enabledResources } from "../feature";
import { RENAMES } from "../records/write/record-change-set";
import { hasChange, isFreeOfLimits, isOnRecordIn, opaqueFields, touchesField } from "./change-conditions";

function mayRenameBack(access: Access): Sql {
  const ids = access.catalog.flatMap((resource) =>
    resource.fields.flatMap((field) =>
      field.definition && mayRename(access, resource, field) ? field.definition.id : [],
    ),
  );
  return sql`(NOT c.after ? ${RENAMES} OR c."recordId" = ANY(${ids}::int[]))`;
}

function mayRevertUpdate(access: Access, resource: Resource): Sql {
  const [scope, { scopedBy, fields }] = [access.scope(resource, "update"), resource];
  return allOf([
    isOnRecordIn(resource, scope),
    resource.name === customFields.name ? mayRenameBack(access) : sql`true`,
    sql`NOT ${touchesField(access, resource, "update", fields, "denied")}`,
    // An opaque field is put back whole, with the parts that go with any other field.
    anyOf([
      sql`NOT ${touchesField(access, resource, "update", opaqueFields(resource), "allowed")}`,
      isFreeOfLimits(access, resource, "update"),
    ]),
    scope === "all" || !scopedBy
      ? sql`true`
      : sql`(NOT c.after ? ${scopedBy} OR (c.before ->> ${scopedBy})::int = ANY(${[...scope]}::int[]))`,
  ]);
}

/** A condition on the Change `c`. An old password is not kept, so a change of nothing else cannot be taken back. */
function mayRevert(access: Access, resource: Resource): Sql {
  const passwords = resource.fields.flatMap(({ name, type }) => (type === "password" ? name : []));
  const hasOldValue = passwords.length > 0 ? sql`c.after - ${passwords}::text[] <> '{}'` : sql`true`;
  return sql`(c.resource = ${resource.name} AND ${isOnRecordIn(resource, access.scope(resource, "read"))}
    AND CASE WHEN c.action = 'update' THEN ${mayRevertUpdate(access, resource)} AND ${hasOldValue}
             ELSE ${isOnRecordIn(resource, access.scope(resource, "delete"))} END)`;
}

/** A condition on the ChangeSet `s`: it has changes, and the caller has the right to take back every one. */
export function mayUndo(access: Access): Sql {
  // This spares those who may do everything a walk through all of a large import.
  const unchecked = access.catalog
    .filter((resource) => (["read", "update", "delete"] as const).every((one) => access.isUnlimited(resource, one)))
    .flatMap(({ name, fields }) => (fields.some(({ type }) => type === "password") ? [] : name));
  const isRevertible = anyOf([
    sql`c."isConsequence"`,
    ...enabledResources(access).map((one) => mayRevert(access, one)),
  ]);
  return sql`(${hasChange(sql`true`)} AND (s.resources <@ ${unchecked}::text[] OR NOT ${hasChange(sql`${isRevertible} IS NOT TRUE`)}))`;
}
