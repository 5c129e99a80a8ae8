import type { Field, ReferenceField } from "@/lib/resources/model/field";
import { referencesOf, titleOf } from "@/lib/resources/model/resource";
import type { Draft, Edit, OtherParts } from "@/lib/server/core/draft";
import { draftChanges } from "@/lib/server/core/records/write/draft-changes";
import { forEachYielding } from "@/lib/yielding";
import type { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";
import { positionOfNew } from "./ledger";

export interface PartDraft {
  draft: Draft;
  rowOf: Map<Edit, ImportRow>;
}

export const referencesIn = ({ resource, columns }: ImportRun): ReferenceField[] =>
  referencesOf(resource).filter((field) => columns.some((column) => column.field === field));

/** The names of the new records that these edits refer to and that are made elsewhere. */
async function otherParts({ resource, ledger, keys }: ImportRun, edits: readonly Edit[]): Promise<OtherParts> {
  const own = new Set(edits.map(({ id }) => id));
  const referred = referencesOf(resource)
    .filter(({ target }) => target === resource.name)
    .flatMap(({ name }) => edits.map(({ values }) => Number(values?.[name])));
  const rows = await keys.titlesAt([...new Set(referred)].filter((id) => id < 0 && !own.has(id)).map(positionOfNew));
  const targets = new Map(
    Array.from(ledger.newTargets.values(), (edit) => [edit.id, titleOf(edit.resource, edit.values ?? {})]),
  );
  return { titleOf: (target, id) => (target.name === resource.name ? rows.get(positionOfNew(id)) : targets.get(id)) };
}

/** Beside the right to create or update, a row needs a role that may import it, with the fields that it changes. */
function checkImportRights({ access, resource }: ImportRun, draft: Draft): void {
  for (const { edit, before, after, fields } of draft.changesOf(resource)) {
    const allows = (field?: Field): boolean =>
      [before ?? after, after].every((row) => access.allows(resource, "import", row, field));
    if (!allows() || !fields.every(allows)) {
      draft.refuse(edit, 403, `You do not have permission to import this ${resource.singular.toLowerCase()}.`);
    }
  }
}

export async function draftPart(run: ImportRun, rows: readonly ImportRow[]): Promise<PartDraft> {
  const { tx, access, resource, ledger } = run;
  const rowOf = new Map<Edit, ImportRow>();
  await forEachYielding(rows, (row) => {
    const id = ledger.idAt(row.position);
    if (id < 0 || row.parsedCells.size > 0)
      rowOf.set({ action: id < 0 ? "create" : "update", resource, id, values: row.values }, row);
  });
  const edits = [...rowOf.keys()];
  const draft = await draftChanges(tx, access, edits, await otherParts(run, edits));
  checkImportRights(run, draft);
  return { draft, rowOf };
}
