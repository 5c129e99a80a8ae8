import * as z from "zod";
import type { Both } from "@/lib/contracts/duplicates";
import { fieldProblem, Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { isCalled, nounOf, type Field, type Values } from "@/lib/resources/model/field";
import { hierarchiesOf, nameOf, nounsOf, referencesOf, titleOf, type Resource } from "@/lib/resources/model/resource";
import { referrersOf } from "@/lib/resources/registry";
import { parseShape } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import type { Access } from "@/lib/server/core/access/access";
import type { Draft, Edit, Precondition, Row } from "@/lib/server/core/draft";
import { countingNumber, type WrittenRecord } from "@/lib/server/core/records/write-record";
import { findCircling } from "@/lib/server/core/records/write/check-cycles";
import { draftChanges, lockForSetRules } from "@/lib/server/core/records/write/draft-changes";
import { saveDraft } from "@/lib/server/core/records/write/save-draft";
import { lockForRules } from "@/lib/server/core/records/write/write-rules";
import { present } from "@/lib/server/core/tables/present";
import { sql } from "@/lib/server/platform/db/sql";
import { inTransactionFor, type Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { requireEveryField, requireMergeable, selectPair } from "./mergeable";
import { mergedValues, type Choice } from "./merged-values";
import { movesFor, requireSameScopes } from "./move-referrers";

const MOST_FIELDS = 1_000;
const fieldNames = z.array(z.string().max(limits.shortText)).max(MOST_FIELDS).optional();

export const mergeRequest = z.strictObject({
  from: countingNumber,
  take: fieldNames,
  keep: fieldNames,
  version: countingNumber.optional(),
  fromVersion: countingNumber.optional(),
});

type MergeRequest = z.output<typeof mergeRequest>;

function readChoice(resource: Resource, request: MergeRequest): Choice {
  const fieldsIn = (member: keyof Choice): Field[] =>
    (request[member] ?? []).map((name) => {
      const field = resource.fields.find((candidate) => isCalled(candidate, name));
      if (field) return field;
      throw fieldProblem(422, [
        [member, message("duplicates.unknownField", { ...nounsOf(resource), name: quote(name) })],
      ]);
    });
  const [take, keep] = [fieldsIn("take"), fieldsIn("keep")];
  const both = take.find((field) => keep.includes(field));
  if (both) throw fieldProblem(422, [["keep", message("duplicates.takenAndKept", { label: both.label })]]);
  return { take, keep };
}

/** Any change counts, and not only one to a field that is taken: the choice was made in view of them all. */
function requireVersion(access: Access, resource: Resource, row: Row, version = row.version): void {
  if (version === row.version) return;
  const reason = message("duplicates.changed", { name: quote(titleOf(resource, row)) });
  throw new Problem(409, reason, { current: present(access, resource, row) });
}

/** One of the two may be far above the other. A manager who would close a circle is not filled in, and cannot be chosen. */
async function withoutCircles(
  tx: Transaction,
  resource: Resource,
  into: Row,
  { values, moves, take }: { values: Values; moves: readonly Edit[]; take: Choice["take"] },
): Promise<Values> {
  let settled = values;
  for (const field of hierarchiesOf(resource)) {
    const moved = moves.filter((move) => move.resource.name === resource.name && move.values?.[field.name]);
    const parents = new Map<number, number | null>(moved.map(({ id }) => [id, into.id]));
    parents.set(into.id, { ...into, ...values }[field.name] as number | null);
    if (!(await findCircling(tx, resource, field, parents)).has(into.id)) continue;
    if (into[field.name] !== null || take.includes(field)) {
      const about = { name: quote(titleOf(resource, into)), noun: nounOf(field), label: field.label };
      throw fieldProblem(422, [[field.name, message("duplicates.cycle", about)]]);
    }
    settled = Object.fromEntries(Object.entries(settled).filter(([name]) => name !== field.name));
  }
  return settled;
}

/** The write path would call a record that is out of reach not found, which here would seem to mean one of the two. */
function refuseDeniedMoves(
  { violations: [first] }: Draft,
  resource: Resource,
  from: Row,
  moves: readonly Edit[],
): void {
  if (!first || ![403, 404].includes(first.status) || !moves.includes(first.edit)) return;
  const { resource: referrer, values } = first.edit;
  const [noun = ""] = referencesOf(referrer)
    .filter(({ name }) => values?.[name])
    .map(nounOf);
  const name = quote(titleOf(resource, from));
  throw new Problem(403, message("duplicates.moveDenied", { ...nounsOf(referrer), name, noun }));
}

/** Completes a record from another, moves what refers to that one, and puts it in the trash, as one change set. */
export async function mergeRecords(
  access: Access,
  resource: Resource,
  id: number,
  input: unknown,
  ifMatch?: Precondition["ifMatch"],
): Promise<WrittenRecord> {
  requireMergeable(resource);
  access.require(resource, "update");
  access.require(resource, "delete");
  const request = parseShape(mergeRequest, input);
  const [{ pool }, ids] = [runtime(), [id, request.from] satisfies Both<number>];
  const { length: size } = await movesFor(pool, access, resource, ids);
  return inTransactionFor(size, pool, async (tx) => {
    // The write path takes these before any row's lock.
    await lockForRules(
      tx,
      referrersOf(resource).map((referrer) => referrer.resource),
    );
    await lockForSetRules(tx, resource, () => true);
    const pair = await selectPair(tx, access, resource, ids, sql`FOR NO KEY UPDATE`);
    const [into, from] = pair;
    requireEveryField(access, resource, pair);
    const choice = readChoice(resource, request);
    requireVersion(access, resource, into, request.version);
    requireVersion(access, resource, from, request.fromVersion);

    const moves = await movesFor(tx, access, resource, ids);
    const wanted = { values: mergedValues(resource, pair, choice), moves, take: choice.take };
    const values = await withoutCircles(tx, resource, into, wanted);
    if (nameOf(resource, { ...into, ...values }).trim() === "")
      throw fieldProblem(422, [["take", message("duplicates.nameless", nounsOf(resource))]]);
    const draft = await draftChanges(tx, access, [
      { action: "update", resource, id, values, precondition: { ifMatch } },
      { action: "delete", resource, id: from.id },
      ...moves,
    ]);
    refuseDeniedMoves(draft, resource, from, moves);
    if (draft.violations.length === 0) await requireSameScopes(tx, access, ids, moves);
    const changeSetId = await saveDraft(tx, access, draft, { occasion: "merge", mergedInto: id });
    return { record: present(access, resource, draft.find(resource, id)?.after ?? into), changeSetId };
  });
}
