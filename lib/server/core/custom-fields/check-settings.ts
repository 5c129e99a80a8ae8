// A setting is judged when it is given. One that a later change leaves without meaning stays stored and has no effect, so
// that a client which knows nothing of it can still change a type or delete a field.
import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { customFields } from "@/lib/resources/declared/custom-fields";
import { applies, initialOf } from "@/lib/resources/model/field";
import { canBeUnit } from "@/lib/resources/model/units";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { introduces, isLive, type Change, type Draft } from "../draft";
import { definitionIn, liveDefinitions } from "./definitions";

/** Clients have always been able to send `options` with any type. */
function checkTypeTakes(draft: Draft, { edit, before, after, fields }: Change): boolean {
  // Undoing a change of type may bring back a setting that was left over.
  if (before && before.type !== after.type) return true;
  const stray = fields.filter(
    (field) => field.name !== "options" && !applies(field, after) && after[field.name] !== initialOf(field),
  );
  for (const field of stray) {
    const args = { label: field.label, type: definitionIn(after).type, types: field.onlyIf?.isOneOf.join(", ") ?? "" };
    draft.refuse(edit, 422, message("custom-fields.notForType", args), field);
  }
  return stray.length === 0;
}

function checkBounds(draft: Draft, { edit, after, fields }: Change): boolean {
  const { min = null, max = null } = definitionIn(after);
  if (min === null || max === null || min <= max) return true;
  const cause = fields.find(({ name }) => name === "min" || name === "max");
  draft.refuse(edit, 422, message("custom-fields.boundsCrossed", { min: String(min), max: String(max) }), cause);
  return false;
}

export const checkSettings = (draft: Draft, change: Change): boolean =>
  checkTypeTakes(draft, change) && checkBounds(draft, change);

/** The unit's field may be added or changed in the same draft. */
export async function checkUnits(tx: Transaction, draft: Draft): Promise<void> {
  const changes = draft.changesOf(customFields);
  const given = changes.flatMap((change) => {
    const setting = change.fields.find(({ name }) => name === "unitField");
    return setting && introduces(change, setting) && applies(setting, change.after) ? { ...change, setting } : [];
  });
  if (given.length === 0) return;
  const live = [
    ...(await liveDefinitions(tx)).filter(({ id }) => !draft.find(customFields, id)),
    ...changes.filter(({ after }) => isLive(after)).map(({ after }) => definitionIn(after)),
  ];
  for (const { edit, after, setting } of given) {
    const { resource, unitField = null } = definitionIn(after);
    const unit = live.find((other) => other.resource === resource && other.name === unitField);
    if (unit && canBeUnit(unit)) continue;
    const name = quote(unitField);
    const reason = unit
      ? message("custom-fields.unfitUnitField", { name, type: unit.type })
      : message("custom-fields.noUnitField", { name, resource });
    draft.refuse(edit, 422, reason, setting);
  }
}
