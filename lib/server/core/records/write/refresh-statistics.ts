import type { Resource } from "@/lib/resources/model/resource";
import { tableOf } from "@/lib/server/core/tables/table";
import { query, sql } from "@/lib/server/platform/db/sql";
import { logError } from "@/lib/server/platform/log/log";
import { runtime } from "@/lib/server/platform/runtime";

export const MANY_ROWS = 2_000;

/** After a large write, lists plan badly and cannot use indexes alone until a vacuum. This does not wait for one. */
export function refreshStatistics(resource: Resource, rowsWritten: number): void {
  if (rowsWritten < MANY_ROWS) return;
  query(runtime().direct, sql`VACUUM (ANALYZE, SKIP_LOCKED) ${tableOf(resource)}`).catch((error: unknown) =>
    logError("vacuum", error),
  );
}
