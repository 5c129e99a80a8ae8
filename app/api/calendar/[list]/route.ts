import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { listOccurrences, parseOccurrenceQuery } from "@/lib/server/features/calendar/list-occurrences";
import { CALENDAR, EVENT, MEETING, OCCURRENCE_PARAMETERS, OCCURRENCES } from "@/lib/server/features/calendar/openapi";
import { createEvent, eventCreation } from "@/lib/server/features/calendar/write-event";
import { endpoint } from "@/lib/server/http/endpoint";
import { noSuchRoute } from "@/lib/server/http/request-context";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  // This folder is `events`, with any extension.
  GET: endpoint(
    {
      view: CALENDAR_VIEW,
      action: "read",
      answers: "occurrences",
      query: parseOccurrenceQuery,
      describe: {
        id: "listOccurrences",
        tag: CALENDAR,
        summary: "The events between two times",
        segments: { list: "events" },
        parameters: OCCURRENCE_PARAMETERS,
        gives: { description: "The occurrences", example: OCCURRENCES },
      },
    },
    ({ access, segment, query }) => {
      if (segment("list") !== "events") throw noSuchRoute();
      return listOccurrences(access, query);
    },
  ),
  POST: endpoint(
    {
      view: CALENDAR_VIEW,
      action: "create",
      answers: "createdDocument",
      describe: {
        id: "createEvent",
        tag: CALENDAR,
        summary: "Create an event",
        segments: { list: "events" },
        headers: { "Idempotency-Key": "A repeat names the same event" },
        takes: { parsedBy: eventCreation, example: MEETING },
        gives: { description: "The event", example: { ...EVENT, changeId: 8 } },
      },
    },
    async ({ access, segment, body, request }) => {
      if (segment("list") !== "events") throw noSuchRoute();
      return createEvent(access, await body(), request.headers.get("idempotency-key"));
    },
  ),
});
