import type { Both, Comparison } from "@/lib/contracts/duplicates";
import { isSameValue } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { countReferrers } from "@/lib/server/core/records/count-referrers";
import { present } from "@/lib/server/core/tables/present";
import { runtime } from "@/lib/server/platform/runtime";
import { requireEveryField, requireMergeable, selectPair } from "./mergeable";
import { isEmpty, isFilled } from "./merged-values";

/** What someone needs to know to merge two records, whichever is to stay. */
export async function compareRecords(access: Access, resource: Resource, ids: Both<number>): Promise<Comparison> {
  access.require(resource, "read");
  requireMergeable(resource);
  const [a, b] = await selectPair(runtime().pool, access, resource, ids);
  requireEveryField(access, resource, [a, b]);
  return {
    records: [present(access, resource, a), present(access, resource, b)],
    referrers: await Promise.all([countReferrers(access, resource, a.id), countReferrers(access, resource, b.id)]),
    differences: resource.fields
      .filter(({ name }) => !isSameValue(a[name], b[name]))
      .map((field) => ({
        field: field.name,
        isEmpty: [isEmpty(a[field.name]), isEmpty(b[field.name])],
        isFilled: [isFilled(resource, field, [a, b]), isFilled(resource, field, [b, a])],
      })),
  };
}
