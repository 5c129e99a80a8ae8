// The small forms around signing in. Like a resource's fields, each serves both the page and the server.
import { users } from "@/lib/resources/declared/users";
import type { Field, PlainField } from "@/lib/resources/model/field";
import { fieldOf } from "@/lib/resources/model/resource";
import { rulesOf, SHORTEST_PASSWORD, type Rule } from "@/lib/resources/schemas/rules";
import { normalise } from "@/lib/resources/schemas/schema";

const name = fieldOf(users, "name");
const emailAddress = fieldOf(users, "emailAddress");
const birthDate = fieldOf(users, "birthDate");
const password: PlainField = { name: "password", type: "password", label: "Password", required: true };
const chosenPassword: PlainField = {
  ...password,
  hint: `At least ${SHORTEST_PASSWORD} characters. A few unrelated words make a good one.`,
};
const newPassword: PlainField = { ...chosenPassword, label: "New password" };

export const signInFields: readonly Field[] = [{ ...emailAddress, name: "email" }, password];
export const newAccountFields: readonly Field[] = [name, emailAddress, chosenPassword];

/** For the first administrator, whom the settings may name. */
export const ruleBrokenByNewAccount = (fieldName: string, text: string): Rule | undefined =>
  newAccountFields.flatMap((field) =>
    field.name === fieldName ? rulesOf(field).filter(({ holds }) => !holds(normalise(field, text))) : [],
  )[0];

export const registrationFields: readonly Field[] = [...newAccountFields, birthDate];
export const profileFields: readonly Field[] = [name, birthDate];
export const resetRequestFields: readonly Field[] = [emailAddress];
export const newPasswordFields: readonly Field[] = [newPassword];

export const confirmationFields: readonly Field[] = [password];

export const passwordChangeFields: readonly Field[] = [
  { ...password, name: "currentPassword", label: "Current password" },
  newPassword,
];

export const codeFields: readonly Field[] = [{ name: "code", type: "text", label: "Code", required: true }];

export const keyFields: readonly Field[] = [
  { name: "name", type: "text", label: "Key name", required: true },
  { name: "expiresOn", type: "date", label: "Last day" },
  { name: "isReadOnly", type: "boolean", label: "Read-only", initial: false },
];
