import type { Access } from "@/lib/server/core/access/access";
import type { WriteInParts } from "@/lib/server/core/records/write/write-in-parts";
import type { Transaction } from "@/lib/server/platform/db/transaction";
import type { ImportOptions } from "../options/import-options";
import type { Layout } from "./import-row";
import type { KeyTable } from "./key-table";
import type { Ledger } from "./ledger";
import type { Sheet } from "../sheet/read-sheet";

/** What the steps of one import share. */
export interface ImportRun extends Layout {
  tx: Transaction;
  access: Access;
  sheet: Sheet;
  options: ImportOptions;
  ledger: Ledger;
  keys: KeyTable;
  write: WriteInParts;
}
