import { withFields } from "@/lib/resources/declared/custom-fields";
import { CUSTOM, type Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import type { Action, View } from "@/lib/resources/model/view";
import { resources } from "@/lib/resources/registry";
import { flattenViews } from "@/lib/resources/views";
import type { Access, Grant, Scope } from "@/lib/server/core/access/access";

/** The smallest thing that can be granted: an action on a page, or on one field of its records. */
export interface Right {
  view: View;
  action: Action;
  resource?: Resource | undefined;
  field?: Field | undefined;
}

export function everyRight(catalog: readonly Resource[]): Right[] {
  return flattenViews().flatMap((view) => {
    const resource = catalog.find((candidate) => candidate.view === view.path && !candidate.isReadOnly);
    return view.actions.flatMap((action): Right[] => {
      const fields = action === "delete" ? [] : (resource?.fields ?? []);
      return [{ view, action, resource }, ...fields.map((field) => ({ view, action, resource, field }))];
    });
  });
}

export function reachOf(access: Access, { view, action, resource, field }: Right): Scope {
  if (resource) return access.scope(resource, action, field);
  return access.can(view.path, action) ? "all" : new Set();
}

/** With every custom field that one of the grants restricts. That takes in removed ones, which can come back. */
function catalogFor(grants: readonly Grant[]): Resource[] {
  return resources.map((resource) => {
    const names = grants.flatMap((g) => [g.hiddenFields, g.readOnlyFields].flatMap((all) => all[resource.name] ?? []));
    const custom = [...new Set(names)].filter((name) => name.startsWith(CUSTOM));
    return withFields(
      resource,
      custom.map((name) => ({ name, label: name, type: "text" })),
    );
  });
}

/** Whether `access` allows everything that `other` does, on every row and field. */
export function holdsAllOf(access: Access, other: Access): boolean {
  return everyRight(catalogFor([...access.grants, ...other.grants])).every((right) => {
    const [held, wanted] = [reachOf(access, right), reachOf(other, right)];
    return held === "all" || (wanted !== "all" && [...wanted].every((department) => held.has(department)));
  });
}
