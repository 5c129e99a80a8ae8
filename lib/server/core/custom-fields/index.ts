import { extensibleResources } from "@/lib/resources/registry";
import { query, sql, type Sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import type { Feature } from "../feature";
import { tableOf } from "../tables/table";
import { checkDefinitions, filledFields } from "./check-definitions";
import { indexCustomFields } from "./index-fields";
import { renameOptions } from "./rename-options";

async function eraseValues(tx: Transaction, ids: Sql): Promise<void> {
  for (const resource of extensibleResources) {
    await query(
      tx,
      sql`UPDATE ${tableOf(resource)} SET custom = nullif(custom - ${ids}::text[], '{}') WHERE custom ?| ${ids}::text[]`,
    );
  }
  const keys = sql`ARRAY(SELECT 'custom.' || unnest(${ids}))`;
  await query(tx, sql`UPDATE "Change" SET before = before - ${keys}, after = after - ${keys} WHERE after ?| ${keys}`);
}

export const customFields: Feature = {
  name: "custom-fields",
  writeRules: [{ locks: ["custom-fields"], check: checkDefinitions, inUse: filledFields, follow: renameOptions }],
  onErase: { "custom-fields": eraseValues },
  wordings: {
    "custom-fields": { options: { parts: (options: string[], { label }) => [[label, options.join(", ")]] } },
  },
  periodicTasks: [{ name: "indexing custom fields", restMs: 5_000, run: indexCustomFields }],
};
