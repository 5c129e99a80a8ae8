// Rows that were ticked or unticked by hand. They come in a body, since an address has no room for thousands of ids.
import * as z from "zod";
import type { RecordVersions } from "@/lib/contracts/bulk";
import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import type { ListQuery } from "@/lib/resources/lists/list-query";
import type { Resource } from "@/lib/resources/model/resource";
import { asObject, parseShape } from "@/lib/resources/schemas/schema";
import { query, sql, type Sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { sourceOf } from "../tables/table";
import { whereSelected, type FurtherConditions } from "./list/conditions";
import { countingNumber } from "./write-record";

export const idList = z.array(countingNumber);
const ticks = z.strictObject({ ids: idList.optional(), except: idList.optional() });

export const isAmong = (ids: readonly number[]): Sql => sql`id = ANY(${ids}::int[])`;
export const isNotAmong = (ids: readonly number[]): Sql => sql`id <> ALL(${ids}::int[])`;

/** The list with only the body's `ids`, or without those in its `except`. */
export function narrowList(list: ListQuery, body: unknown): ListQuery & FurtherConditions {
  const { ids, except } = parseShape(ticks, asObject(body));
  if (!ids === !except) throw new Problem(422, message("records.idsOrExcept"));
  return { ...list, where: { condition: ids ? isAmong(ids) : isNotAmong(except ?? []), matchesText: false } };
}

/** Which records a selection has now, so that a later write can take exactly those and notice what has changed. */
export async function resolveSelection(
  access: Access,
  resource: Resource,
  list: ListQuery & FurtherConditions,
): Promise<RecordVersions> {
  access.require(resource, "read");
  const [found] = await query<{ ids: number[] | null; versions: number[] | null }>(
    runtime().pool,
    sql`SELECT json_agg(id ORDER BY id) AS ids, json_agg(version ORDER BY id) AS versions
        FROM ${sourceOf(resource)} WHERE ${whereSelected(access, resource, list)}`,
  );
  return { ids: found?.ids ?? [], versions: found?.versions ?? [] };
}
