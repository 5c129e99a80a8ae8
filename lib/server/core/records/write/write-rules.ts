import type { Resource } from "@/lib/resources/model/resource";
import type { Access } from "@/lib/server/core/access/access";
import { checkDefinitions, filledFields } from "@/lib/server/core/custom-fields/check-definitions";
import { renameOptions } from "@/lib/server/core/custom-fields/rename-options";
import type { Draft } from "@/lib/server/core/draft";
import { checkAgreements } from "@/lib/server/features/edi/agreements";
import { checkOriginals } from "@/lib/server/features/fhir/check-originals";
import { checkIdentities } from "@/lib/server/features/identity/rights/check-identities";
import { heldRoles } from "@/lib/server/features/identity/rights/role-grants";
import { saveIdentities } from "@/lib/server/features/identity/rights/save-identities";
import { lockByName } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";

/** What some resources ask of a write beyond their declarations. Every channel passes here, undo and bulk included. */
interface WriteRule {
  /** Writes to these take turns, so that each is checked against the last one's result. */
  resources: readonly string[];
  check: (tx: Transaction, access: Access, draft: Draft) => Promise<void>;
  /** Of these records, those that others depend on other than by a reference field. */
  inUse?: (tx: Transaction, resource: string, ids: readonly number[]) => Promise<number[]>;
  /** After the rows, before the change set. */
  save?: (tx: Transaction, access: Access, draft: Draft) => Promise<void>;
  /** After the change set, for consequences that are too many to be drafted. */
  follow?: (tx: Transaction, draft: Draft, changeSetId: number) => Promise<void>;
}

export const writeRules: WriteRule[] = [
  { resources: ["roles", "users"], check: checkIdentities, save: saveIdentities, inUse: heldRoles },
  { resources: ["custom-fields"], check: checkDefinitions, inUse: filledFields, follow: renameOptions },
  { resources: ["edi-agreements"], check: checkAgreements },
  { resources: [], check: checkOriginals },
];

export async function lockForRules(tx: Transaction, written: readonly Resource[]): Promise<void> {
  for (const { resources } of writeRules) {
    if (written.some(({ name }) => resources.includes(name))) await lockByName(tx, resources.join());
  }
}
