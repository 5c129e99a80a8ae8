import { Problem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { savedListSchema, type SavedList } from "@/lib/resources/lists/saved-list";
import { CUSTOM } from "@/lib/resources/model/field";
import { nounsOf, type Resource } from "@/lib/resources/model/resource";
import { parseShape } from "@/lib/resources/schemas/schema";
import { limits } from "@/lib/resources/values/limits";
import { userIdOf, type Access } from "@/lib/server/core/access/access";
import { query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import { fingerprint } from "@/lib/server/platform/secrets";
import { mapYielding } from "@/lib/yielding";

const prefixOf = (resource: Resource): string => `list:${resource.name}:`;

const CUSTOM_FILTER = new RegExp(String.raw`^filter\[(${CUSTOM}[^\]]*)\](?:\[(\w*)\])?$`);

/** The search with other values in its filters on custom fields. It is the same text if none differs. */
function withCustomFilters(search: string, change: (field: string, operator: string, value: string) => string): string {
  const before = [...new URLSearchParams(search)];
  const after = before.map(([name, value]) => {
    const [, field, operator = "eq"] = CUSTOM_FILTER.exec(name) ?? [];
    return [name, field ? change(field, operator, value) : value];
  });
  return after.every(([, value], at) => value === before[at]?.[1]) ? search : new URLSearchParams(after).toString();
}

/** Everyone's lists go on filtering by the options of a choice when those get new names. */
export async function renameInSavedLists(
  tx: Transaction,
  resource: Resource,
  fieldName: string,
  renames: readonly (readonly [from: string, to: string])[],
): Promise<void> {
  const newNames = new Map(renames.map(([from, to]) => [from.toLowerCase(), to]));
  const renamed = (option: string): string => newNames.get(option.trim().toLowerCase()) ?? option;
  function change(field: string, operator: string, value: string): string {
    if (field !== fieldName) return value;
    if (operator === "in") return value.split(",").map(renamed).join();
    return operator === "eq" || operator === "ne" ? renamed(value) : value;
  }
  const lists = await query<{ userId: number; key: string; search: string }>(
    tx,
    sql`SELECT "userId", key, value ->> 'search' AS search FROM "Preference"
        WHERE starts_with(key, ${prefixOf(resource)}) AND strpos(value ->> 'search', ${fieldName}) > 0 ORDER BY 1, 2 FOR UPDATE`,
  );
  const changed = await mapYielding(lists, (list) => ({ ...list, search: withCustomFilters(list.search, change) }));
  const fitting = changed.filter(({ search }) => savedListSchema.shape.search.safeParse(search).success);
  await query(
    tx,
    sql`UPDATE "Preference" p SET value = jsonb_set(value::jsonb, '{search}', to_jsonb(list.search))
        FROM json_to_recordset(${JSON.stringify(fitting)}::json) AS list ("userId" int, key text, search text)
        WHERE p."userId" = list."userId" AND p.key = list.key`,
  );
}

export async function readSavedLists(access: Access, resource: Resource): Promise<SavedList[]> {
  const saved = await runtime().prisma.preference.findMany({
    where: { userId: userIdOf(access), key: { startsWith: prefixOf(resource) } },
  });
  // A filter follows its option's name, which is not for those from whom the field is hidden.
  const { fields } = access.visiblePart(resource);
  const ifSeen = (field: string, _operator: string, value: string): string =>
    fields.some(({ name }) => name === field) ? value : "";
  return saved
    .flatMap(({ key, value }) => {
      const list = savedListSchema.safeParse(value).data;
      if (!list) return [];
      return { ...list, search: withCustomFilters(list.search, ifSeen), id: key.slice(prefixOf(resource).length) };
    })
    .sort((a, b) => a.name.localeCompare(b.name));
}

/** It takes the place of a list of the same name. */
export async function saveList(access: Access, resource: Resource, input: unknown): Promise<{ items: SavedList[] }> {
  const value = parseShape(savedListSchema, input);
  const id = Buffer.from(fingerprint(value.name.toLowerCase())).toString("hex", 0, 12);
  if ((await readSavedLists(access, resource)).filter((list) => list.id !== id).length >= limits.savedLists) {
    throw new Problem(422, message("saved-lists.tooMany", { max: limits.savedLists, ...nounsOf(resource) }));
  }
  const key = { userId: userIdOf(access), key: prefixOf(resource) + id };
  await runtime().prisma.preference.upsert({
    where: { userId_key: key },
    create: { ...key, value },
    update: { value },
  });
  return { items: await readSavedLists(access, resource) };
}

export async function removeList(access: Access, resource: Resource, id: string): Promise<{ items: SavedList[] }> {
  await runtime().prisma.preference.deleteMany({
    where: { userId: userIdOf(access), key: prefixOf(resource) + id.replace(/\W/g, "") },
  });
  return { items: await readSavedLists(access, resource) };
}
