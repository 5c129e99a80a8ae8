import { message, type Message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { customFields, definedField } from "@/lib/resources/declared/custom-fields";
import { isSameValue, nounOf, type Field } from "@/lib/resources/model/field";
import { fieldOf, nounsOf } from "@/lib/resources/model/resource";
import { extensibleResources } from "@/lib/resources/registry";
import { checkValue, fromText } from "@/lib/resources/schemas/schema";
import { optionName, type OptionEdit } from "@/lib/resources/schemas/structures";
import { limits } from "@/lib/resources/values/limits";
import { anyOf, query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import type { Access } from "../access/access";
import { changesAnything, isLive, type Change, type Draft, type Edit, type Rename } from "../draft";
import { storedText } from "../tables/custom-values";
import { tableOf } from "../tables/table";
import { checkSettings, checkUnits } from "./check-settings";
import { definitionIn, liveDefinitions } from "./definitions";
import { mayRename } from "./rename-options";

/** Leaves the options as they are stored, and notes on the change which of them get new names. */
function takeRenames(access: Access, draft: Draft, change: Change): boolean {
  const { edit, before, after } = change;
  const options = fieldOf(customFields, "options");
  const written = (after.options ?? []) as OptionEdit[];
  const given = written.flatMap((option): Rename[] => (typeof option === "string" ? [] : [[option.was, option.name]]));
  if (given.length === 0) return true;
  after.options = written.map(optionName);
  const renames = given.filter(([from, to]) => from !== to);
  if (renames.length === 0) {
    if (isSameValue(after.options, before?.options))
      change.fields = change.fields.filter(({ name }) => name !== options.name);
    return true;
  }
  function refuse(status: number, reason: Message): false {
    draft.refuse(edit, status, reason, options);
    return false;
  }
  if (before?.type !== "choice" || after.type !== "choice")
    return refuse(422, message("custom-fields.renameNeedsChoice"));
  const unclaimed = new Set(definitionIn(before).options);
  const [unknown] = given.find(([from]) => !unclaimed.delete(from)) ?? [];
  if (unknown !== undefined) return refuse(409, message("custom-fields.noOptionToRename", { option: quote(unknown) }));
  const [field, resource] = [definedField(definitionIn(after)), access.resourceNamed(definitionIn(after).resource)];
  if (!mayRename(access, resource, field)) {
    return refuse(403, message("custom-fields.renameDenied", { label: field.label, ...nounsOf(resource) }));
  }
  change.renaming = { resource, field, renames, count: 0 };
  return true;
}

function checkOptions(draft: Draft, { edit, after }: Change): boolean {
  const { type, options } = definitionIn(after);
  if (type !== "choice" || options?.length) return true;
  draft.refuse(edit, 422, message("custom-fields.noOptions"), fieldOf(customFields, "options"));
  return false;
}

/** The changed setting by which a stored value may no longer fit. */
function narrowingIn({ before, after, fields }: Change): Field | undefined {
  if (!before) return undefined;
  const [was, is] = [definitionIn(before), definitionIn(after)];
  const narrows: Partial<Record<string, boolean>> = {
    type: true,
    options: true,
    min: (is.min ?? -Infinity) > (was.min ?? -Infinity),
    max: (is.max ?? Infinity) < (was.max ?? Infinity),
  };
  return fields.find(({ name }) => narrows[name]);
}

/** Records in the trash count too, since they can come back. */
async function checkFit(tx: Transaction, access: Access, draft: Draft, change: Change): Promise<void> {
  const cause = narrowingIn(change);
  if (!cause) return;
  const definition = definitionIn(change.after);
  const [field, resource] = [definedField(definition), access.resourceNamed(definition.resource)];
  // Otherwise the count would tell, one option at a time, what the values are.
  if (access.scope(resource, "read", field) !== "all") {
    const reason = message("custom-fields.changeDenied", {
      noun: nounOf(cause),
      label: field.label,
      ...nounsOf(resource),
    });
    return draft.refuse(change.edit, 403, reason, cause);
  }
  const held = await query<{ text: string; count: number; trashed: number }>(
    tx,
    sql`SELECT ${storedText(definition.id)} AS text, count(*), count("deletedAt") AS trashed FROM ${tableOf(resource)}
        WHERE ${storedText(definition.id)} IS NOT NULL GROUP BY 1 ORDER BY 2 DESC, 1`,
  );
  const newNames = new Map(change.renaming?.renames);
  const taken = new Set(newNames.values());
  if (change.renaming)
    change.renaming.count = held.reduce((total, { text, count }) => total + (newNames.has(text) ? count : 0), 0);
  const misfits = held.filter(({ text }) => {
    if (newNames.has(text)) return false;
    // Its option is removed, and another takes the name. No undo could tell their records apart again.
    if (taken.has(text)) return true;
    const result = checkValue(field, fromText(field, text));
    return "error" in result || result.value === null || (field.type === "choice" && result.value !== text);
  });
  const [example] = misfits;
  if (!example) return;
  const sum = (member: "count" | "trashed"): number => misfits.reduce((total, misfit) => total + misfit[member], 0);
  const args = { records: resource.counted(sum("count")), trashed: sum("trashed"), example: quote(example.text) };
  const reason = message("custom-fields.valuesDoNotFit", args);
  draft.refuse(change.edit, 409, reason, cause, { count: sum("count") });
}

async function checkNames(tx: Transaction, draft: Draft, arrivals: Change[]): Promise<void> {
  const stored = await liveDefinitions(tx);
  const live = stored.filter(({ id }) => draft.find(customFields, id)?.edit.action !== "delete");
  for (const { edit, after } of arrivals) {
    const definition = definitionIn(after);
    const siblings = live.filter(({ resource }) => resource === definition.resource);
    if (siblings.some(({ name }) => name.toLowerCase() === definition.name.toLowerCase())) {
      const reason = message("custom-fields.nameTaken", {
        resource: definition.resource,
        name: quote(definition.name),
      });
      draft.refuse(edit, 409, reason, fieldOf(customFields, "name"));
    } else if (siblings.length >= limits.customFields) {
      draft.refuse(
        edit,
        422,
        message("custom-fields.tooMany", { max: limits.customFields, resource: definition.resource }),
      );
    }
    live.push(definition);
  }
}

export async function checkDefinitions(tx: Transaction, access: Access, draft: Draft): Promise<void> {
  const changes = draft.changesOf(customFields).filter((change) => changesAnything(change) && isLive(change.after));
  for (const change of changes)
    if (takeRenames(access, draft, change) && checkOptions(draft, change) && checkSettings(draft, change))
      await checkFit(tx, access, draft, change);
  await checkUnits(tx, draft);
  const arrivals = changes.filter(({ edit }) => edit.action !== "update");
  if (arrivals.length > 0) await checkNames(tx, draft, arrivals);
}

export async function filledFields(
  tx: Transaction,
  resource: string,
  ids: readonly number[],
  edits: readonly Edit[],
): Promise<number[]> {
  if (resource !== customFields.name) return [];
  const filled: number[] = [];
  for (const id of ids) {
    const isFilled = extensibleResources.map((holder) => {
      const own = edits.filter((edit) => edit.resource.name === holder.name);
      const name = own[0]?.resource.fields.find(({ definition }) => definition?.id === id)?.name ?? "";
      const emptied = own.filter(({ action, values }) => action === "delete" || values?.[name] === null);
      return sql`EXISTS (SELECT FROM ${tableOf(holder)} WHERE "deletedAt" IS NULL AND custom ? ${String(id)}
                 AND NOT EXISTS (SELECT FROM unnest(${emptied.map((edit) => edit.id)}::int[]) AS emptied WHERE emptied = id))`;
    });
    if ((await query(tx, sql`SELECT WHERE ${anyOf(isFilled)}`)).length > 0) filled.push(id);
  }
  return filled;
}
