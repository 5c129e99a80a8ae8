import * as z from "zod";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import { nounsOf, type Reference, type Resource } from "@/lib/resources/model/resource";
import { parseShape } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import { unstorable } from "@/lib/resources/values/unicode";
import { query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { matchKey, tableOf, titlesOf, titleSql } from "../tables/table";
import { findReferred, NAME_FORMS } from "./find-referred";

const text = z
  .string()
  .max(3 * limits.shortText)
  .refine((given) => !unstorable(given), { error: () => t("validation.unstorableLookup") });
const lookup = z.strictObject({
  texts: z.array(text).max(limits.bulkRows),
  rows: z
    .array(z.strictObject({ id: z.int32(), name: text, keys: z.record(z.string(), text).default({}) }))
    .max(limits.bulkRows)
    .default([]),
});

/** `table` has the columns `id` and `value`. A few of each are enough to tell one from many. */
async function join(texts: string[], table: Sql, form: (value: Sql) => Sql): Promise<Map<string, Reference[]>> {
  if (texts.length === 0) return new Map();
  const found = await query<{ text: string; ids: number[]; names: string[] }>(
    runtime().pool,
    sql`WITH sought AS (SELECT text, ${form(sql`text`)} AS key FROM unnest(${texts}::text[]) AS text),
          known AS (SELECT key, (array_agg(id))[1:50] AS ids, (array_agg(value))[1:50] AS names
            FROM (SELECT id, value, ${form(sql`value`)} AS key FROM ${table} OFFSET 0) AS keyed
            WHERE key IN (SELECT key FROM sought) GROUP BY 1)
        SELECT text, ids, names FROM sought JOIN known USING (key)`,
  );
  return new Map(found.map(({ text, ids, names }) => [text, ids.map((id, at) => ({ id, name: names[at] ?? "" }))]));
}

/**
 * For each text, the records that an import would take it for: none, one, or two of several. `rows` are records as
 * the caller is about to save them, which count in place of the stored ones.
 */
export async function lookUpRecords(
  access: Access,
  resource: Resource,
  input: unknown,
): Promise<{ items: Reference[][] }> {
  access.require(resource, "read");
  if (resource.matchedBy.length === 0) throw new Problem(404, message("records.noLookup", nounsOf(resource)));
  const { texts, rows } = parseShape(lookup, input);
  const ids = rows.map(({ id }) => id);
  const live = (among: Sql): Sql =>
    sql`(SELECT id, ${titleSql(resource)} AS value FROM ${tableOf(resource)} WHERE "deletedAt" IS NULL AND ${among}) AS live`;
  const arriving = (values: (string | null)[]): Sql =>
    sql`unnest(${ids}::int[], ${values}::text[]) AS given (id, value)`;
  const { pool } = runtime();
  const given = new Map(rows.map(({ id, name }) => [id, name]));
  const namesOf = async (some: number[]): Promise<Map<number, string>> =>
    new Map([...(await titlesOf(pool, resource, some)), ...given]);
  const found = await findReferred(pool, access, resource, [...new Set(texts)], {
    namesOf,
    stored: sql`id NOT IN (SELECT unnest(${ids}::int[]))`,
    async arriving(key, sought) {
      const table = arriving(rows.map((row) => row.keys[key.name] ?? null));
      const holders = await join(ids.length > 0 ? sought : [], table, (value) => matchKey(key, value));
      return new Map(Array.from(holders, ([one, some]) => [one, some.map(({ id }) => id)]));
    },
    named(names, form, among) {
      const all = sql`(SELECT * FROM ${arriving(rows.map(({ name }) => name))} UNION ALL SELECT * FROM ${live(among)}) AS named`;
      return join(names, all, NAME_FORMS[form]);
    },
  });
  const holders = texts.map((sought) => (found.get(sought) ?? []).slice(0, 2));
  const names = await namesOf(holders.flat());
  return { items: holders.map((some) => some.map((id) => ({ id, name: names.get(id) ?? "" }))) };
}
