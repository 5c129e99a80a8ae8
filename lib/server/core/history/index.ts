import { query, sql } from "@/lib/server/platform/db/sql";
import { deleteOlder, HOURLY } from "@/lib/server/platform/jobs/periodic-tasks";
import { ACTOR_NAMES } from "../access/access";
import type { Feature } from "../feature";

/** Long enough for a client to look up the `Change-Set-Id` that it was given. */
const EMPTY_CHANGE_SET_DAYS = 7;

export const history: Feature = {
  name: "history",
  onErase: {
    users: (tx, ids) =>
      query(tx, sql`UPDATE "ChangeSet" SET "actorName" = ${ACTOR_NAMES.erased} WHERE "actorId" = ANY(${ids})`),
  },
  periodicTasks: [
    {
      name: "pruning change sets that changed nothing",
      restMs: HOURLY,
      run: (signal) =>
        deleteOlder(EMPTY_CHANGE_SET_DAYS, sql`"ChangeSet"`, sql`resources = '{}' AND "undoesId" IS NULL`, signal),
    },
  ],
};
