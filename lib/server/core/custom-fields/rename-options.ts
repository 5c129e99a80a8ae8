// A choice's option is stored on each record as its text, so renaming it rewrites those records. They are consequences
// of the definition's change: written in one statement, and undone by renaming back, whichever records have it by then.
import { customFields } from "@/lib/resources/declared/custom-fields";
import { CUSTOM, type Field, type Value, type Values } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import type { OptionEdit } from "@/lib/resources/schemas/structures";
import { unusedVersion } from "@/lib/server/platform/db/installation";
import { query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import type { Access } from "../access/access";
import type { Draft, Rename } from "../draft";
import { RENAMES, type StoredChange } from "../records/write/record-change-set";
import { historyKey, storedText } from "../tables/custom-values";
import { tableOf } from "../tables/table";

export const renamesIn = ({ after }: Pick<StoredChange, "after">): Rename[] => (after[RENAMES] ?? []) as Rename[];

/** It changes the field on any record, so a role's scope or read-only field would be no limit otherwise. */
export const mayRename = (access: Access, resource: Resource, field: Field): boolean =>
  access.scope(resource, "read", field) === "all" && access.scope(resource, "update", field) === "all";

/** The earlier options, written so that they take their places back. */
export function renamedBack(options: Value, renames: readonly Rename[]): OptionEdit[] {
  const newNames = new Map(renames);
  return (options as string[]).map((name) => {
    const was = newNames.get(name);
    return was === undefined ? name : { name, was };
  });
}

/** Gives a function that puts a change's options under the names that they have been given since its change set. */
export async function followRenames(
  tx: Transaction,
  changeSetId: number,
): Promise<(change: StoredChange) => StoredChange> {
  const later = await query<{ id: number; renames: Rename[] }>(
    tx,
    sql`SELECT "recordId" AS id, after -> ${RENAMES} AS renames FROM "Change"
        WHERE resource = ${customFields.name} AND "changeSetId" > ${changeSetId} AND after ? ${RENAMES} ORDER BY version`,
  );
  const steps = later.map(({ id, renames }) => ({
    key: `${CUSTOM}${id}`,
    newNames: new Map<unknown, string>(renames),
  }));
  function follow(recorded: Values): Values {
    const values = { ...recorded };
    for (const { key, newNames } of steps) {
      const name = newNames.get(values[key]);
      if (name !== undefined) values[key] = name;
    }
    return values;
  }
  return (change) =>
    steps.length > 0 ? { ...change, before: follow(change.before), after: follow(change.after) } : change;
}

export async function renameOptions(tx: Transaction, draft: Draft, changeSetId: number): Promise<void> {
  for (const { renaming, after: definition } of draft.changesOf(customFields)) {
    if (!renaming) continue;
    const { resource, field, renames } = renaming;
    const key = historyKey(field);
    await tx.query("SET LOCAL gin_pending_list_limit = '16MB'");
    // One statement sees each row as it was, so two options can swap names.
    await query(
      tx,
      sql`WITH renamed AS (
            UPDATE ${tableOf(resource)} SET custom = custom || jsonb_build_object(${String(definition.id)}::text, new_name),
              version = ${unusedVersion(sql`version + 1`)}, "updatedAt" = ${definition.updatedAt}::timestamptz
            FROM unnest(${renames.map(([from]) => from)}::text[], ${renames.map(([, to]) => to)}::text[]) AS renames (old_name, new_name)
            WHERE ${storedText(definition.id)} = old_name RETURNING id, version, old_name, new_name
          )
          INSERT INTO "Change" ("changeSetId", resource, "recordId", version, action, before, after, "isConsequence")
          SELECT ${changeSetId}::int, ${resource.name}::text, id, version, 'update',
            jsonb_build_object(${key}::text, old_name), jsonb_build_object(${key}::text, new_name), true FROM renamed`,
    );
  }
}
