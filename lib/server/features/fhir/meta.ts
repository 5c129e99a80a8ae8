import type { Meta } from "@/lib/formats/fhir/definitions";
import { fieldOf } from "@/lib/resources/model/resource";
import { limits } from "@/lib/resources/values/limits";
import { tableOf } from "@/lib/server/core/tables/table";
import { whereSeen } from "@/lib/server/core/tables/visibility";
import { identifier, query, sql } from "@/lib/server/platform/db/sql";
import type { FhirAnswer } from "./answer";
import type { Call, Session } from "./call";
import { mappings, type Mapping } from "./mappings";
import { readResource } from "./read-resource";
import { changeLabels } from "./tags";

/** FHIR has no empty element, so where nothing is in use the Meta has only an id. */
export const metaParameters = (meta: Meta | undefined): FhirAnswer => ({
  status: 200,
  resource: { resourceType: "Parameters", parameter: [{ name: "return", valueMeta: meta ?? { id: "none" } }] },
});

export async function metaOfResource(session: Session, mapping: Mapping, call: Call): Promise<FhirAnswer> {
  return metaParameters((await readResource(session, mapping, call)).resource?.meta);
}

/** The tags, security labels and profiles on the resources that the caller may read: of one type, or else of all. */
export async function metaInUse({ access, db }: Session, only?: Mapping): Promise<FhirAnswer> {
  if (only) access.require(access.resourceNamed(only.resource), "read");
  const labels: Record<string, unknown[] | undefined> = {};
  for (const mapping of only ? [only] : mappings) {
    const [resource, original] = [access.resourceNamed(mapping.resource), identifier(mapping.originalField)];
    const found = await query<{ kind: string; label: unknown }>(
      db,
      sql`SELECT DISTINCT kind, label FROM ${tableOf(resource)}, unnest('{profile,security,tag}'::text[]) AS kind,
            jsonb_array_elements(${original} -> 'resource' -> 'meta' -> kind) AS label
          WHERE "deletedAt" IS NULL AND ${original} IS NOT NULL AND ${whereSeen(access, resource, fieldOf(resource, mapping.originalField))} ORDER BY 1, 2 LIMIT ${limits.bulkRows}`,
    );
    for (const { kind, label } of found) (labels[kind] ??= []).push(label);
  }
  return metaParameters(changeLabels({}, { added: labels }));
}
