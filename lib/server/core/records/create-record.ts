import type { Resource } from "@/lib/resources/model/resource";
import { parseRecord } from "@/lib/resources/schemas/schema";
import { inTransaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { digestOf, storePhoto } from "../files/photos";
import { present } from "../tables/present";
import { onceFor } from "./idempotency";
import { writeRow, type WrittenRecord } from "./write-record";

export async function createRecord(
  access: Access,
  resource: Resource,
  input: unknown,
  idempotencyKey?: string | null,
  jpeg?: Buffer,
): Promise<WrittenRecord> {
  access.require(resource, "create");
  const values = parseRecord(resource, input, { isNew: true });
  if (jpeg) values.photo = digestOf(jpeg);
  const { row, changeSetId } = await inTransaction(runtime().pool, (tx) =>
    onceFor(tx, access, { key: idempotencyKey, request: [resource.name, values] }, async () => {
      if (jpeg) await storePhoto(tx, jpeg);
      return writeRow(tx, access, { action: "create", resource, id: -1, values });
    }),
  );
  return { record: present(access, resource, row), changeSetId };
}
