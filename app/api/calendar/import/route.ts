import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { allowOnly, readText } from "@/lib/resources/lists/parameters";
import { limits } from "@/lib/resources/values/limits";
import { importCalendar } from "@/lib/server/features/calendar/import-calendar";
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
