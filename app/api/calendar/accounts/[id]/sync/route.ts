import { MANAGING, syncSoon } from "@/lib/server/features/calendar/accounts";
import { ACCOUNT, CALENDAR } from "@/lib/server/features/calendar/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  POST: endpoint(
    {
      ...MANAGING,
      answers: "document",
      describe: {
        id: "syncCalendars",
        tag: CALENDAR,
        summary: "Queue a sync",
        gives: { description: "The account", example: { ...ACCOUNT, isSyncing: true } },
      },
    },
    ({ access, id }) => syncSoon(access, id),
  ),
});
