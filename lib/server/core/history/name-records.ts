import type { RecordChange } from "@/lib/contracts/history";
import { t } from "@/lib/messages/translate";
import { query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import type { StoredChange } from "../records/write/record-change-set";
import type { Sought } from "./changes-about";
import { presentChanges } from "./present-changes";
import { isVisibleChange } from "./visible-changes";

const MOST_NAMED = 3;

function inWords(changes: readonly RecordChange[]): string {
  const names = changes.map(({ title }) => title).join(", ");
  const labels = new Set(
    changes.flatMap(({ action, fields }) => (action === "update" ? fields.map(({ label }) => label) : [])),
  );
  return labels.size > 0 ? t("history.about", { names, fields: [...labels].join(", ") }) : names;
}

// As a range with an order, this goes by the index even where one import makes up most of the table.
const firstChanges = (ids: readonly number[], condition: Sql): Sql =>
  sql`SELECT c.* FROM unnest(${ids}::int[]) AS set_id, LATERAL (
        SELECT * FROM "Change" c WHERE "changeSetId" BETWEEN set_id AND set_id AND ${condition}
        ORDER BY "changeSetId" LIMIT ${MOST_NAMED + 1}) AS c`;

/** The same for a condition that few records meet, which would mean a walk through all of an import. */
const firstOfFew = (ids: readonly number[], condition: Sql): Sql =>
  sql`WITH found AS MATERIALIZED (SELECT "changeSetId", resource, "recordId", version FROM "Change" c WHERE ${condition}), placed AS (
        SELECT resource, "recordId", version, row_number() OVER (PARTITION BY "changeSetId" ORDER BY "recordId") AS place
        FROM found WHERE "changeSetId" = ANY(${ids}::int[])
      ) SELECT c.* FROM placed JOIN "Change" c USING (resource, "recordId", version) WHERE place <= ${MOST_NAMED + 1} ORDER BY place`;

/**
 * Whom each small change set is about, such as `Ada Byron: Phone`. With `sought`, only those changes count. A stored summary
 * names nobody, so that erasing is whole.
 */
export async function nameRecords(
  access: Access,
  ids: readonly number[],
  sought?: Sought,
): Promise<Map<number, string>> {
  const condition = sought?.condition ?? sql`"isConsequence" IS NOT TRUE AND ${isVisibleChange(access)}`;
  const stored = await query<StoredChange & { changeSetId: number }>(
    runtime().pool,
    (sought?.isFew ? firstOfFew : firstChanges)(ids, condition),
  );
  const changes = await presentChanges(access, stored, () => ({}));
  return new Map(
    ids.flatMap((id) => {
      const own = changes.filter(({ changeSetId }) => changeSetId === id);
      return own.length > 0 && own.length <= MOST_NAMED ? [[id, inWords(own)]] : [];
    }),
  );
}
