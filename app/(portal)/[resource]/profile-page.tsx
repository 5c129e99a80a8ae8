import type { ReactNode } from "react";
import { ProfilePage } from "@/components/imports/profile-page";
import { importFields } from "@/lib/resources/headers/name-fields";
import { displayKey } from "@/lib/resources/model/field";
import type { RecordData, Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";

/** The form of an import profile, with the fields that its columns can be. */
export function profilePage(access: Access, resource: Resource, record?: RecordData): ReactNode {
  const targets = access.catalog
    .filter(({ matchedBy }) => matchedBy.length > 0)
    .map(
      (one) =>
        [
          one.name,
          importFields(access.visiblePart(one)).map((field): [string, string] => [displayKey(field), field.label]),
        ] as const,
    );
  return (
    <ProfilePage
      key={record?.id}
      abilities={access.abilities(resource)}
      record={record}
      targets={Object.fromEntries(targets)}
    />
  );
}
