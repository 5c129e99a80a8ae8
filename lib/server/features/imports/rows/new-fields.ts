import type { ImportReport } from "@/lib/contracts/import-report";
import { customFields } from "@/lib/resources/declared/custom-fields";
import type { Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import { parseRecord } from "@/lib/resources/schemas/schema";
import { Access } from "@/lib/server/core/access/access";
import type { Edit } from "@/lib/server/core/draft";
import { assignNewFields } from "../sheet/keep-columns";
import type { SourceColumn } from "../sheet/source-column";

export interface WithNewFields {
  access: Access;
  resource: Resource;
  columns: SourceColumn[];
  /** They make and extend the fields, in the import's own change set. */
  definitions: Edit[];
}

/** The importer's world as it will be with the new fields and options. Saving uses it up, so each attempt needs its own. */
export function withNewFields(
  access: Access,
  resource: Resource,
  given: readonly SourceColumn[],
  { newFields, newOptions }: Pick<ImportReport, "newFields" | "newOptions">,
): WithNewFields {
  const columns = given.map((column) => ({ ...column }));
  if (newFields.length > 0) access.require(customFields, "create");
  const definitions = newFields.map(({ name, label, type, options }, at): Edit => ({
    ...{ action: "create", resource: customFields, id: -1 - at },
    values: parseRecord(customFields, { name, label, type, options, resource: resource.name }, { isNew: true }),
  }));
  const extended = new Map<Field, Field>();
  for (const column of columns) {
    const { field, header } = column;
    const added = newOptions.find((one) => one.column === header && one.areAdded)?.options;
    if (!added || field?.type !== "choice" || !field.definition) continue;
    const [{ id, version }, options] = [field.definition, [...field.options, ...added]];
    extended.set(field, (column.field = { ...field, options, definition: { id, version } }));
    // Undo leaves them, since the records that it puts in the trash still have them.
    definitions.push({
      action: "update",
      resource: customFields,
      id,
      values: { options },
      precondition: { version },
      isConsequence: true,
    });
  }
  if (definitions.length === 0) return { access, resource, columns, definitions };
  const fields = [
    ...resource.fields.map((field) => extended.get(field) ?? field),
    ...assignNewFields(resource, columns, newFields),
  ];
  const own = { ...resource, fields };
  const catalog = access.catalog.map((one) => (one.name === resource.name ? own : one));
  return { access: new Access(access.actor, access.grants, catalog), resource: own, columns, definitions };
}
