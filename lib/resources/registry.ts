import { customFields } from "./custom-fields";
import { departments } from "./departments";
import { ediAgreements } from "./edi";
import { employees } from "./employees";
import type { ReferenceField } from "./field";
import { persons } from "./persons";
import { pathOf, referencesOf, type Resource } from "./resource";
import { roles } from "./roles";
import { users } from "./users";
import { viewRecords } from "./view-records";

/** A resource comes after those it refers to, which is the order they are written in. */
export const resources: readonly Resource[] = [
  customFields,
  departments,
  ediAgreements,
  employees,
  persons,
  roles,
  users,
  viewRecords,
];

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
