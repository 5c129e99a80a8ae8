import type { MessageKey } from "@/lib/messages/translate";
import { declareField } from "../model/declare";
import { isReference, isTyped, type Field } from "../model/field";
import type { Resource } from "../model/resource";
import { NAME_HEADERS } from "./common-headers";

const part = (name: string, label: MessageKey, headers: Pick<Field, "aliases" | "weakAliases">): Field =>
  declareField({ name, label, type: "text", ...headers });

export const fullName = part("name", "records.nameParts.full", NAME_HEADERS.full);
const NAME_PARTS = [
  part("firstName", "records.nameParts.first", NAME_HEADERS.first),
  part("lastName", "records.nameParts.last", NAME_HEADERS.last),
];

/** A file may have one name column where a resource has two, or two where it has one. */
export const otherNameFields = ({ isPerson, title }: Resource): Field[] =>
  isPerson ? (title.length > 1 ? [fullName] : NAME_PARTS) : [];

/** What a file's column can be taken for. */
export const importFields = (resource: Resource): Field[] => [
  ...resource.fields.filter(isTyped),
  ...otherNameFields(resource),
];

/** A manager may be named in several ways, a phone has a stand-in, and a last name has parts. */
export const takesSeveralColumns = (field: Field): boolean =>
  isReference(field) || (field.type === "phone" && !field.definition) || field.name === "lastName";
