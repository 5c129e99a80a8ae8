// A change is visible to whoever may read its record as that is now, in the trash or not, and one of the fields it updates.
import type { Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { allOf, anyOf, sql, type Sql } from "@/lib/server/platform/db/sql";
import type { Access } from "../access/access";
import { enabledResources } from "../feature";
import { isFreeOfLimits, isOnRecordIn, opaqueFields, touchesField } from "./change-conditions";

/** The resources of which the caller reads every row and field. */
export const whollySeen = (access: Access): string[] =>
  enabledResources(access).flatMap((resource) => (access.isUnlimited(resource, "read") ? resource.name : []));

function showsField(access: Access, resource: Resource, readsOpaque: boolean): Sql {
  const touches = (fields: Field[], those: "allowed" | "denied"): Sql =>
    touchesField(access, resource, "read", fields, those);
  const others = resource.fields.filter(({ type }) => type !== "opaque");
  // An opaque field repeats the others and has more that is hidden with them, such as a second phone.
  const mayBeSeen = readsOpaque ? sql`NOT ${touches(others, "denied")}` : isFreeOfLimits(access, resource, "read");
  return anyOf([touches(others, "allowed"), allOf([touches(opaqueFields(resource), "allowed"), mayBeSeen])]);
}

const inPartlySeen = (access: Access, resources: readonly Resource[], readsOpaque = false): Sql[] =>
  resources
    .filter((resource) => !access.isUnlimited(resource, "read"))
    .map(
      (resource) => sql`(c.resource = ${resource.name} AND ${isOnRecordIn(resource, access.scope(resource, "read"))}
        AND (c.action <> 'update' OR ${showsField(access, resource, readsOpaque)}))`,
    );

/** A condition on the Change `c`. `readsOpaque` is for a caller who is shown the opaque fields, less their hidden parts. */
export const isVisibleChange = (access: Access, { readsOpaque = false } = {}): Sql =>
  anyOf([
    sql`c.resource = ANY(${whollySeen(access)}::text[])`,
    ...inPartlySeen(access, enabledResources(access), readsOpaque),
  ]);

/** A condition on the ChangeSet `s`: some part of it is visible, or else some part of what it does to the resource `only`. */
export function isVisibleChangeSet(access: Access, only?: string): Sql {
  const resources = enabledResources(access).filter(({ name }) => name === (only ?? name));
  const touches = (fits: (resource: Resource) => boolean): Sql =>
    sql`s.resources && ${resources.filter(fits).map(({ name }) => name)}::text[]`;
  return anyOf([
    touches((resource) => access.isUnlimited(resource, "read")),
    allOf([sql`s.summary ? 'isErasure'`, touches((resource) => access.scope(resource, "read") === "all")]),
    ...inPartlySeen(access, resources).map(
      (seen) => sql`EXISTS (SELECT FROM "Change" c WHERE c."changeSetId" = s.id AND ${seen})`,
    ),
  ]);
}
