import { t } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";
import type { Access } from "@/lib/server/core/access/access";
import { isLive } from "@/lib/server/core/draft";
import { runtime } from "@/lib/server/platform/runtime";
import { holdsAllOf } from "./compare-rights";
import { accessThrough, loadRoles } from "./role-grants";

/** The roles that a user's form offers. Those that the caller could not give are there, but switched off. */
export async function roleChoices(
  access: Access,
): Promise<{ key: number; label: string; hint: string; disabled: boolean }[]> {
  access.require(users, "read");
  return [...(await loadRoles(runtime().pool)).values()].filter(isLive).map((role) => ({
    key: role.id,
    label: String(role.name),
    hint: role.isActive ? String(role.description ?? "") : t("identity.roles.switchedOff"),
    disabled: !holdsAllOf(access, accessThrough([role])),
  }));
}
