import * as z from "zod";
import type { RestoreReport } from "@/lib/contracts/bulk";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { titleOf, type Resource } from "@/lib/resources/model/resource";
import { resources } from "@/lib/resources/registry";
import { asObject, parseShape } from "@/lib/resources/schemas/schema";
import { query, sql } from "@/lib/server/platform/db/sql";
import { inTransactionFor, type Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { forEachYielding, mapYielding } from "@/lib/yielding";
import type { Access } from "../access/access";
import type { Draft, Edit } from "../draft";
import { idList, isAmong, isNotAmong } from "../records/selection";
import { draftChanges, lockForSetRules } from "../records/write/draft-changes";
import { refreshStatistics } from "../records/write/refresh-statistics";
import { saveDraft } from "../records/write/save-draft";
import { lockForRules } from "../records/write/write-rules";
import { tableOf } from "../tables/table";
import { parseTrashQuery, trashedResources, whereRestorable } from "./list-trash";
import { relink, type Restores } from "./relink";

const REASONS_NAMED = 3;

const byResource = z.partialRecord(z.enum(resources.map(({ name }) => name)), idList);
const option = { relink: z.boolean().default(false) };
const listed = z.strictObject({ ids: byResource, ...option });
const matched = z.strictObject({
  where: z.strictObject({ q: z.string().optional(), resource: z.string().optional() }),
  except: byResource.default({}),
  expectedCount: z.int().min(1),
  ...option,
});

interface Choice {
  /** It is everything that matches but the `ids`, or else only those. */
  isAll: boolean;
  ids: Partial<Record<string, number[]>>;
  among: Resource[];
  q: string;
  count: number;
  relink: boolean;
}

function parseChoice(access: Access, body: Record<string, unknown>): Choice {
  if ("where" in body) {
    const { where, except, expectedCount, relink } = parseShape(matched, body);
    const { q, resource } = parseTrashQuery(new URLSearchParams(where));
    const among = trashedResources(access, resource).filter(({ view }) => access.can(view, "delete"));
    if (resource) access.require(access.resourceNamed(resource), "delete");
    return { isAll: true, ids: except, among, q, count: expectedCount, relink };
  }
  const { ids, relink } = parseShape(listed, body);
  const among = access.catalog.filter(({ name }) => ids[name]?.length);
  if (among.length === 0) throw new Problem(422, message("trash.nothingChosen"));
  for (const resource of among) for (const action of ["read", "delete"] as const) access.require(resource, action);
  const count = among.reduce((sum, { name }) => sum + new Set(ids[name]).size, 0);
  return { isAll: false, ids, among, q: "", count, relink };
}

/** The chosen records, locked. If they are not as many as the caller counted, `gone` has those named that have left. */
async function lockChosen(tx: Transaction, access: Access, { isAll, ids, among, q, count }: Choice): Promise<Restores> {
  const find = (resource: Resource, which: typeof isAmong, lock = sql``): Promise<{ id: number }[]> =>
    query(
      tx,
      sql`SELECT id FROM ${tableOf(resource)} WHERE ${whereRestorable(access, resource, q)}
          AND ${which(ids[resource.name] ?? [])} ORDER BY id ${lock}`,
    );
  const restores = new Map<string, Map<number, Edit>>();
  await lockForRules(tx, among);
  for (const resource of among) {
    await lockForSetRules(tx, resource, () => true);
    const rows = await find(resource, isAll ? isNotAmong : isAmong, sql`FOR NO KEY UPDATE`);
    const edits = await mapYielding(rows, ({ id }): [number, Edit] => [id, { action: "restore", resource, id }]);
    if (edits.length > 0) restores.set(resource.name, new Map(edits));
  }
  const found = [...restores.values()].reduce((sum, { size }) => sum + size, 0);
  if (found === count) return restores;
  const gone: Choice["ids"] = {};
  for (const resource of among) {
    const left = new Set((await find(resource, isAmong)).map(({ id }) => id));
    gone[resource.name] = ids[resource.name]?.filter((id) => !left.has(id));
  }
  const detail = message("trash.restoreCountChanged", { found, expected: count });
  throw new Problem(409, detail, { count: found, gone });
}

/** Names every record that is in the way, so that the caller can go on without them. */
async function refuseMisfits(draft: Draft): Promise<void> {
  const [first] = draft.violations;
  if (!first) return;
  const refused: Record<string, number[]> = {};
  const reasons: string[] = [];
  const met = new Set<Edit>();
  await forEachYielding(draft.violations, ({ edit, message: reason }) => {
    if (met.has(edit)) return;
    met.add(edit);
    const row = edit.action === "restore" ? draft.find(edit.resource, edit.id)?.after : undefined;
    if (edit.action === "restore") (refused[edit.resource.name] ??= []).push(edit.id);
    if (reasons.length < REASONS_NAMED)
      reasons.push(
        row ? t("trash.refusal", { name: quote(titleOf(edit.resource, row)), reason: reason.text }) : reason.text,
      );
  });
  if (met.size > reasons.length) reasons.push(t("trash.moreRefused", { count: met.size - reasons.length }));
  throw new Problem(first.status, message("trash.restoreRefused", { reasons: reasons.join(" ") }), { refused });
}

/** Takes any number of records, of any resources, out of the trash as one change set. */
export async function restoreRecords(access: Access, input: unknown): Promise<RestoreReport> {
  access.requireView("/trash", "read");
  const choice = parseChoice(access, asObject(input));
  const report = await inTransactionFor(choice.count, runtime().pool, async (tx) => {
    const restores = await lockChosen(tx, access, choice);
    const { edits, relinked } = choice.relink ? await relink(tx, access, restores) : { edits: [], relinked: [] };
    const draft = await draftChanges(
      tx,
      access,
      [...restores.values()].flatMap((own) => [...own.values()]).concat(edits),
    );
    await refuseMisfits(draft);
    const restored = Object.fromEntries([...restores].map(([name, { size }]) => [name, size]));
    return { restored, relinked, changeSetId: await saveDraft(tx, access, draft) };
  });
  for (const resource of resources) refreshStatistics(resource, report.restored[resource.name] ?? 0);
  return report;
}
