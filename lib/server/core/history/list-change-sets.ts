import { SOURCES, type ChangeSet, type Paged, type RecordChange } from "@/lib/contracts/history";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { fitsColumn } from "@/lib/resources/lists/filters";
import { readChoice, readPaging, readText, refuseParameter, type Paging } from "@/lib/resources/lists/parameters";
import { resources } from "@/lib/resources/registry";
import { isCalendarDate } from "@/lib/resources/values/dates";
import { allOf, query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { containing } from "../records/list/conditions";
import { summarise, type StoredChange, type Tally } from "../records/write/record-change-set";
import { selectPage } from "../tables/select-page";
import { AUTHORSHIP, presentAuthorship, type StoredAuthorship } from "./authorship";
import { hasChange } from "./change-conditions";
import { changesAbout, type Sought } from "./changes-about";
import { mayUndo } from "./may-undo";
import { nameRecords } from "./name-records";
import { presentChanges } from "./present-changes";
import { isVisibleChange, isVisibleChangeSet, whollySeen } from "./visible-changes";

export interface ChangesQuery extends Paging {
  /** Words of a record's name. Only the changes to such records count. */
  about?: string;
}

export const parseChangesQuery = (parameters: URLSearchParams, others: string[] = []): ChangesQuery => ({
  ...readPaging(parameters, ["about", ...others]),
  about: readText(parameters, "about").trim(),
});

export interface HistoryQuery extends ChangesQuery {
  conditions: Sql[];
  resource?: string | undefined;
}

// Each undo of the latest undo turns the matter round, so an odd number of them leaves a change set undone.
const IS_UNDONE = sql`(WITH RECURSIVE undos (id) AS (
    SELECT s.id UNION ALL SELECT (SELECT max(id) FROM "ChangeSet" WHERE "undoesId" = undos.id) FROM undos WHERE id IS NOT NULL
  ) SELECT count(id) % 2 = 0 FROM undos)`;
const COLUMNS = sql`s.id, ${AUTHORSHIP}, s.resources, s."undoesId", (SELECT max(id) FROM "ChangeSet" WHERE "undoesId" = s.id) AS "undoneById",
  ${IS_UNDONE} AS "isUndone", ${hasChange(sql`true`)} AS "hasChanges"`;

/** A day counts whole, in UTC. */
function timeCondition(parameters: URLSearchParams, name: "from" | "to"): Sql[] {
  const text = parameters.get(name);
  if (!text) return [];
  if (!fitsColumn({ name, label: name, kind: "instant" }, text)) refuseParameter(name, message("lists.notATime"));
  if (name === "from") return [sql`s."createdAt" >= ${text}::timestamptz`];
  return [isCalendarDate(text) ? sql`s."createdAt" < ${text}::date + 1` : sql`s."createdAt" <= ${text}::timestamptz`];
}

export function parseHistoryQuery(parameters: URLSearchParams): HistoryQuery {
  const resource = readChoice(
    parameters,
    "resource",
    resources.map(({ name }) => name),
  );
  const source = readChoice(parameters, "source", SOURCES);
  const actor = readText(parameters, "actor");
  return {
    ...parseChangesQuery(parameters, ["resource", "source", "actor", "from", "to"]),
    resource,
    conditions: [
      ...(source ? [sql`s.source = ${source}`] : []),
      ...(actor ? [sql`muster_fold(s."actorName") LIKE ${containing(actor)}`] : []),
      ...timeCondition(parameters, "from"),
      ...timeCondition(parameters, "to"),
    ],
  };
}

type StoredChangeSet = Omit<ChangeSet, "summary"> & StoredAuthorship;

type Description = Pick<StoredChangeSet, "summary" | "resources">;

/** For the change sets that the caller may see only part of, a description of just that part. */
export async function describeVisibleParts(
  access: Access,
  sets: readonly (Description & { id: number })[],
): Promise<Map<number, Description>> {
  const seen = whollySeen(access);
  const partial = sets.filter(
    ({ summary, resources }) => !summary.isErasure && resources.some((name) => !seen.includes(name)),
  );
  if (partial.length === 0) return new Map();
  const counts = await query<Omit<Tally[number], "resource"> & { id: number; resource: string }>(
    runtime().pool,
    sql`SELECT "changeSetId" AS id, resource, action, count(*) FROM "Change" c
        WHERE "changeSetId" = ANY(${partial.map(({ id }) => id)}::int[]) AND ${isVisibleChange(access)} GROUP BY 1, 2, 3 ORDER BY 2`,
  );
  return new Map(
    partial.map(({ id, summary, resources }) => {
      const own = counts.filter((one) => one.id === id);
      const tally: Tally = own.map((one) => ({ ...one, resource: access.resourceNamed(one.resource) }));
      const part = {
        summary: summarise(tally, summary.occasion),
        resources: resources.filter((name) => own.some(({ resource }) => resource === name)),
      };
      return [id, part];
    }),
  );
}

const hasSought = ({ condition, isFew }: Sought): Sql =>
  isFew
    ? sql`s.id = ANY(ARRAY(SELECT DISTINCT "changeSetId" FROM "Change" c WHERE ${condition}))`
    : hasChange(condition);

async function selectChangeSets(
  access: Access,
  { conditions, about, resource, ...paging }: HistoryQuery,
): Promise<Paged<ChangeSet>> {
  access.requireView("/history", "read");
  const sought = about ? await changesAbout(access, about, resource) : undefined;
  const found = await selectPage<StoredChangeSet>(runtime().pool, paging, {
    select: sql`${COLUMNS}, ${mayUndo(access)} AS "mayUndo"`,
    from: sql`"ChangeSet" s WHERE ${allOf([...conditions, ...(sought ? [hasSought(sought)] : [])])}`,
    order: sql`s.id DESC`,
  });
  const parts = await describeVisibleParts(access, found.items);
  const named = await nameRecords(
    access,
    found.items.map(({ id }) => id),
    sought,
  );
  const items = found.items.map((set) => {
    const seen = { ...set, ...parts.get(set.id) };
    return { ...seen, ...presentAuthorship(seen), about: named.get(set.id) ?? null };
  });
  return { ...found, items };
}

/** Newest first. Those that changed nothing are left out. */
export const listChangeSets = (access: Access, asked: HistoryQuery): Promise<Paged<ChangeSet>> =>
  selectChangeSets(access, { ...asked, conditions: [...asked.conditions, isVisibleChangeSet(access, asked.resource)] });

/** A change set with a page of its changes. */
export async function readChangeSet(
  access: Access,
  id: number,
  { about, ...paging }: ChangesQuery,
): Promise<ChangeSet & Paged<RecordChange>> {
  const conditions = [sql`s.id = ${id} AND (${isVisibleChangeSet(access)} OR s."actorId" = ${access.actor.userId})`];
  const [set] = (await selectChangeSets(access, { conditions, page: 1, pageSize: 1 })).items;
  if (!set) throw new Problem(404, message("history.notFound"));
  const isWanted = about ? (await changesAbout(access, about)).condition : isVisibleChange(access);
  const found = await selectPage<StoredChange & { changeSetId: number }>(runtime().pool, paging, {
    select: sql`c.*`,
    from: sql`"Change" c WHERE c."changeSetId" = ${id} AND ${isWanted}`,
    order: sql`c.resource, c."recordId", c.version`,
  });
  return { ...set, ...found, items: await presentChanges(access, found.items, () => ({})) };
}
