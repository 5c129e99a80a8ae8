import { CALENDAR_VIEW } from "@/lib/resources/calendar";
import { limits } from "@/lib/resources/limits";
import { allowOnly, readText } from "@/lib/resources/parameters";
import { importCalendar } from "@/lib/server/calendar/import-calendar";
import { readBody } from "@/lib/server/http/body";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      view: CALENDAR_VIEW,
      action: "import",
      answers: "document",
      query(parameters) {
        allowOnly(parameters.keys(), ["calendar"]);
        return readText(parameters, "calendar");
      },
    },
    async ({ access, request, query }) =>
      importCalendar(access, await readBody("calendars", request, limits.calendarBytes), query),
  ),
});
