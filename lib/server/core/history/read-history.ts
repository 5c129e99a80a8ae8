import type { HistoryEntry, Paged } from "@/lib/contracts/history";
import type { Paging } from "@/lib/resources/lists/parameters";
import type { Resource } from "@/lib/resources/model/resource";
import { sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import type { StoredChange } from "../records/write/record-change-set";
import { selectPage } from "../tables/select-page";
import { notFound, selectRows } from "../tables/table";
import { AUTHORSHIP, presentAuthorship, type StoredAuthorship } from "./authorship";
import { describeVisibleParts } from "./list-change-sets";
import { mayUndo } from "./may-undo";
import { presentChanges } from "./present-changes";
import { isVisibleChange } from "./visible-changes";

type Found = StoredChange & StoredAuthorship & { changeSetId: number; resources: string[]; mayUndo: boolean };

/** Who changed what in a record, when and through which channel, newest first. It may be in the trash. */
export async function readHistory(
  access: Access,
  resource: Resource,
  id: number,
  paging: Paging,
): Promise<Paged<HistoryEntry>> {
  access.require(resource, "read");
  const [row] = await selectRows(runtime().pool, resource, [id]);
  if (!row || !access.allows(resource, "read", row)) throw notFound(resource);
  const found = await selectPage<Found>(runtime().pool, paging, {
    select: sql`c.*, s.resources, ${AUTHORSHIP}, ${mayUndo(access)} AS "mayUndo"`,
    from: sql`"Change" c JOIN "ChangeSet" s ON s.id = c."changeSetId"
              WHERE c.resource = ${resource.name} AND c."recordId" = ${id} AND ${isVisibleChange(access)}`,
    order: sql`c.version DESC`,
  });
  const parts = await describeVisibleParts(
    access,
    found.items.map((change) => ({ ...change, id: change.changeSetId })),
  );
  const items = await presentChanges(access, found.items, (change) => {
    const seen = { ...change, ...parts.get(change.changeSetId) };
    const { counts = [], occasion = null } = seen.summary;
    return {
      ...presentAuthorship(seen),
      mayUndo: change.mayUndo,
      isAlone: counts.length === 1 && counts[0]?.count === 1,
      occasion,
    };
  });
  return { ...found, items };
}
