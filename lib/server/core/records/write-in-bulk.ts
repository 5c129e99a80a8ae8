import type { SavedWarnings } from "@/lib/contracts/bulk";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { Values } from "@/lib/resources/model/field";
import { fieldOf, titleOf, type RecordData, type Resource } from "@/lib/resources/model/resource";
import { warningsOf } from "@/lib/resources/schemas/warnings";
import { query, sql } from "@/lib/server/platform/db/sql";
import { inTransactionFor, type Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { today } from "@/lib/server/platform/today";
import { forEachYielding, mapYielding } from "@/lib/yielding";
import type { Access } from "../access/access";
import { changesAnything, type Change, type Draft, type Edit, type EditAction } from "../draft";
import { presenter } from "../tables/present";
import { sourceOf } from "../tables/table";
import { parseBulkRequest, type BulkRequest } from "./bulk-request";
import { whereSelected } from "./list/conditions";
import { refuseClashes } from "./write/describe-clashes";
import { draftChanges } from "./write/draft-changes";
import { refreshStatistics } from "./write/refresh-statistics";
import { refuseIfViolated, saveDraft } from "./write/save-draft";
import { draftWithSuccessors, lockForSuccessors } from "./write/succession";

export interface BulkReport {
  created: number;
  updated: number;
  deleted: number;
  restored: number;
  /** The records that the request listed for `create` and `update`, in that order. */
  items: RecordData[];
  /** Absent if there are none. */
  warnings?: SavedWarnings;
  changeSetId: number;
}

async function editsFor(tx: Transaction, access: Access, resource: Resource, request: BulkRequest): Promise<Edit[]> {
  if ("places" in request) return [...request.places.keys()];
  access.require(resource, "read");
  const { set } = request;
  const edit: { action: EditAction; values?: Values } = set ? { action: "update", values: set } : { action: "delete" };
  if ("ids" in request) {
    const { ids, versions } = request;
    return mapYielding(ids.entries(), ([at, id]) => ({
      ...edit,
      resource,
      id,
      precondition: { version: versions?.[at] },
    }));
  }
  const { where, expectedCount } = request;
  const selected = sql`FROM ${sourceOf(resource)} WHERE ${whereSelected(access, resource, where)}`;
  // A selection that has grown is refused without locking more than was expected.
  const rows = await query<{ id: number }>(
    tx,
    sql`SELECT id ${selected} ORDER BY id LIMIT ${expectedCount + 1} FOR NO KEY UPDATE`,
  );
  if (rows.length !== expectedCount) {
    const [{ count } = { count: 0 }] = await query<{ count: number }>(tx, sql`SELECT count(*) ${selected}`);
    const detail = message("records.bulk.selectionChanged", {
      records: resource.counted(count),
      expected: expectedCount,
    });
    throw new Problem(409, detail, { count });
  }
  return mapYielding(rows, ({ id }) => ({ ...edit, resource, id }));
}

/** Names every record that has left, so that the caller can go on without them. */
function refuseGone({ violations }: Draft, resource: Resource): void {
  const gone = violations.filter(({ status }) => status === 404).map(({ edit }) => edit.id);
  if (gone.length === 0) return;
  const detail = message("records.bulk.gone", { records: resource.counted(gone.length) });
  throw new Problem(404, detail, { gone });
}

async function draftRequest(
  tx: Transaction,
  access: Access,
  resource: Resource,
  request: BulkRequest,
): Promise<{ edits: Edit[]; draft: Draft }> {
  const { successors } = request;
  if (successors) await lockForSuccessors(tx, access, resource, successors);
  const edits = await editsFor(tx, access, resource, request);
  const draft = await draftChanges(tx, access, edits);
  if ("ids" in request) {
    refuseGone(draft, resource);
    await refuseClashes(tx, access, draft, resource);
  }
  refuseIfViolated(draft, "places" in request ? (edit) => request.places.get(edit) ?? "" : undefined);
  return {
    edits,
    draft: successors ? await draftWithSuccessors(tx, access, resource, draft, edits, successors) : draft,
  };
}

const MOST_WARNINGS_NAMED = 20;

async function warningsAbout(
  access: Access,
  resource: Resource,
  changes: Change[],
): Promise<SavedWarnings | undefined> {
  const [warnings, day]: [SavedWarnings, string] = [{ count: 0, items: [] }, today()];
  await forEachYielding(changes, ({ after, fields }) => {
    const changed = fields.map(({ name }) => name);
    for (const warning of warningsOf(resource, after, day, changed)) {
      const isSeen = warning.fields.every((name) => access.allows(resource, "read", after, fieldOf(resource, name)));
      if (isSeen && ++warnings.count <= MOST_WARNINGS_NAMED)
        warnings.items.push({ id: after.id, name: titleOf(resource, after), message: warning.message });
    }
  });
  return warnings.count > 0 ? warnings : undefined;
}

const WRITING = ["create", "update", "delete"] as const;

/** Many edits as one change set, all or nothing. A body may be large, so it is read only for someone who may write. */
export async function writeInBulk(
  access: Access,
  resource: Resource,
  readInput: () => Promise<unknown>,
): Promise<BulkReport> {
  if (!WRITING.some((action) => access.can(resource.view, action))) access.require(resource, "update");
  const request = await parseBulkRequest(resource, await readInput());
  for (const action of request.actions) access.require(resource, action);
  const size =
    "places" in request ? request.places.size : "ids" in request ? request.ids.length : request.expectedCount;
  const report = await inTransactionFor(size, runtime().pool, async (tx) => {
    const { edits, draft } = await draftRequest(tx, access, resource, request);
    const changeSetId = await saveDraft(tx, access, draft);
    const changes = edits.flatMap(({ id }) => draft.find(resource, id) ?? []);
    const count = (action: EditAction): number =>
      changes.filter((change) => change.edit.action === action && changesAnything(change)).length;
    const listed = "places" in request ? changes.filter(({ edit }) => ["create", "update"].includes(edit.action)) : [];
    const present = presenter(access, resource);
    const items = await mapYielding(listed, ({ after }) => present(after));
    const warnings = await warningsAbout(access, resource, changes);
    return {
      created: count("create"),
      updated: count("update"),
      deleted: count("delete"),
      restored: count("restore"),
      items,
      ...(warnings && { warnings }),
      changeSetId,
    };
  });
  refreshStatistics(resource, report.created + report.updated + report.deleted + report.restored);
  return report;
}
