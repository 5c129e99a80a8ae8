import type { RecordData, Resource } from "@/lib/resources/model/resource";
import type { Access } from "../identity/access";
import { runtime } from "../runtime";
import { present } from "./present";
import { notFound, selectRows } from "./table";

export async function readRecord(access: Access, resource: Resource, id: number): Promise<RecordData> {
  access.require(resource, "read");
  const [row] = await selectRows(runtime().pool, resource, [id]);
  if (!row || row.deletedAt !== null || !access.allows(resource, "read", row)) throw notFound(resource);
  return present(access, resource, row);
}
