import { message } from "@/lib/messages/translate";
import { quote } from "@/lib/messages/wording";
import { nounOf, type Field } from "@/lib/resources/model/field";
import { nounsOf, type Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { introduces, isLive, type Draft, type Violation } from "@/lib/server/core/draft";
import { findHolders } from "@/lib/server/core/tables/find-holders";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { forEachYielding } from "@/lib/yielding";

/** Names each value that would be held twice. The unique index behind it settles races between transactions. */
export async function checkUnique(
  tx: Transaction,
  access: Access,
  draft: Draft,
  resource: Resource,
  field: Field,
): Promise<void> {
  const claims = draft.changesOf(resource).filter((change) => introduces(change, field));
  const values = claims.map(({ after }) => String(after[field.name]));
  const found = await findHolders(tx, resource, field, values);
  const claimed = new Set<string>();
  await forEachYielding(claims.entries(), ([position, claim]) => {
    const { key = "", holders = [] } = found[position] ?? {};
    const rivalId = holders.find((id) => id !== claim.edit.id);
    const rival = rivalId === undefined ? undefined : draft.find(resource, rivalId);
    const isHandedOver = rival && (!isLive(rival.after) || rival.fields.includes(field));
    function violation(): Violation {
      // A restored record brings back values that the caller may not see.
      const reason = access.allows(resource, "read", claim.after, field)
        ? message("records.duplicate", {
            ...nounsOf(resource),
            noun: nounOf(field),
            value: quote(values[position] ?? ""),
          })
        : message("records.duplicateHidden", { ...nounsOf(resource), noun: nounOf(field) });
      return { edit: claim.edit, status: 409, message: reason, field };
    }
    if (isHandedOver) {
      draft.handingOver.add(rival);
      draft.reliances.push({ on: rival.edit, violation });
    }
    if (claimed.has(key) || (rivalId !== undefined && !isHandedOver)) draft.violations.push(violation());
    claimed.add(key);
  });
}
