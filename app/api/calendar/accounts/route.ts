import { accountFields, CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { addAccount, describeCalendars, MANAGING } from "@/lib/server/features/calendar/accounts";
import { ACCOUNT, CALENDAR, CALENDARS, SERVER } from "@/lib/server/features/calendar/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  GET: endpoint(
    {
      view: CALENDAR_VIEW,
      action: "read",
      answers: "document",
      describe: {
        id: "listCalendars",
        tag: CALENDAR,
        summary: "The accounts and their calendars",
        gives: { description: "Both lists", example: CALENDARS },
      },
    },
    ({ access }) => describeCalendars(access),
  ),
  POST: endpoint(
    {
      ...MANAGING,
      answers: "createdDocument",
      describe: {
        id: "addCalendarAccount",
        tag: CALENDAR,
        summary: "Connect a CalDAV account",
        takes: { parsedBy: accountFields, example: { ...SERVER, password: "your app password" } },
        gives: { description: "The account", example: ACCOUNT },
      },
    },
    async ({ access, body }) => addAccount(access, await body()),
  ),
});
