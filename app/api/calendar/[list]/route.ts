import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { listOccurrences, parseOccurrenceQuery } from "@/lib/server/features/calendar/list-occurrences";
import { createEvent } from "@/lib/server/features/calendar/write-event";
import { endpoint } from "@/lib/server/http/endpoint";
import { noSuchRoute } from "@/lib/server/http/request-context";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  // This folder is `events`, with any extension.
  GET: endpoint(
    { view: CALENDAR_VIEW, action: "read", answers: "occurrences", query: parseOccurrenceQuery },
    ({ access, segment, query }) => {
      if (segment("list") !== "events") throw noSuchRoute();
      return listOccurrences(access, query);
    },
  ),
  POST: endpoint(
    { view: CALENDAR_VIEW, action: "create", answers: "createdDocument" },
    async ({ access, segment, body, request }) => {
      if (segment("list") !== "events") throw noSuchRoute();
      return createEvent(access, await body(), request.headers.get("idempotency-key"));
    },
  ),
});
