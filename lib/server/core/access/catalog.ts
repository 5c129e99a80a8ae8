import { customFields, definedField, withFields, type Definition } from "@/lib/resources/declared/custom-fields";
import type { Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { findResource, resources } from "@/lib/resources/registry";
import { identifier, joinSql, query, sql, type Queryable } from "@/lib/server/platform/db/sql";

/** Read with the caller's rights on every request, so that a new field is there at once on every instance. */
export const DEFINITIONS = sql`(
  SELECT coalesce(json_agg(d ORDER BY id), '[]')::text
  FROM (SELECT id, version, ${joinSql(customFields.fields.map(({ name }) => identifier(name)))} FROM "CustomField" WHERE "deletedAt" IS NULL) d
)`;

let latest = { definitions: "[]", catalog: resources };

/** Every resource, with its custom fields. Equal definitions give the same objects, whose schemas are then kept. */
export function catalogOf(definitions: string): readonly Resource[] {
  if (definitions !== latest.definitions) {
    const all = JSON.parse(definitions) as Definition[];
    const catalog = resources.map((resource) =>
      withFields(resource, all.filter((definition) => definition.resource === resource.name).map(definedField)),
    );
    latest = { definitions, catalog };
  }
  return latest.catalog;
}

const adopted = new WeakMap<readonly Resource[], readonly Resource[]>();

/** The same catalog, made of this bundle's declarations. The host and each of Next's bundles have their own. */
export function adoptCatalog(catalog: readonly Resource[]): readonly Resource[] {
  const customOf = (name: string): Field[] =>
    findResource(name, catalog)?.fields.filter(({ definition }) => definition) ?? [];
  const own = adopted.get(catalog) ?? resources.map((resource) => withFields(resource, customOf(resource.name)));
  adopted.set(catalog, own);
  return own;
}

export async function loadCatalog(db: Queryable): Promise<readonly Resource[]> {
  const [row] = await query<{ definitions: string }>(db, sql`SELECT ${DEFINITIONS} AS definitions`);
  return catalogOf(row?.definitions ?? "[]");
}
