import { text } from "node:stream/consumers";
import { t } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { roles } from "@/lib/resources/declared/roles";
import { users } from "@/lib/resources/declared/users";
import { fieldOf, nounsOf, type Resource } from "@/lib/resources/model/resource";
import { normalised } from "@/lib/resources/values/unicode";
import type { Access } from "../core/access/access";
import { createRecord, updateRecord } from "../core/records/write-record";
import { findHolders } from "../core/tables/find-holders";
import { sourceOf } from "../core/tables/table";
import { createKey } from "../features/identity/accounts/create-key";
import { issueLink } from "../features/identity/accounts/issue-link";
import { resetSecondFactor } from "../features/identity/accounts/revoke-credentials";
import type { Settings } from "../platform/config/settings";
import { query, sql } from "../platform/db/sql";
import { runtime } from "../platform/runtime";
import { asOperator } from "./as-operator";
import { asOneLine } from "./terminal";

async function idOf(resource: Resource, field: string, value: string): Promise<number> {
  const [holding] = await findHolders(runtime().pool, resource, fieldOf(resource, field), [
    normalised(value, "NFC").trim(),
  ]);
  const id = holding?.holders[0];
  if (id === undefined)
    throw new Error(t("command.accounts.notFound", { ...nounsOf(resource), value: quote(value), name: resource.name }));
  return id;
}

async function passwordFromInput(isWanted: boolean | undefined): Promise<string | undefined> {
  if (!isWanted) return undefined;
  const password = (await text(process.stdin)).replace(/\r?\n$/, "");
  if (!password) throw new Error(t("command.accounts.noPassword"));
  return password;
}

const linkFor = async (access: Access, id: number): Promise<string | null> =>
  (await issueLink(access, id, { byMail: false })).link;

export async function listUsers(settings: Settings): Promise<void> {
  const found = await asOperator(settings, () =>
    query<{ emailAddress: string; isActive: boolean; roles: string | null }>(
      runtime().pool,
      sql`SELECT "emailAddress", "isActive", (
            SELECT string_agg(name, ', ' ORDER BY name) FROM "Role" r WHERE u."roleIds" @> to_jsonb(r.id) AND r."deletedAt" IS NULL
          ) AS roles
          FROM (SELECT * FROM ${sourceOf(users)} WHERE "deletedAt" IS NULL) u ORDER BY 1`,
    ),
  );
  const width = found.reduce((most, { emailAddress }) => Math.max(most, emailAddress.length), 0);
  for (const { emailAddress, isActive, roles } of found)
    console.log(
      asOneLine(
        `${emailAddress.padEnd(width)}  ${t(isActive ? "command.accounts.roles" : "command.accounts.inactive", { roles: roles ?? t("command.accounts.noRole") })}`,
      ),
    );
}

export async function addUser(
  settings: Settings,
  emailAddress: string,
  flags: { role: string; name?: string; passwordStdin?: boolean },
): Promise<void> {
  const password = await passwordFromInput(flags.passwordStdin);
  const outcome = await asOperator(settings, async (access) => {
    const roleIds = [await idOf(roles, "name", flags.role)];
    const { record } = await createRecord(access, users, {
      name: flags.name ?? emailAddress.split("@")[0],
      emailAddress,
      roleIds,
      password,
    });
    return password ? t("command.accounts.added", { emailAddress }) : linkFor(access, record.id);
  });
  console.log(outcome);
}

export async function resetPassword(
  settings: Settings,
  emailAddress: string,
  flags: { passwordStdin?: boolean; removeSecondFactor?: boolean },
): Promise<void> {
  const password = await passwordFromInput(flags.passwordStdin);
  const outcome = await asOperator(settings, async (access) => {
    const id = await idOf(users, "emailAddress", emailAddress);
    if (password) await updateRecord(access, users, id, { password });
    const outcome = password ? t("command.accounts.passwordSet", { emailAddress }) : await linkFor(access, id);
    if (flags.removeSecondFactor) await resetSecondFactor(access, id);
    return outcome;
  });
  console.log(outcome);
}

export async function printNewKey(
  settings: Settings,
  emailAddress: string,
  flags: { name: string; readOnly?: boolean; expires?: string },
): Promise<void> {
  const wanted = { name: flags.name, isReadOnly: flags.readOnly ?? false, expiresOn: flags.expires };
  const { key } = await asOperator(settings, async (access) =>
    createKey(access, await idOf(users, "emailAddress", emailAddress), wanted),
  );
  console.log(key);
}
