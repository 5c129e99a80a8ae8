import * as z from "zod";
import { Problem } from "@/lib/messages/problem";
import { message, t } from "@/lib/messages/translate";
import type { Field } from "@/lib/resources/model/field";
import { nounsOf, type Reference, type Resource } from "@/lib/resources/model/resource";
import { parseShape } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import { unstorable } from "@/lib/resources/values/unicode";
import { query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { caseless, matchKey, tableOf, titleSql } from "../tables/table";
import { findReferred, type Referred, type Sources } from "./find-referred";
import { fold } from "./list/conditions";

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

/** `table` has the columns `id` and `value`. Two ids are enough to tell one from many. */
async function join(texts: string[], table: Sql, form: (value: Sql) => Sql): Promise<Referred> {
  if (texts.length === 0) return new Map();
  const found = await query<{ text: string; ids: number[] }>(
    runtime().pool,
    sql`WITH known AS (SELECT ${form(sql`value`)} AS key, (array_agg(id))[1:2] AS ids FROM ${table}
          WHERE ${form(sql`value`)} IN (SELECT ${form(sql`text`)} FROM unnest(${texts}::text[]) AS text) GROUP BY 1)
        SELECT text, ids FROM unnest(${texts}::text[]) AS text JOIN known ON key = ${form(sql`text`)}`,
  );
  return new Map(found.map(({ text, ids }) => [text, ids]));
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
  const sources: Sources = {
    stored: sql`id NOT IN (SELECT unnest(${ids}::int[]))`,
    arriving(key: Field | "title", sought) {
      const values = rows.map((row) => (key === "title" ? row.name : row.keys[key.name]) ?? null);
      const table = sql`unnest(${ids}::int[], ${values}::text[]) AS given (id, value)`;
      return join(ids.length > 0 ? sought : [], table, key === "title" ? caseless : (value) => matchKey(key, value));
    },
    named: (names, among) => join(names, live(among), caseless),
  };
  const { pool } = runtime();
  const found = await findReferred(pool, access, resource, [...new Set(texts)], sources);
  // What is still unknown is no key, but may be a name that was typed without its accents.
  const unknown = [...found].flatMap(([sought, holders]) => (holders.length === 0 ? sought : []));
  const alike = await findReferred(pool, access, { ...resource, matchedBy: [] }, unknown, {
    ...sources,
    named: (names, among) => join(names, live(among), fold),
  });
  const holders = texts.map((sought) => (alike.get(sought) ?? found.get(sought) ?? []).slice(0, 2));
  const given = new Map(rows.map(({ id, name }) => [id, name]));
  const wanted = holders.flat().filter((id) => !given.has(id));
  const stored = await query<{ id: number; value: string }>(
    pool,
    sql`SELECT * FROM ${live(sql`id = ANY(${wanted}::int[])`)}`,
  );
  const names = new Map([...stored.map(({ id, value }) => [id, value] as const), ...given]);
  return { items: holders.map((some) => some.map((id) => ({ id, name: names.get(id) ?? "" }))) };
}
