import { message } from "@/lib/messages/translate";
import type { Field, ReferenceField } from "@/lib/resources/model/field";
import { nounsOf, referencesOf } from "@/lib/resources/model/resource";
import type { Draft, Edit } from "@/lib/server/core/draft";
import { forEachYielding } from "@/lib/yielding";
import type { ImportRow } from "./import-row";
import type { ImportRun } from "./import-run";

export interface PartDraft {
  draft: Draft;
  rowOf: Map<Edit, ImportRow>;
}

export const referencesIn = ({ resource, columns }: ImportRun): ReferenceField[] =>
  referencesOf(resource).filter((field) => columns.some((column) => column.field === field));

/** Beside the right to create or update, a row needs a role that may import it, with the fields that it changes. */
export function checkImportRights({ access, resource }: ImportRun, draft: Draft): void {
  for (const { edit, before, after, fields } of draft.changesOf(resource)) {
    const allows = (field?: Field): boolean =>
      [before ?? after, after].every((row) => access.allows(resource, "import", row, field));
    if (!allows() || !fields.every(allows)) {
      draft.refuse(edit, 403, message("imports.row.forbidden", nounsOf(resource)));
    }
  }
}

export async function draftPart(run: ImportRun, rows: readonly ImportRow[]): Promise<PartDraft> {
  const { write, resource, ledger } = run;
  const rowOf = new Map<Edit, ImportRow>();
  await forEachYielding(rows, (row) => {
    const id = ledger.idAt(row.position);
    if (id < 0 || row.parsedCells.size > 0)
      rowOf.set({ action: id < 0 ? "create" : "update", resource, id, values: row.values }, row);
  });
  const draft = await write.draft([...rowOf.keys()]);
  checkImportRights(run, draft);
  return { draft, rowOf };
}
