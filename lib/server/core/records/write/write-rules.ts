import type { Resource } from "@/lib/resources/model/resource";
import { allFeatures, type WriteRule } from "@/lib/server/core/feature";
import { lockByName } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";

export const writeRules = (): WriteRule[] => allFeatures().flatMap((feature) => feature.writeRules ?? []);

export async function lockForRules(tx: Transaction, written: readonly Resource[]): Promise<void> {
  for (const { locks = [] } of writeRules()) {
    if (written.some(({ name }) => locks.includes(name))) await lockByName(tx, locks.join());
  }
}
