import type { StandardFieldsReport } from "@/lib/contracts/standard-fields";
import { t, type Catalogue } from "@/lib/messages/translate";
import { customFields, type Definition } from "@/lib/resources/declared/custom-fields";
import { employees } from "@/lib/resources/declared/employees";
import { rankBy } from "@/lib/resources/model/field-names";
import { canBeUnit } from "@/lib/resources/model/units";
import { parseRecord } from "@/lib/resources/schemas/schema";
import { inTransaction } from "@/lib/server/platform/db/transaction";
import { runtime } from "@/lib/server/platform/runtime";
import type { Access } from "../access/access";
import type { Edit } from "../draft";
import { draftChanges } from "../records/write/draft-changes";
import { saveDraft } from "../records/write/save-draft";
import { lockForRules } from "../records/write/write-rules";
import { liveDefinitions, type Named } from "./definitions";

type Name = keyof Catalogue["custom-fields"]["standard"];
type Standard = Partial<Definition> & { name: Name; label: string };

const EMPLOYMENT_TYPES = ["fullTime", "partTime", "fixedTerm", "temporary", "contractor", "intern"] as const;

function standardSet(): Standard[] {
  const field = (
    name: Name,
    type: Definition["type"],
    section: keyof Catalogue["sections"],
    more: Partial<Definition> = {},
  ): Standard => ({
    ...more,
    resource: employees.name,
    name,
    label: t(`custom-fields.standard.${name}`),
    type,
    section: t(`sections.${section}`),
  });
  const options = EMPLOYMENT_TYPES.map((key) => t(`custom-fields.employmentTypes.${key}`));
  return [
    field("preferredName", "text", "person", { isSearched: true }),
    field("employmentType", "choice", "job", { options }),
    field("fte", "number", "job", { min: 0, max: 1 }),
    field("legalEntity", "text", "job"),
    field("costCentre", "text", "job"),
    field("salary", "number", "pay", { min: 0, unitField: "currency" }),
    field("currency", "text", "pay"),
    field("probationEnd", "date", "dates"),
    field("contractEnd", "date", "dates"),
    field("homeAddress", "longText", "home"),
    field("emergencyContact", "text", "home"),
  ];
}

/** Names and labels are compared as an import compares headers, where two such fields could not be told apart. */
function counterpartOf({ name, label }: Standard, stored: readonly Named[]): Named | undefined {
  const rank = rankBy([name, label]);
  return stored.find((one) => rank(one.name) >= 0) ?? stored.find((one) => rank(one.label ?? one.name) >= 0);
}

/** Adds those of the standard HR fields that employees lack, as one change set. It changes no field that is there. */
export function addStandardFields(access: Access): Promise<StandardFieldsReport> {
  access.require(customFields, "create");
  return inTransaction(runtime().pool, async (tx) => {
    await lockForRules(tx, [customFields]);
    const stored = (await liveDefinitions(tx)).filter(({ resource }) => resource === employees.name);
    const all = standardSet();
    const existing = new Map<unknown, Named | undefined>(all.map((one) => [one.name, counterpartOf(one, stored)]));
    const missing = all.filter(({ name }) => !existing.get(name));
    const edits = missing.map((one, at): Edit => {
      const unit = existing.get(one.unitField);
      const definition = unit ? { ...one, unitField: canBeUnit(unit) ? unit.name : null } : one;
      const values = parseRecord(customFields, definition, { isNew: true });
      return { action: "create", resource: customFields, id: -1 - at, values };
    });
    const changeSetId = await saveDraft(tx, access, await draftChanges(tx, access, edits));
    const named = (some: Standard[]): StandardFieldsReport["added"] => some.map(({ name, label }) => ({ name, label }));
    return { added: named(missing), skipped: named(all.filter((one) => !missing.includes(one))), changeSetId };
  });
}
