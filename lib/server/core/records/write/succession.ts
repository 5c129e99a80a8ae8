// A deletion unlinks the records that refer to it. A caller may want to hear of them first, and name who takes over.
import { referenceName, type Released, type Successors } from "@/lib/contracts/bulk";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message, type Message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import type { ReferenceField } from "@/lib/resources/model/field";
import { titleOf, type Resource } from "@/lib/resources/model/resource";
import { referrersOf } from "@/lib/resources/registry";
import { isEmptyScope, type Access } from "@/lib/server/core/access/access";
import { isLive, type Draft, type Edit, type Row } from "@/lib/server/core/draft";
import { selectRows } from "@/lib/server/core/tables/table";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";
import { lockHierarchy } from "./check-cycles";
import { draftChanges } from "./draft-changes";

const MOST_NAMED = 5;

interface Referrers {
  reference: string;
  resource: Resource;
  field: ReferenceField;
}

const unlinkedBy = (access: Access, target: Resource): Referrers[] =>
  referrersOf(target)
    .filter(({ field }) => field.onDelete === "unlink")
    .map(({ resource, field }) => ({
      reference: referenceName(resource, field),
      resource: access.resourceNamed(resource.name),
      field,
    }));

/** The rows that lose the reference, as they are before that, by what the caller may do with them. */
async function sortReleased(
  access: Access,
  draft: Draft,
  { resource, field }: Referrers,
): Promise<{ seen: Row[]; movable: Row[]; hasUnseen: boolean }> {
  const released = { seen: [] as Row[], movable: [] as Row[], hasUnseen: false };
  // To someone from whom the field is hidden everywhere, even the fact that it is in use would be news.
  if (isEmptyScope(access.scope(resource, "read", field))) return released;
  await forEachYielding(draft.changesOf(resource), ({ edit, before, fields }) => {
    if (!before || !fields.includes(field) || edit.values?.[field.name] !== undefined) return;
    if (!access.allows(resource, "read", before, field)) return void (released.hasUnseen = true);
    released.seen.push(before);
    if (edit.isConsequence && access.allows(resource, "update", before, field)) released.movable.push(before);
  });
  return released;
}

/** For a report who takes over: the nearest record above the deleted one that stays, if the caller may refer to it. */
async function placeAbove(
  tx: Transaction,
  access: Access,
  draft: Draft,
  { resource, field }: Referrers,
  row: Row,
): Promise<number | null> {
  const passed = new Set<number>();
  let below = row;
  for (let id = below[field.name]; typeof id === "number" && !passed.has(id); id = below[field.name]) {
    if (!access.allows(resource, "read", below, field)) break;
    const change = draft.find(resource, id);
    if (change && !isLive(change.after)) {
      passed.add(id);
      below = change.after;
      continue;
    }
    const [above] = await selectRows(tx, resource, [id]);
    return above && access.allows(resource, "read", above) ? id : null;
  }
  return null;
}

/**
 * Drafts edits that delete records of `target`, and hands what refers to those over to the successors. While a reference
 * that would be released has no entry there, it refuses with a 409 whose `released` describes them all.
 */
export async function draftWithSuccessors(
  tx: Transaction,
  access: Access,
  target: Resource,
  plain: Draft,
  edits: readonly Edit[],
  successors: Successors,
): Promise<Draft> {
  const released: Released[] = [];
  const moves = new Map<Edit, string>();
  for (const referrers of unlinkedBy(access, target)) {
    const { reference, resource, field } = referrers;
    const { seen, movable, hasUnseen } = await sortReleased(access, plain, referrers);
    if (seen.length === 0 && !hasUnseen) continue;
    const names = seen.slice(0, MOST_NAMED).map((row) => titleOf(resource, row));
    released.push({ reference, count: seen.length, names, movable: movable.length, hasUnseen });

    const successor = successors[reference];
    if (!successor) continue;
    const place = `successors.${reference}`;
    const refuse = (status: number, reason: Message): Problem => fieldProblem(status, [[place, reason]]);
    if (movable.length === 0 && seen.length > 0)
      throw refuse(403, message("access.fieldDenied", { label: field.label }));
    const deleted = plain.find(target, successor)?.after;
    if (deleted && !isLive(deleted))
      throw refuse(422, message("records.successorDeleted", { name: quote(titleOf(target, deleted)) }));
    const promoted = resource.name === target.name ? movable.find(({ id }) => id === successor) : undefined;
    const above = promoted ? await placeAbove(tx, access, plain, referrers, promoted) : null;
    await forEachYielding(movable, ({ id }) =>
      moves.set(
        { action: "update", resource, id, values: { [field.name]: id === promoted?.id ? above : successor } },
        place,
      ),
    );
  }
  if (released.some(({ reference }) => successors[reference] === undefined)) {
    const detail = message("records.successorsNeeded");
    throw new Problem(409, detail, { released });
  }
  if (moves.size === 0) return plain;
  const draft = await draftChanges(tx, access, [...edits, ...moves.keys()]);
  const [first] = draft.violations;
  if (first) throw fieldProblem(first.status, [[moves.get(first.edit) ?? "successors", first.message]]);
  return draft;
}

/** Before any row is locked, as for every move in a hierarchy. */
export async function lockForSuccessors(
  tx: Transaction,
  access: Access,
  target: Resource,
  successors: Successors,
): Promise<void> {
  for (const { reference, resource, field } of unlinkedBy(access, target))
    if (successors[reference] && resource.name === target.name) await lockHierarchy(tx, resource, field);
}
