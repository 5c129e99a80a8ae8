import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { allowOnly, readText } from "@/lib/resources/lists/parameters";
import { limits } from "@/lib/resources/values/limits";
import { importCalendar } from "@/lib/server/features/calendar/import-calendar";
import { CALENDAR, CALENDAR_FILE, IMPORTED } from "@/lib/server/features/calendar/openapi";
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
      describe: {
        id: "importCalendar",
        tag: CALENDAR,
        summary: "Import an iCalendar file",
        parameters: { calendar: "The name of the calendar to put it in" },
        takes: CALENDAR_FILE,
        gives: { description: "The report", example: IMPORTED },
      },
    },
    async ({ access, request, query }) =>
      importCalendar(access, await readBody("calendars", request, limits.calendarBytes), query),
  ),
});
