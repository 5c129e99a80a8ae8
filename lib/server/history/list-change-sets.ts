import { isCalendarDate } from "@/lib/resources/dates";
import { fitsColumn } from "@/lib/resources/filters";
import { SOURCES, type ChangeSet, type Paged, type RecordChange } from "@/lib/resources/history";
import { readChoice, readPaging, readText, refuseParameter, type Paging } from "@/lib/resources/parameters";
import { Problem } from "@/lib/resources/problem";
import { resources } from "@/lib/resources/registry";
import { selectPage } from "../db/select-page";
import { allOf, query, sql, type Sql } from "../db/sql";
import type { Access } from "../identity/access";
import { containing } from "../records/list/conditions";
import { runtime } from "../runtime";
import { nameRecords } from "./name-records";
import { presentChanges } from "./present-changes";
import { summarise, type StoredChange, type Tally } from "./record-change-set";
import { isVisibleChange, isVisibleChangeSet, whollySeen } from "./visible-changes";

export interface HistoryQuery extends Paging {
  conditions: Sql[];
}

export const AUTHORSHIP = sql`json_build_object('id', s."actorId", 'name', s."actorName") AS actor, s.source, s."createdAt", s.summary`;
// Each undo of the latest undo turns the matter round, so an odd number of them leaves a change set undone.
const IS_UNDONE = sql`(WITH RECURSIVE undos (id) AS (
    SELECT s.id UNION ALL SELECT (SELECT max(id) FROM "ChangeSet" WHERE "undoesId" = undos.id) FROM undos WHERE id IS NOT NULL
  ) SELECT count(id) % 2 = 0 FROM undos)`;
const COLUMNS = sql`s.id, ${AUTHORSHIP}, s.resources, s."undoesId", (SELECT max(id) FROM "ChangeSet" WHERE "undoesId" = s.id) AS "undoneById",
  ${IS_UNDONE} AS "isUndone", (SELECT true FROM "Change" WHERE "changeSetId" = s.id ORDER BY "changeSetId" LIMIT 1) IS NOT NULL AS "hasChanges"`;

/** A day counts whole, in UTC. */
function timeCondition(parameters: URLSearchParams, name: "from" | "to"): Sql[] {
  const text = parameters.get(name);
  if (!text) return [];
  if (!fitsColumn({ name, label: name, kind: "instant" }, text))
    refuseParameter(name, "give a date, or a time such as 2024-05-31T09:00:00Z.");
  if (name === "from") return [sql`s."createdAt" >= ${text}::timestamptz`];
  return [isCalendarDate(text) ? sql`s."createdAt" < ${text}::date + 1` : sql`s."createdAt" <= ${text}::timestamptz`];
}

export function parseHistoryQuery(parameters: URLSearchParams): HistoryQuery {
  const resource = readChoice(
    parameters,
    "resource",
    resources.map(({ name }) => name),
  );
  const source = readChoice(parameters, "source", Object.keys(SOURCES));
  const actor = readText(parameters, "actor");
  return {
    ...readPaging(parameters, ["resource", "source", "actor", "from", "to"]),
    conditions: [
      ...(resource ? [sql`${resource} = ANY(s.resources)`] : []),
      ...(source ? [sql`s.source = ${source}`] : []),
      ...(actor ? [sql`muster_fold(s."actorName") LIKE ${containing(actor)}`] : []),
      ...timeCondition(parameters, "from"),
      ...timeCondition(parameters, "to"),
    ],
  };
}

/** For the change sets that the caller sees only part of, a summary that counts just that part. */
export async function visibleSummaries(
  access: Access,
  sets: readonly Pick<ChangeSet, "id" | "summary" | "resources">[],
): Promise<Map<number, string>> {
  const seen = whollySeen(access);
  const partial = sets.filter(({ resources }) => resources.some((name) => !seen.includes(name)));
  if (partial.length === 0) return new Map();
  const counts = await query<Omit<Tally[number], "resource"> & { id: number; resource: string }>(
    runtime().pool,
    sql`SELECT "changeSetId" AS id, resource, action, count(*) FROM "Change" c
        WHERE "changeSetId" = ANY(${partial.map(({ id }) => id)}::int[]) AND ${isVisibleChange(access)} GROUP BY 1, 2, 3 ORDER BY 2`,
  );
  const tallyOf = (id: number): Tally =>
    counts.filter((one) => one.id === id).map((one) => ({ ...one, resource: access.resourceNamed(one.resource) }));
  return new Map(partial.map(({ id, summary }) => [id, summarise(tallyOf(id), /^(\w+):/.exec(summary)?.[1])]));
}

async function selectChangeSets(access: Access, { conditions, ...paging }: HistoryQuery): Promise<Paged<ChangeSet>> {
  access.requireView("/history", "read");
  const found = await selectPage<ChangeSet>(runtime().pool, paging, {
    select: COLUMNS,
    from: sql`"ChangeSet" s WHERE ${allOf(conditions)}`,
    order: sql`s.id DESC`,
  });
  const summaries = await visibleSummaries(access, found.items);
  const named = await nameRecords(
    access,
    found.items.map(({ id }) => id),
  );
  const mayRead = (name: string): boolean => access.can(access.resourceNamed(name).view, "read");
  const items = found.items.map((set) => ({
    ...set,
    summary: summaries.get(set.id) ?? set.summary,
    about: named.get(set.id) ?? null,
    resources: set.resources.filter(mayRead),
  }));
  return { ...found, items };
}

/** Newest first. Those that changed nothing are left out. */
export const listChangeSets = (access: Access, asked: HistoryQuery): Promise<Paged<ChangeSet>> =>
  selectChangeSets(access, { ...asked, conditions: [...asked.conditions, isVisibleChangeSet(access)] });

/** A change set with a page of its changes. */
export async function readChangeSet(
  access: Access,
  id: number,
  paging: Paging,
): Promise<ChangeSet & Paged<RecordChange>> {
  const conditions = [sql`s.id = ${id} AND (${isVisibleChangeSet(access)} OR s."actorId" = ${access.actor.userId})`];
  const [set] = (await selectChangeSets(access, { conditions, page: 1, pageSize: 1 })).items;
  if (!set) throw new Problem(404, "Change set not found");
  const found = await selectPage<StoredChange & { changeSetId: number }>(runtime().pool, paging, {
    select: sql`c.*`,
    from: sql`"Change" c WHERE c."changeSetId" = ${id} AND ${isVisibleChange(access)}`,
    order: sql`c.resource, c."recordId"`,
  });
  return { ...set, ...found, items: await presentChanges(access, found.items, () => ({})) };
}
