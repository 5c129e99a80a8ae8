// The small forms around signing in. Like a resource's fields, each serves both the page and the server.
import { t, type MessageKey } from "@/lib/messages/translate";
import { users } from "@/lib/resources/declared/users";
import { declareField } from "@/lib/resources/model/declare";
import type { Field } from "@/lib/resources/model/field";
import { fieldOf } from "@/lib/resources/model/resource";
import { rulesOf, SHORTEST_PASSWORD, type Rule } from "@/lib/resources/schemas/rules";
import { normalise } from "@/lib/resources/schemas/schema";

const name = fieldOf(users, "name");
const emailAddress = fieldOf(users, "emailAddress");
const birthDate = fieldOf(users, "birthDate");
const PASSWORD = { name: "password", type: "password", required: true } as const;
const password = declareField({ ...PASSWORD, label: "account-page.fields.password" });

/** A declaration's hint takes no arguments, and this one has the rule's number in it. */
const passwordToChoose = (label: MessageKey): Field =>
  Object.defineProperty(declareField({ ...PASSWORD, label }), "hint", {
    get: () => t("account-page.fields.passwordHint", { shortest: SHORTEST_PASSWORD }),
    enumerable: true,
  });
const chosenPassword = passwordToChoose("account-page.fields.password");
const newPassword = passwordToChoose("account-page.fields.newPassword");

export const signInFields: readonly Field[] = [
  declareField({ name: "email", type: "email", label: "users.fields.emailAddress", required: true }),
  password,
];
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
  declareField({ ...PASSWORD, name: "currentPassword", label: "account-page.fields.currentPassword" }),
  newPassword,
];

export const codeFields: readonly Field[] = [
  declareField({ name: "code", type: "text", label: "account-page.fields.code", required: true }),
];

export const keyFields: readonly Field[] = [
  declareField({ name: "name", type: "text", label: "account-page.fields.keyName", required: true }),
  declareField({ name: "expiresOn", type: "date", label: "account-page.fields.expiresOn" }),
  declareField({ name: "isReadOnly", type: "boolean", label: "account-page.keys.readOnly", initial: false }),
];
