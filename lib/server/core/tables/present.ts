import { CUSTOM, isReference, isShown, type Values } from "@/lib/resources/model/field";
import type { RecordData, Resource } from "@/lib/resources/model/resource";
import { isInScope, type Access } from "../access/access";
import type { Row } from "../draft";
import { nameColumn } from "./table";

/** The one place where rows become records. It leaves out what the caller may not see. */
export function presenter(
  access: Access,
  resource: Resource,
  action: "read" | "export" = "read",
): (row: Row) => RecordData {
  const members = resource.fields.filter(isShown).map((field) => ({
    name: field.name,
    scope: access.scope(resource, action, field),
    customName: field.definition && field.name.slice(CUSTOM.length),
    as: "as" in field ? field.as : undefined,
    nameColumn: isReference(field) ? nameColumn(field) : undefined,
  }));
  // A record starts as a copy of an earlier one, where all have the same members. Adding this many one by one makes V8 turn an
  // object into a hash table, which is slower to read and to write as JSON.
  const isUniform = members.every(({ scope }) => scope === "all" || scope.size === 0);
  let [model, count] = [{} as Partial<RecordData>, 0];
  return (row) => {
    const record: Partial<RecordData> = { ...model };
    const custom: Values = {};
    record.id = row.id;
    for (const { name, scope, customName, as, nameColumn } of members) {
      if (!isInScope(scope, resource, row)) continue;
      const value = row[name] ?? null;
      if (customName) custom[customName] = value;
      else record[name] = value;
      if (as)
        record[as] = !nameColumn
          ? row[as]
          : value === null
            ? null
            : { id: Number(value), name: String(row[nameColumn]) };
    }
    if (resource.takesCustomFields) record.custom = custom;
    record.version = row.version;
    record.createdAt = row.createdAt;
    record.updatedAt = row.updatedAt;
    if (isUniform && ++count === 2) model = JSON.parse(JSON.stringify(record)) as RecordData;
    return record as RecordData;
  };
}

export const present = (access: Access, resource: Resource, row: Row): RecordData => presenter(access, resource)(row);
