import type { RecordData, Resource } from "@/lib/resources/model/resource";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { present } from "../tables/present";
import { notFound, selectRows } from "../tables/table";

export async function readRecord(access: Access, resource: Resource, id: number): Promise<RecordData> {
  access.require(resource, "read");
  const [row] = await selectRows(runtime().pool, resource, [id]);
  if (!row || row.deletedAt !== null || !access.allows(resource, "read", row)) throw notFound(resource);
  return present(access, resource, row);
}
