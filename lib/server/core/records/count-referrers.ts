import { parseListQuery } from "@/lib/resources/lists/list-query";
import type { Referrers, Resource } from "@/lib/resources/model/resource";
import { referrersOf } from "@/lib/resources/registry";
import type { Access } from "../access/access";
import { listRecords } from "./list-records";

/** The lists that refer to a record, as far as the caller may ask for them. */
export function countReferrers(access: Access, target: Resource, id: number): Promise<Referrers[]> {
  const seen = referrersOf(target).filter(
    ({ resource, field }) => field.inverseLabel && access.abilities(resource).fields.read.includes(field.name),
  );
  return Promise.all(
    seen.map(async ({ resource: { name }, field }) => {
      const [resource, query] = [access.resourceNamed(name), `filter[${field.name}]=${id}`];
      const list = parseListQuery(new URLSearchParams(query), resource);
      const { total } = await listRecords(access, resource, { ...list, pageSize: 1 });
      return { resource: name, label: field.inverseLabel ?? "", query, total };
    }),
  );
}
