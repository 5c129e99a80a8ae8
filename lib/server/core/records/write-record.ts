import * as z from "zod";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { RecordData, Resource } from "@/lib/resources/model/resource";
import { parseRecord, parseShape } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import { inTransaction, type Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import type { Edit, Precondition, Row } from "../draft";
import { digestOf, noPhotos, storePhoto } from "../files/photos";
import { present } from "../tables/present";
import { notFound } from "../tables/table";
import { onceFor } from "./idempotency";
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

export const countingNumber = z.int().min(1).max(limits.id);

const versioned = z.object({ version: countingNumber.nullish() });

export function parseUpdate(resource: Resource, id: number, input: unknown, ifMatch?: Precondition["ifMatch"]): Edit {
  const values = parseRecord(resource, input);
  const version = parseShape(versioned, input).version ?? undefined;
  return { action: "update", resource, id, values, precondition: { ifMatch, version } };
}

/** Changes the fields that the input names. */
export function updateRecord(
  access: Access,
  resource: Resource,
  id: number,
  input: unknown,
  ifMatch?: Precondition["ifMatch"],
): Promise<WrittenRecord> {
  return writeRecord(access, parseUpdate(resource, id, input, ifMatch));
}

/** Replaces every field that the caller may edit. */
export function replaceRecord(
  access: Access,
  resource: Resource,
  id: number,
  input: unknown,
  ifMatch?: Precondition["ifMatch"],
): Promise<WrittenRecord> {
  const edit = parseUpdate(resource, id, input, ifMatch);
  if (!ifMatch && !edit.precondition?.version) {
    throw new Problem(428, message("records.versionNeeded"));
  }
  return writeRecord(access, { ...edit, replace: true });
}

/** The record holds only the photo's digest. An earlier photo stays in the table, so that Undo can bring it back. */
export async function setPhoto(
  access: Access,
  resource: Resource,
  id: number,
  jpeg: Buffer | null,
  ifMatch?: Precondition["ifMatch"],
): Promise<WrittenRecord> {
  if (!resource.isPerson) throw noPhotos(resource);
  const photo = jpeg && digestOf(jpeg);
  const { row, changeSetId } = await inTransaction(runtime().pool, async (tx) => {
    if (jpeg) await storePhoto(tx, jpeg);
    return writeRow(tx, access, { action: "update", resource, id, values: { photo }, precondition: { ifMatch } });
  });
  return { record: present(access, resource, row), changeSetId };
}
