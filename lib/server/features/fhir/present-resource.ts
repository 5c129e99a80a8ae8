import type { Coding } from "@/lib/formats/fhir/definitions";
import { fieldOf, titleOf } from "@/lib/resources/model/resource";
import { normalise } from "@/lib/resources/schemas/schema";
import type { Access } from "@/lib/server/core/access/access";
import type { Row } from "@/lib/server/core/draft";
import { department } from "./bindings";
import type { Entity } from "./elements";
import { role, type Mapping } from "./mappings";
import { originalOf, type Original } from "./original";
import { FREE_FORM } from "./parts";

export const REDACTED: Coding = {
  system: "http://terminology.hl7.org/CodeSystem/v3-ObservationValue",
  code: "REDACTED",
};

export function hiddenFields(access: Access, mapping: Mapping, row: Row): string[] {
  const resource = access.resourceNamed(mapping.resource);
  return resource.fields.filter((f) => !access.allows(resource, "read", row, f)).map(({ name }) => name);
}

/** Where a field no longer has the value that was sent, the field wins. */
function layFieldsOver(access: Access, mapping: Mapping, row: Row, { emptied }: Original, entity: Entity): void {
  for (const { field, read, write } of mapping.bindings) {
    const isFurther = emptied?.includes(field) ?? false;
    const [sent, stored] = [isFurther ? undefined : read(entity), row[field] ?? undefined];
    const value = stored?.toString() || undefined;
    const taken = sent && normalise(fieldOf(access.resourceNamed(mapping.resource), field), sent);
    if ((taken || undefined) === value) continue;
    write(entity, value, isFurther);
    if (sent && entity.text?.div.includes(sent)) entity.text = undefined;
  }
}

function addReferences(access: Access, row: Row, entity: Entity): void {
  const display = titleOf(access.resourceNamed(role.resource), row);
  entity.practitioner = { ...entity.practitioner, reference: `Practitioner/${row.id}`, display };
  if (department.read(entity))
    entity.organization = { ...entity.organization, display: row.departmentName?.toString() };
}

/** The one place where a row becomes a FHIR resource. It leaves out whatever could show a field that is `hidden`. */
export function presentResource(
  access: Access,
  mapping: Mapping,
  row: Row,
  hidden = hiddenFields(access, mapping, row),
): Entity {
  const original = hidden.includes(mapping.originalField) ? {} : originalOf(mapping, row);
  const entity: Entity = {
    resourceType: mapping.type,
    id: String(row.id),
    meta: undefined,
    ...structuredClone(original.resource),
  };
  entity.meta = { versionId: String(row.version), lastUpdated: row.updatedAt, ...entity.meta };
  const end = mapping.endedBy && row[mapping.endedBy];
  entity.active = entity.active !== false && !(typeof end === "string" && end < new Date().toISOString().slice(0, 10));
  layFieldsOver(access, mapping, row, original, entity);
  if (mapping === role) addReferences(access, row, entity);
  if (hidden.length === 0) return entity;

  for (const field of hidden) mapping.guarded[field]?.take(entity);
  for (const name of FREE_FORM) entity[name] = undefined;
  if (hidden.some((name) => name === mapping.endedBy || name === mapping.originalField)) entity.active = undefined;
  entity.meta.security = [...(entity.meta.security ?? []), REDACTED];
  return entity;
}
