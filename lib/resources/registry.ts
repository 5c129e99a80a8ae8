import { declarations } from "./generated/declarations";
import type { ReferenceField } from "./model/field";
import { pathOf, referencesOf, type Resource } from "./model/resource";

const declared = declarations
  .filter((one): one is Resource => typeof one === "object" && "model" in one)
  .sort((a, b) => (a.name < b.name ? -1 : 1));

function withTargetsFirst(resource: Resource, referrers: readonly Resource[] = []): Resource[] {
  if (referrers.includes(resource))
    throw new Error(`${resource.name} and ${referrers.at(-1)?.name} refer to each other.`);
  const targets = referencesOf(resource).flatMap(({ target }) =>
    target === resource.name ? [] : resourceNamed(target, declared),
  );
  return [...targets.flatMap((target) => withTargetsFirst(target, [...referrers, resource])), resource];
}

/** A resource comes after those it refers to, which is the order they are written in. */
export const resources: readonly Resource[] = [...new Set(declared.flatMap((resource) => withTargetsFirst(resource)))];

export const extensibleResources = resources.filter(({ takesCustomFields }) => takesCustomFields);

export function findResource(name: string, among = resources): Resource | undefined {
  return among.find((resource) => resource.name === name.toLowerCase());
}

/** The resource whose pages lie under this last part of a path. */
export const resourceOfPage = (segment: string): Resource | undefined =>
  resources.find((resource) => pathOf(resource).endsWith(`/${segment.toLowerCase()}`));

/** As declared, unless `among` has the resources with their custom fields. */
export function resourceNamed(name: string, among = resources): Resource {
  const resource = findResource(name, among);
  if (!resource) throw new Error(`No resource is declared as ${name}.`);
  return resource;
}

/** The fields, of any resource, that refer to this one. */
export function referrersOf(target: Resource): { resource: Resource; field: ReferenceField }[] {
  return resources.flatMap((resource) =>
    referencesOf(resource)
      .filter((field) => field.target === target.name)
      .map((field) => ({ resource, field })),
  );
}
