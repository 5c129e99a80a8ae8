import { CALENDAR_VIEW } from "@/lib/contracts/calendar";
import { BOOLEAN, objectOf } from "@/lib/contracts/openapi";
import { chooseCalendar, MANAGING, removeOwnCalendar } from "@/lib/server/features/calendar/accounts";
import { ACCOUNT, CALENDAR } from "@/lib/server/features/calendar/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  PATCH: endpoint(
    {
      ...MANAGING,
      answers: "document",
      describe: {
        id: "chooseCalendar",
        tag: CALENDAR,
        summary: "Start or stop syncing a calendar",
        takes: { schema: objectOf({ isSynced: BOOLEAN }), example: { isSynced: true } },
        gives: { description: "Its account", example: ACCOUNT },
      },
    },
    async ({ access, id, body }) => chooseCalendar(access, id, await body()),
  ),
  DELETE: endpoint(
    {
      view: CALENDAR_VIEW,
      action: "delete",
      answers: "nothing",
      describe: { id: "removeCalendar", tag: CALENDAR, summary: "Delete a calendar that is kept in Muster alone" },
    },
    ({ access, id }) => removeOwnCalendar(access, id),
  ),
});
