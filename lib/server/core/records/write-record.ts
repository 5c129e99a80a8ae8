import type { RecordData } from "@/lib/resources/model/resource";
import { inTransaction, type Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import type { Edit } from "../draft";
import { present } from "../tables/present";
import { notFound, type Row } from "../tables/table";
import { draftChanges } from "./write/draft-changes";
import { saveDraft } from "./write/save-draft";

export interface WrittenRecord {
  record: RecordData;
  changeSetId: number;
}

export async function writeRow(
  tx: Transaction,
  access: Access,
  edit: Edit,
): Promise<{ row: Row; changeSetId: number }> {
  const draft = await draftChanges(tx, access, [edit]);
  const changeSetId = await saveDraft(tx, access, draft);
  const change = draft.find(edit.resource, edit.id);
  if (!change) throw notFound(edit.resource);
  return { row: change.after, changeSetId };
}

/** The write path for a single edit, in a transaction of its own. */
export async function writeRecord(access: Access, edit: Edit): Promise<WrittenRecord> {
  const { row, changeSetId } = await inTransaction(runtime().pool, (tx) => writeRow(tx, access, edit));
  return { record: present(access, edit.resource, row), changeSetId };
}
