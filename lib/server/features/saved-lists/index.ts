import { customFields } from "@/lib/resources/declared/custom-fields";
import type { Draft } from "@/lib/server/core/draft";
import type { Feature } from "@/lib/server/core/feature";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import { renameInSavedLists } from "./saved-lists";

async function followRenamedOptions(tx: Transaction, draft: Draft): Promise<void> {
  for (const { renaming } of draft.changesOf(customFields)) {
    if (renaming) await renameInSavedLists(tx, renaming.resource, renaming.field.name, renaming.renames);
  }
}

export const savedLists: Feature = { name: "saved-lists", writeRules: [{ follow: followRenamedOptions }] };
