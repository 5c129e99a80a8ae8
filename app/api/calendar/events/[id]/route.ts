import { CALENDAR_VIEW, CHANGE_HEADER } from "@/lib/contracts/calendar";
import { CALENDAR, DELETION_PARAMETERS, EVENT } from "@/lib/server/features/calendar/openapi";
import { changeEvent, deleteEvent, eventChange, parseDeletion } from "@/lib/server/features/calendar/write-event";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  PATCH: endpoint(
    {
      view: CALENDAR_VIEW,
      action: "update",
      answers: "document",
      describe: {
        id: "changeEvent",
        tag: CALENDAR,
        summary: "Change an event or one occurrence",
        takes: { parsedBy: eventChange, example: { location: "Room 5", version: 1 } },
        gives: { description: "The event", example: { ...EVENT, location: "Room 5", version: 2, changeId: 9 } },
      },
    },
    async ({ access, id, body }) => changeEvent(access, id, await body()),
  ),
  DELETE: endpoint(
    {
      view: CALENDAR_VIEW,
      action: "delete",
      answers: "response",
      query: parseDeletion,
      describe: {
        id: "deleteEvent",
        tag: CALENDAR,
        summary: "Delete an event or one occurrence",
        parameters: DELETION_PARAMETERS,
      },
    },
    async ({ access, id, query }) => {
      const changeId = await deleteEvent(access, { id, ...query });
      return new Response(null, { status: 204, headers: { [CHANGE_HEADER]: String(changeId) } });
    },
  ),
});
