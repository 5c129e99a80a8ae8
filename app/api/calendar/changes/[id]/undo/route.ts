import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { undoCalendarChange } from "@/lib/server/features/calendar/undo-change";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  // Which other action it needs depends on the change.
  POST: endpoint({ view: CALENDAR_VIEW, action: "read", answers: "nothing" }, ({ access, id }) =>
    undoCalendarChange(access, id),
  ),
});
