import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { roles } from "@/lib/resources/declared/roles";
import { users } from "@/lib/resources/declared/users";
import { isCalled } from "@/lib/resources/model/field";
import { fieldOf } from "@/lib/resources/model/resource";
import { findResource } from "@/lib/resources/registry";
import type { Access } from "@/lib/server/core/access/access";
import { changesAnything, type Change, type Draft, type Row } from "@/lib/server/core/draft";
import { query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { isCommonPassword } from "../credentials/common-passwords";
import { holdsAllOf } from "./compare-rights";
import { keepAnAdministrator } from "./keep-an-administrator";
import { accessThrough, grantOf, loadRoles, roleIdsOf, rolesAmong, strengthOf } from "./role-grants";

function checkFieldNames(access: Access, draft: Draft, { edit, before, after, fields }: Change): void {
  for (const key of ["hiddenFields", "readOnlyFields"] as const) {
    const own = fields.find(({ name }) => name === key);
    for (const [resourceName, names] of own ? Object.entries(grantOf(after)[key]) : []) {
      const resource = findResource(resourceName, access.catalog);
      // A removed custom field stays in the list, so that it is still hidden when it is restored.
      const known = (before && grantOf(before)[key][resourceName]) ?? [];
      for (const name of names.filter((name) => !(Array.isArray(known) && known.includes(name)))) {
        const field = resource?.name === resourceName && resource.fields.find((f) => isCalled(f, name));
        if (!field)
          draft.refuse(
            edit,
            422,
            message("identity.roles.unknownField", { name: quote(name), resource: quote(resourceName) }),
            own,
          );
        else if (key === "hiddenFields" && resource.title.includes(name)) {
          draft.refuse(edit, 422, message("identity.roles.titleHidden", { label: field.label }), own);
        }
      }
    }
  }
}

async function checkRole(tx: Transaction, access: Access, draft: Draft, change: Change): Promise<void> {
  const { edit, before, after, fields } = change;
  if (before && !holdsAllOf(access, accessThrough([before]))) {
    return draft.refuse(edit, 403, message("identity.roles.stronger", { name: quote(String(before.name)) }));
  }
  if (!holdsAllOf(access, accessThrough([after]))) return draft.refuse(edit, 403, message("identity.roles.grantsMore"));
  checkFieldNames(access, draft, change);
  const scope = fields.find(({ name }) => name === "departmentIds");
  if (!scope) return;
  // A department that has been erased stays in the scope. Its id is never used again, so it gives nothing.
  const known = (before && grantOf(before).departmentIds) ?? [];
  const added = grantOf(after).departmentIds?.filter((id) => !known.includes(id)) ?? [];
  const [unknown] = await query<{ id: number }>(
    tx,
    sql`SELECT unnest(${added}::int[]) AS id EXCEPT SELECT id FROM "Department"`,
  );
  if (unknown) draft.refuse(edit, 422, message("identity.roles.unknownDepartment", { id: unknown.id }), scope);
}

function checkUser(
  access: Access,
  draft: Draft,
  allRoles: Map<number, Row>,
  { edit, before, after, fields }: Change,
): void {
  const field = fieldOf(users, "roleIds");
  const isOwn = edit.id === access.actor.userId;
  const added = roleIdsOf(after).filter((id) => !roleIdsOf(before).includes(id));
  const unknown = added.find((id) => allRoles.get(id)?.deletedAt !== null);
  const changesSignIn = fields.some(({ type }) => type === "password" || type === "email");
  if (isOwn && changesSignIn && access.actor.credential.kind === "key")
    draft.refuse(edit, 403, message("identity.notByKey"));
  else if (!isOwn && !holdsAllOf(access, strengthOf(before, allRoles)))
    draft.refuse(edit, 403, message("identity.strongerUser"));
  else if (unknown) draft.refuse(edit, 422, message("identity.roles.unknown", { id: unknown }), field);
  else if (!holdsAllOf(access, accessThrough(rolesAmong(allRoles, added)))) {
    draft.refuse(edit, 403, message("identity.roles.givesMore"), field);
  }
}

async function checkPassword(draft: Draft, { edit, after, fields }: Change): Promise<void> {
  const field = fields.find(({ type }) => type === "password");
  if (field && (await isCommonPassword(String(after.password))))
    draft.refuse(edit, 422, message("identity.commonPassword"), field);
}

/** Nobody grants more than they hold, nobody acts on a stronger account, and an administrator always remains. */
export async function checkIdentities(tx: Transaction, access: Access, draft: Draft): Promise<void> {
  const [roleChanges = [], userChanges = []] = [roles, users].map((resource) =>
    draft.changesOf(resource).filter((change) => changesAnything(change) && !change.edit.isConsequence),
  );
  if (roleChanges.length + userChanges.length === 0) return;
  const rolesBefore = await loadRoles(tx);
  const rolesAfter = new Map(rolesBefore);
  for (const change of roleChanges) {
    await checkRole(tx, access, draft, change);
    rolesAfter.set(change.edit.id, change.after);
  }
  for (const change of userChanges) {
    checkUser(access, draft, rolesAfter, change);
    await checkPassword(draft, change);
  }
  if (draft.violations.length > 0) return;
  await keepAnAdministrator(tx, draft, { rolesBefore, rolesAfter, changes: [...roleChanges, ...userChanges] });
}
