import { newPasswordFields, passwordChangeFields, profileFields } from "@/lib/contracts/account-fields";
import { fieldProblem } from "@/lib/messages/problem";
import { message } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";
import type { Values } from "@/lib/resources/model/field";
import { asObject, parseFields } from "@/lib/resources/schemas/schema";
import { userIdOf, type Access } from "@/lib/server/core/access/access";
import { writeRecord } from "@/lib/server/core/records/write-record";
import type { Client } from "@/lib/server/http/client";
import { runtime } from "@/lib/server/platform/runtime";
import { accessOfPassword } from "../credentials/passwords";
import { asOwner, liveUser, ownAccount } from "../rights/whose-account";

async function writeOwn(access: Access, values: Values): Promise<{ changeSetId: number }> {
  const { changeSetId } = await writeRecord(asOwner(access), {
    action: "update",
    resource: users,
    id: ownAccount(access),
    values,
  });
  return { changeSetId };
}

export async function readProfile(access: Access): Promise<Values> {
  const user = await liveUser(runtime().pool, userIdOf(access));
  return Object.fromEntries(profileFields.map(({ name }) => [name, user[name] ?? null]));
}

export function changeProfile(access: Access, input: unknown): Promise<{ changeSetId: number }> {
  return writeOwn(
    access,
    parseFields(
      profileFields.filter(({ name }) => name in asObject(input)),
      input,
    ),
  );
}

/** Ends the user's other sessions. Someone who has only external logins sets a first password the same way. */
export async function changePassword(
  access: Access,
  input: unknown,
  { address }: Client,
): Promise<{ changeSetId: number }> {
  const { emailAddress, passwordHash } = await runtime().prisma.user.findUniqueOrThrow({
    where: { id: ownAccount(access) },
  });
  const { currentPassword, password = null } = parseFields(
    passwordHash ? passwordChangeFields : newPasswordFields,
    input,
  );
  if (passwordHash && !(await accessOfPassword({ emailAddress, password: String(currentPassword), address }))) {
    throw fieldProblem(422, [["currentPassword", message("identity.wrongCurrentPassword")]]);
  }
  return writeOwn(access, { password });
}
