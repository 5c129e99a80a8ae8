// A list or an object is stored with ids, paths and names for programs. History says what differs in it, in words.
import type { ChangedPart } from "@/lib/contracts/history";
import { customFields } from "@/lib/resources/declared/custom-fields";
import { departments } from "@/lib/resources/declared/departments";
import { ediAgreements, type EdiMap, type MapField } from "@/lib/resources/declared/edi";
import { roles } from "@/lib/resources/declared/roles";
import { users } from "@/lib/resources/declared/users";
import { CUSTOM, isCalled, type Field, type Value } from "@/lib/resources/model/field";
import type { Reference, Resource } from "@/lib/resources/model/resource";
import { findResource } from "@/lib/resources/registry";
import type { FieldsByResource } from "@/lib/resources/schemas/structures";
import { flattenViews, type ViewPermission } from "@/lib/resources/views";
import { query, sql } from "@/lib/server/platform/db/sql";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import { renamesIn } from "../custom-fields/rename-options";
import type { StoredChange } from "../records/write/record-change-set";
import { whereSeen } from "../tables/visibility";

/** What roles refer to, also where that is in the trash. */
export interface RoleNames {
  departments: ReadonlyMap<number, string>;
  fieldLabel: (resource: string, name: string) => string;
}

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
    return field?.label ?? `${label ?? name.replace(CUSTOM, "")} (deleted)`;
  }
  return { departments: new Map(readable.map(({ id, name }) => [id, name])), fieldLabel };
}

/** The parts of a value by label, and what stands for a part that it lacks. */
interface Wording {
  parts: (value: never, field: Field, names: RoleNames | undefined) => [label: string, text: string][];
  absent?: string;
}

const VIEWS = flattenViews();

const fieldLists = (verb: string): Wording => ({
  parts: (lists: FieldsByResource, _field, names) =>
    Object.entries(lists).map(([resource, fields]) => [
      `${verb} in ${findResource(resource)?.plural ?? resource}`,
      fields.map((name) => names?.fieldLabel(resource, name)).join(", "),
    ]),
  absent: "none",
});

const mapParts = (fields: MapField[] = [], within = ""): [string, string][] =>
  fields.flatMap(({ to, from, each, where, format, fields: inner }) => [
    [
      within + to,
      [from ?? `each ${each ?? ""}`, where && `where ${where}`, format && `as a ${format}`].filter(Boolean).join(" "),
    ],
    ...mapParts(inner, `${within}${to}/`),
  ]);

const WORDINGS: Partial<Record<string, Partial<Record<string, Wording>>>> = {
  [roles.name]: {
    permissions: {
      parts: (permissions: ViewPermission[]) =>
        permissions.map(({ view, actions }) => [
          `${VIEWS.find(({ path }) => path === view)?.name ?? view} page`,
          actions.map((action) => action.charAt(0).toUpperCase() + action.slice(1)).join(", "),
        ]),
      absent: "No access",
    },
    departmentIds: {
      parts: (ids: number[], { label }, names) => [
        [label, ids.map((id) => names?.departments.get(id) ?? "(not found)").join(", ") || "No department"],
      ],
      absent: "All employees",
    },
    hiddenFields: fieldLists("Hidden"),
    readOnlyFields: fieldLists("Read-only"),
  },
  [users.name]: {
    claims: {
      parts: (claims: { type: string; value: string }[]) => claims.map(({ type, value }) => [`Claim ${type}`, value]),
    },
  },
  [customFields.name]: { options: { parts: (options: string[], { label }) => [[label, options.join(", ")]] } },
  [ediAgreements.name]: {
    map: {
      parts: ({ root, namespace, prefix, fields }: EdiMap) => [
        ["Root element", root],
        ["XML namespace", namespace ?? ""],
        ["XML prefix", prefix ?? ""],
        ...mapParts(fields),
      ],
    },
  },
};

/** The parts that differ, or all of them where only their order does. Undefined for any other field. */
export function changedParts(
  resource: Resource,
  field: Field,
  change: StoredChange,
  names: RoleNames | undefined,
): ChangedPart[] | undefined {
  const wording = WORDINGS[resource.name]?.[field.name];
  if (!wording) return undefined;
  const { parts, absent = "" } = wording;
  function byLabel(value: Value = null): Map<string, string> {
    const texts = new Map<string, string>();
    // The field's schema vouches for the type that each wording expects.
    for (const [label, text] of value === null ? [] : parts(value as never, field, names))
      texts.set(label, [texts.get(label), text].filter(Boolean).join(", "));
    return texts;
  }
  const [before, after] = [byLabel(change.before[field.name]), byLabel(change.after[field.name])];
  const all = [
    ...renamesIn(change).map(([from, to]) => ({ label: "Option renamed", before: from, after: to })),
    ...[...new Set([...after.keys(), ...before.keys()])].map((label) => ({
      label,
      before: before.get(label) ?? absent,
      after: after.get(label) ?? absent,
    })),
  ];
  const changed = all.filter((part) => part.before !== part.after);
  return changed.length > 0 ? changed : all;
}
