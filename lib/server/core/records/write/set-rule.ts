import type { Field } from "@/lib/resources/model/field";
import type { Resource } from "@/lib/resources/model/resource";
import type { Draft, Violation } from "@/lib/server/core/draft";
import type { Transaction } from "@/lib/server/platform/db/transaction";

/** A violation that outlasts its draft, and so names its record by id. */
export type Breach = Omit<Violation, "edit"> & { resource: Resource; id: number };

export interface SetCheck {
  /** Notes what it needs of a draft, which is then let go. */
  add: (draft: Draft) => void;
  breaches: (tx: Transaction) => Promise<Breach[]>;
}

/** A rule that only a whole change set can be held to. It is the same for a single edit and for one in many parts. */
export interface SetRule {
  /** Before any row is locked. `changes` says whether stored records get a new value in a field. */
  lock: (tx: Transaction, resource: Resource, changes: (field: Field) => boolean) => Promise<void>;
  begin: (catalog: readonly Resource[]) => SetCheck;
}

export const allChecks = (checks: readonly SetCheck[]): SetCheck => ({
  add: (draft) => checks.forEach(({ add }) => add(draft)),
  async breaches(tx) {
    const found: Breach[][] = [];
    for (const { breaches } of checks) found.push(await breaches(tx));
    return found.flat();
  },
});
