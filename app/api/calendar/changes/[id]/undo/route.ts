import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { CALENDAR } from "@/lib/server/features/calendar/openapi";
import { undoCalendarChange } from "@/lib/server/features/calendar/undo-change";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  // Which other action it needs depends on the change.
  POST: endpoint(
    {
      view: CALENDAR_VIEW,
      action: "read",
      answers: "nothing",
      describe: { id: "undoCalendarChange", tag: CALENDAR, summary: "Undo a change of your own to an event" },
    },
    ({ access, id }) => undoCalendarChange(access, id),
  ),
});
