import { customFields } from "./declared/custom-fields";
import { departments } from "./declared/departments";
import { ediAgreements } from "./declared/edi";
import { employees } from "./declared/employees";
import { persons } from "./declared/persons";
import { roles } from "./declared/roles";
import { users } from "./declared/users";
import { viewRecords } from "./declared/view-records";
import type { ReferenceField } from "./model/field";
import { pathOf, referencesOf, type Resource } from "./model/resource";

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
