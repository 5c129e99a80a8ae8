// Made-up records for the OpenAPI document. They have only the fields that the caller may use.
import { NOW } from "@/lib/contracts/openapi";
import { columnsOf, type Column } from "@/lib/resources/model/columns";
import {
  initialOf,
  isReference,
  isSent,
  isShown,
  type Field,
  type Value,
  type Values,
} from "@/lib/resources/model/field";
import { nest } from "@/lib/resources/model/members";
import type { RecordData, Reference, Resource } from "@/lib/resources/model/resource";
import type { Access } from "../access/access";

/** One record, or a list of one. A request names its fields. */
export interface RecordExample {
  resource: Resource;
  record: RecordData;
  fields?: Column[];
}

const REFERRED: Record<string, Reference> = {
  departmentId: { id: 2, name: "Research" },
  managerId: { id: 3, name: "Mary Somerville" },
};

/** The fields that the example of a change names. */
const CHANGED = ["designation", "description", "label"];

const BY_TYPE: Partial<Record<Field["type"], Value>> = {
  text: "Example",
  longText: "Example",
  email: "someone@example.com",
  phone: "020 7946 0000",
  url: "https://example.com/",
  date: "2024-05-31",
  boolean: true,
};

function anyValueOf(field: Field): Value {
  if (field.type === "number") return Math.min(Math.max(42, field.min ?? -Infinity), field.max ?? Infinity);
  return (field.type === "choice" ? field.options[0] : BY_TYPE[field.type]) ?? null;
}

function newValues({ example, fields }: Resource): Values {
  const given = fields.map(
    (field) => [field.name, example?.created[field.name] ?? (field.required ? anyValueOf(field) : null)] as const,
  );
  return Object.fromEntries(given.filter(([, value]) => value !== null));
}

export function storedRecord(resource: Resource): RecordData {
  const given = { ...newValues(resource), ...resource.example?.stored };
  const members = resource.fields.filter(isShown).flatMap((field): [string, unknown][] => {
    const referred = REFERRED[field.name] ?? null;
    if (isReference(field))
      return [
        [field.name, referred?.id ?? null],
        [field.as, referred],
      ];
    const own: [string, unknown] = [field.name, given[field.name] ?? initialOf(field)];
    return field.type === "structure" && field.as ? [own, [field.as, []]] : [own];
  });
  const custom = resource.takesCustomFields && { custom: {} };
  return {
    id: 7,
    ...nest(Object.fromEntries(members)),
    ...(!resource.fields.some((f) => f.definition) && custom),
    version: 1,
    createdAt: NOW,
    updatedAt: NOW,
  };
}

/** A caller who may not write at all is still shown what a request looks like. */
export function writtenValues(access: Access, resource: Resource, action: "create" | "update"): Values {
  const abilities = access.abilities(resource);
  const mayWrite = ({ name }: Field): boolean =>
    !abilities.actions.includes(action) || abilities.fields[action].includes(name);
  const fields = resource.fields.filter(
    (field) => isSent(field) && (mayWrite(field) || (action === "update" && !!field.isFixed)),
  );
  return newValues({ ...resource, fields });
}

export function changedValues(access: Access, resource: Resource): Values {
  const written = Object.entries(writtenValues(access, resource, "update"));
  const changed = written.filter(([name]) => CHANGED.includes(name));
  return Object.fromEntries(changed.length > 0 ? changed : written.slice(0, 1));
}

export const sentRecord = (resource: Resource, values: Values): RecordExample => ({
  resource,
  record: { ...storedRecord(resource), ...nest(values) } as RecordData,
  fields: Object.keys(values).flatMap((name) => columnsOf(resource).find((column) => column.name === name) ?? []),
});
