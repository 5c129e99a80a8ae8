import { MANAGING, removeAccount } from "@/lib/server/features/calendar/accounts";
import { CALENDAR } from "@/lib/server/features/calendar/openapi";
import { endpoint } from "@/lib/server/http/endpoint";
import { route } from "@/lib/server/http/route";

export const { GET, POST, PUT, PATCH, DELETE, OPTIONS } = route({
  DELETE: endpoint(
    {
      ...MANAGING,
      answers: "nothing",
      describe: { id: "removeCalendarAccount", tag: CALENDAR, summary: "Disconnect an account" },
    },
    ({ access, id }) => removeAccount(access, id),
  ),
});
