import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { CALENDAR_CHANGE } from "@/lib/contracts/live";
import { ical } from "@/lib/formats/ical/ical";
import type { Feature } from "@/lib/server/core/feature";
import { sql } from "@/lib/server/platform/db/sql";
import { deleteOlder, HOURLY } from "@/lib/server/platform/jobs/periodic-tasks";
import { CALENDAR_CHANNEL } from "./announce-change";
import { rereadBrokenEvents } from "./reread-events";
import { queueDueSyncs, runSyncJob } from "./sync-account";

const pruneEarlierTexts = (signal: AbortSignal): Promise<void> =>
  deleteOlder(1, sql`"CalendarChange"`, sql`true`, signal);

export const calendar: Feature = {
  name: "calendar",
  paths: [CALENDAR_VIEW, "/api/calendar"],
  jobs: { calendar: runSyncJob },
  periodicTasks: [
    { name: "queueing calendar syncs", restMs: 20_000, run: queueDueSyncs },
    { name: "reading broken events again", restMs: 24 * HOURLY, run: rereadBrokenEvents },
    { name: "pruning the earlier texts of events", restMs: HOURLY, run: pruneEarlierTexts },
  ],
  formatters: [ical],
  liveTopics: [{ name: CALENDAR_CHANGE, channel: CALENDAR_CHANNEL, view: CALENDAR_VIEW }],
};
