import type { Feature } from "@/lib/server/core/feature";
import { query, sql } from "@/lib/server/platform/db/sql";
import { deleteOlder, HOURLY } from "@/lib/server/platform/jobs/periodic-tasks";
import { runtime } from "@/lib/server/platform/runtime";
import { authenticators } from "./credentials/authenticators";
import { checkIdentities } from "./rights/check-identities";
import { linkedColumns } from "./rights/linked-columns";
import { heldRoles } from "./rights/role-grants";
import { saveIdentities } from "./rights/save-identities";
import { wordings } from "./rights/wordings";

async function pruneSecurityEvents(signal: AbortSignal): Promise<void> {
  const { securityEventDays } = runtime().settings;
  if (securityEventDays > 0) await deleteOlder(securityEventDays, sql`"SecurityEvent"`, sql`true`, signal);
}

export const identity: Feature = {
  name: "identity",
  writeRules: [{ locks: ["roles", "users"], check: checkIdentities, save: saveIdentities, inUse: heldRoles }],
  linkedColumns,
  onErase: { users: (tx, ids) => query(tx, sql`DELETE FROM "SecurityEvent" WHERE "userId" = ANY(${ids})`) },
  wordings,
  periodicTasks: [{ name: "pruning security events", restMs: HOURLY, run: pruneSecurityEvents }],
  authenticators,
};
