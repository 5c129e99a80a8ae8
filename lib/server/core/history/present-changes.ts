import type { RecordChange } from "@/lib/contracts/history";
import { t } from "@/lib/messages/translate";
import { roles } from "@/lib/resources/declared/roles";
import { isReference, type Field, type Value } from "@/lib/resources/model/field";
import { nameOf, titleOf, type Resource } from "@/lib/resources/model/resource";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import type { Row } from "../draft";
import type { RoleNames } from "../feature";
import type { StoredChange } from "../records/write/record-change-set";
import { asHeldNow, historyKey } from "../tables/custom-values";
import { selectRows } from "../tables/table";
import { changedParts, loadRoleNames } from "./describe-structures";

type Found = StoredChange & { changeSetId: number };
type RowsByResource = Map<string, Map<number, Row>>;

/** The resource whose ids a field holds. */
const targetOf = (field: Field): string | undefined =>
  isReference(field) ? field.target : field.type === "structure" ? field.as : undefined;

async function loadRows(access: Access, changes: readonly Found[]): Promise<RowsByResource> {
  const mentioned = changes.flatMap(({ resource, recordId, before, after }) => [
    { resource, id: recordId },
    ...access
      .resourceNamed(resource)
      .fields.flatMap((field) =>
        [before[field.name], after[field.name]]
          .flat()
          .flatMap((id) => (typeof id === "number" ? { resource: targetOf(field), id } : [])),
      ),
  ]);
  const rows: RowsByResource = new Map();
  for (const resource of access.catalog) {
    const ids = mentioned.filter((one) => one.resource === resource.name).map(({ id }) => id);
    if (ids.length > 0)
      rows.set(resource.name, new Map((await selectRows(runtime().pool, resource, ids)).map((row) => [row.id, row])));
  }
  return rows;
}

function forReading(access: Access, rows: RowsByResource, field: Field, value: Value): Value {
  const target = targetOf(field);
  if (!target || value === null) return value;
  const named = (id: Value): string => {
    const row = rows.get(target)?.get(Number(id));
    return row ? titleOf(access.resourceNamed(target), row) : t("history.erased");
  };
  return [value].flat().map(named).join(", ");
}

function presentChange(
  access: Access,
  rows: RowsByResource,
  resource: Resource,
  row: Row,
  change: Found,
  roleNames: RoleNames | undefined,
): RecordChange {
  const fields = resource.fields.filter(
    (field) => historyKey(field) in change.after && access.allows(resource, "read", row, field),
  );
  const valueIn = (side: "before" | "after", field: Field): Value => {
    const recorded = change[side][historyKey(field)] ?? null;
    // It may repeat a field that is hidden from the reader.
    if (field.type === "opaque") return recorded && true;
    // A renamed option may differ from its old name only in case, and would be read as the new one.
    return change.isConsequence ? recorded : (asHeldNow(field, recorded) ?? recorded);
  };
  const valuesIn = (side: "before" | "after"): Record<string, Value> =>
    Object.fromEntries(fields.map((field) => [field.name, valueIn(side, field)]));
  const { changeSetId, recordId, version, action } = change;
  return {
    ...{ changeSetId, resource: resource.name, recordId, name: nameOf(resource, row), version, action },
    title: titleOf(access.visiblePart(resource), row),
    isInTrash: row.deletedAt !== null,
    before: action === "create" ? {} : valuesIn("before"),
    after: valuesIn("after"),
    fields: fields.map((field) => ({
      name: field.name,
      label: field.label,
      // The API has always called it so.
      type: field.type === "opaque" ? "kept" : field.type,
      before: forReading(access, rows, field, valueIn("before", field)),
      after: forReading(access, rows, field, valueIn("after", field)),
      parts: changedParts(resource, field, change, roleNames),
    })),
  };
}

/** The one place where stored changes become visible ones. `more` takes what else each has to say. */
export async function presentChanges<Given extends Found, More>(
  access: Access,
  changes: readonly Given[],
  more: (change: Given) => More,
): Promise<(RecordChange & More)[]> {
  const rows = await loadRows(access, changes);
  const hasRoles = changes.some(({ resource }) => resource === roles.name);
  const roleNames = hasRoles ? await loadRoleNames(access) : undefined;
  return changes.flatMap((change) => {
    const [resource, row] = [access.resourceNamed(change.resource), rows.get(change.resource)?.get(change.recordId)];
    return row && access.allows(resource, "read", row)
      ? { ...presentChange(access, rows, resource, row, change, roleNames), ...more(change) }
      : [];
  });
}
