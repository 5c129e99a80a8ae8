import type { Definition } from "@/lib/resources/declared/custom-fields";
import { query, sql } from "@/lib/server/platform/db/sql";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import type { Row } from "../draft";

export type Named = Pick<Definition, "id" | "resource" | "name" | "label" | "type">;

export const definitionIn = (row: Row): Definition => row as unknown as Definition;

/** Under the lock of custom fields these are current, which the catalog that the request began with may not be. */
export const liveDefinitions = (tx: Transaction): Promise<Named[]> =>
  query<Named>(
    tx,
    sql`SELECT id, resource, name, label, type FROM "CustomField" WHERE "deletedAt" IS NULL ORDER BY id`,
  );
