// A list or an object is stored with ids, paths and names for programs. History says what differs in it, in words.
import type { ChangedPart } from "@/lib/contracts/history";
import { t } from "@/lib/messages/translate";
import { customFields } from "@/lib/resources/declared/custom-fields";
import { departments } from "@/lib/resources/declared/departments";
import { CUSTOM, isCalled, type Field, type Value } from "@/lib/resources/model/field";
import type { Reference, Resource } from "@/lib/resources/model/resource";
import { findResource } from "@/lib/resources/registry";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { renamesIn } from "../custom-fields/rename-options";
import { allFeatures, type RoleNames } from "../feature";
import type { StoredChange } from "../records/write/record-change-set";
import { whereSeen } from "../tables/visibility";

export async function loadRoleNames(access: Access): Promise<RoleNames> {
  const readable = await query<Reference>(
    runtime().pool,
    sql`SELECT id, name FROM "Department" WHERE ${whereSeen(access, departments)}`,
  );
  const deleted = await query<{ resource: string; name: string; label: string | null }>(
    runtime().pool,
    sql`SELECT resource, ${CUSTOM}::text || name AS name, label FROM "CustomField" WHERE "deletedAt" IS NOT NULL ORDER BY id DESC`,
  );
  const seesDeleted = access.visiblePart(customFields).fields.some(({ name }) => name === "label");
  function fieldLabel(resource: string, name: string): string {
    const field = findResource(resource, access.catalog)?.fields.find((one) => isCalled(one, name));
    const label = seesDeleted ? deleted.find((one) => one.resource === resource && one.name === name)?.label : null;
    return field?.label ?? t("history.deletedField", { label: label ?? name.replace(CUSTOM, "") });
  }
  return { departments: new Map(readable.map(({ id, name }) => [id, name])), fieldLabel };
}

/** The parts that differ, or all of them where only their order does. Undefined for any other field. */
export function changedParts(
  resource: Resource,
  field: Field,
  change: StoredChange,
  names: RoleNames | undefined,
): ChangedPart[] | undefined {
  const wording = allFeatures()
    .map(({ wordings }) => wordings?.[resource.name]?.[field.name])
    .find(Boolean);
  if (!wording) return undefined;
  const [{ parts }, absent] = [wording, wording.absent?.() ?? ""];
  function byLabel(value: Value = null): Map<string, string> {
    const texts = new Map<string, string>();
    // The field's schema vouches for the type that each wording expects.
    for (const [label, text] of value === null ? [] : parts(value as never, field, names))
      texts.set(label, [texts.get(label), text].filter(Boolean).join(", "));
    return texts;
  }
  const [before, after] = [byLabel(change.before[field.name]), byLabel(change.after[field.name])];
  const all = [
    ...renamesIn(change).map(([from, to]) => ({ label: t("history.optionRenamed"), before: from, after: to })),
    ...[...new Set([...after.keys(), ...before.keys()])].map((label) => ({
      label,
      before: before.get(label) ?? absent,
      after: after.get(label) ?? absent,
    })),
  ];
  const changed = all.filter((part) => part.before !== part.after);
  return changed.length > 0 ? changed : all;
}
