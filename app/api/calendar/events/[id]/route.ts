import { CALENDAR_VIEW, CHANGE_HEADER } from "@/lib/contracts/calendar";
import { changeEvent, deleteEvent, parseDeletion } from "@/lib/server/features/calendar/write-event";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  PATCH: endpoint({ view: CALENDAR_VIEW, action: "update", answers: "document" }, async ({ access, id, body }) =>
    changeEvent(access, id, await body()),
  ),
  DELETE: endpoint(
    { view: CALENDAR_VIEW, action: "delete", answers: "response", query: parseDeletion },
    async ({ access, id, query }) => {
      const changeId = await deleteEvent(access, { id, ...query });
      return new Response(null, { status: 204, headers: { [CHANGE_HEADER]: String(changeId) } });
    },
  ),
});
