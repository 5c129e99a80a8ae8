// An undo and the deletion of a role replace an original resource whole, and with it the elements that go with other fields.
import { message } from "@/lib/messages/translate";
import { canonicalJson, isSameValue } from "@/lib/resources/model/field";
import { fieldOf } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import type { Draft, Row } from "@/lib/server/core/draft";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { locksOf } from "./absorb-resource";
import { mappings, type Mapping } from "./mappings";
import { originalOf } from "./original";
import { presentResource } from "./present-resource";

/** What the original resource says in the places of a field. The order of contact points says nothing. */
function saidOf(access: Access, mapping: Mapping, row: Row, field: string): unknown {
  const taken = mapping.guarded[field]?.take(presentResource(access, mapping, row, []));
  const isInactive = field === mapping.endedBy && originalOf(mapping, row).resource?.active === false;
  return [Array.isArray(taken) ? taken.map(canonicalJson).sort() : taken, isInactive];
}

/** Refuses a change of an original resource that reaches a field which is hidden from the caller, or read-only. */
export function checkOriginals(_tx: Transaction, access: Access, draft: Draft): Promise<void> {
  for (const mapping of mappings) {
    const resource = access.resourceNamed(mapping.resource);
    const guarded = new Set([...Object.keys(mapping.guarded), ...(mapping.endedBy ? [mapping.endedBy] : [])]);
    for (const { edit, before, after, fields } of draft.changesOf(resource)) {
      if (!before || !fields.some(({ name }) => name === mapping.originalField)) continue;
      for (const name of [...guarded].filter(locksOf(access, mapping, before))) {
        if (isSameValue(saidOf(access, mapping, before, name), saidOf(access, mapping, after, name))) continue;
        const field = fieldOf(resource, name);
        draft.refuse(edit, 403, message("fhir.write.fieldLocked", { label: field.label }), field);
      }
    }
  }
  return Promise.resolve();
}
