import type { ReactNode } from "react";
import { CustomFieldPage } from "@/components/custom-fields/custom-field-page";
import { RolePage } from "@/components/identity/roles/role-page";
import { UserPage } from "@/components/identity/users/user-page";
import { customFields } from "@/lib/resources/declared/custom-fields";
import { roles } from "@/lib/resources/declared/roles";
import type { RecordData, Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { readCredentials } from "@/lib/server/features/identity/accounts/read-credentials";
import { departmentNames, describeRights } from "@/lib/server/features/identity/rights/describe-rights";
import { roleChoices } from "@/lib/server/features/identity/rights/role-choices";
import { powersOver } from "@/lib/server/features/identity/rights/whose-account";

/** The form of a role, a user or a custom field, with what its own editors need. */
export async function adminRecordPage(access: Access, resource: Resource, record?: RecordData): Promise<ReactNode> {
  const abilities = access.abilities(resource);
  if (resource === customFields) return <CustomFieldPage key={record?.id} {...{ abilities, record }} />;
  if (resource === roles) {
    const departments = Array.from(await departmentNames(access), ([id, name]) => ({ id, name }));
    const added = Object.fromEntries(
      access.catalog.map(({ name, fields }) => [name, fields.filter((f) => f.definition)]),
    );
    return <RolePage key={record?.id} {...{ abilities, record, departments }} customFields={added} />;
  }
  const security = record && {
    credentials: await readCredentials(access, record.id),
    rights: await describeRights(access, record.id),
    ...(await powersOver(access, record.id)),
  };
  return <UserPage key={record?.id} {...{ abilities, record, security }} roles={await roleChoices(access)} />;
}
