import { CUSTOM, isReference, isShown, type Values } from "@/lib/resources/field";
import type { RecordData, Resource } from "@/lib/resources/resource";
import type { Access } from "../identity/access";
import { nameColumn, type Row } from "./table";

/** The one place where a row becomes a record. It leaves out what the caller may not see. */
export function present(access: Access, resource: Resource, row: Row, action: "read" | "export" = "read"): RecordData {
  const record: Partial<RecordData> = { id: row.id };
  const custom: Values = {};
  for (const field of resource.fields) {
    if (!isShown(field) || !access.allows(resource, action, row, field)) continue;
    const value = row[field.name] ?? null;
    if (field.definition) custom[field.name.slice(CUSTOM.length)] = value;
    else record[field.name] = value;
    if (field.type === "structure" && field.as) record[field.as] = row[field.as];
    if (isReference(field)) {
      record[field.as] = value === null ? null : { id: Number(value), name: String(row[nameColumn(field)]) };
    }
  }
  if (resource.takesCustomFields) record.custom = custom;
  return Object.assign(record, {
    id: row.id,
    version: row.version,
    createdAt: row.createdAt,
    updatedAt: row.updatedAt,
  });
}
